# What the functions of the same names in stream_parser/native.py become in a hot module.
from libc.stdint cimport int64_t

cdef extern from "intrinsics.h":
    object blank "sp_blank" (object kind)
    void set_slot "sp_set_slot" (object slot, object record, object value) noexcept
    bytes cut_bytes "sp_cut_bytes" (void *address, int64_t count)
    int *cells_in "sp_cells_in" (bytes packed) noexcept
    void copy_bytes "sp_copy_bytes" (void *address, bytes piece) noexcept
    int64_t code_at "sp_code_at" (str text, int64_t index) noexcept
    int64_t run_end "sp_run_end" (
        unsigned char *table, str text, int64_t start, int64_t limit, int lowest, int highest
    ) noexcept
    bint is_ascii "sp_is_ascii" (str text) noexcept
    int64_t put_text "sp_put_text" (int *cells, str text, int64_t first, int64_t end) noexcept
    str text_at "sp_text_at" (int *cells)

cdef extern from "intrinsics.h" nogil:
    void prefetch "sp_prefetch" (const void *address) noexcept
    int64_t lowest_bit "sp_lowest_bit" (int64_t mask) noexcept
    int64_t highest_bit "sp_highest_bit" (int64_t mask) noexcept
    void copy_cells "sp_copy_cells" (void *target, void *source, int64_t count) noexcept
    int64_t mask_at "sp_mask_at" (int *cells) noexcept
    void put_mask "sp_put_mask" (int *cells, int64_t mask) noexcept
    int64_t text_size "sp_text_size" (int *cells) noexcept
    int64_t copy_text "sp_copy_text" (unsigned char *target, int *cells, int separator) noexcept
    int64_t put_number "sp_put_number" (unsigned char *target, int64_t number, int separator) noexcept
    bint has_machine_code "sp_has_machine_code" () noexcept
    int64_t run_routine "sp_run_routine" (
        int64_t *cells, int64_t *registers, int64_t routine, int64_t first, int64_t end
    ) noexcept
    int64_t run_part "sp_run_part" (
        int64_t *cells, int64_t *registers, int *slots, signed char *weights,
        int64_t routine, int64_t size
    ) noexcept
    int64_t sum_at "sp_sum_at" (signed char *table, int *slots, int64_t count) noexcept
    void sum_lanes "sp_sum_lanes" (
        short *totals, signed char *table, int *one, int *other,
        int64_t one_count, int64_t other_count, int64_t reach
    ) noexcept
    void clear_cells "sp_clear_cells" (void *target, int64_t count) noexcept
    int64_t remainder "sp_remainder" (int64_t number, int64_t divisor) noexcept
