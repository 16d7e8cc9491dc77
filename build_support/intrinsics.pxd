# What the functions of the same names in stream_parser/native.py become in a hot module.
from libc.stdint cimport int64_t

cdef extern from "intrinsics.h":
    object blank "sp_blank" (object kind)
    int set_slot "sp_set_slot" (object slot, object record, object value) except -1
    bytes cut_bytes "sp_cut_bytes" (void *address, int64_t count)
    void copy_bytes "sp_copy_bytes" (void *address, bytes piece) noexcept
    int64_t cell_in "sp_cell_in" (bytes piece, int64_t index) noexcept
    int64_t code_at "sp_code_at" (str text, int64_t index) noexcept
    bint is_ascii "sp_is_ascii" (str text) noexcept
    bint is_same_text "sp_is_same_text" (str one, str other) noexcept
    void prefetch_object "sp_prefetch_object" (void *thing) noexcept
    void prefetch_item "sp_prefetch_item" (list items, int64_t index) noexcept
    void prefetch_place "sp_prefetch_place" (list items, int64_t index) noexcept

cdef extern from "intrinsics.h" nogil:
    void prefetch "sp_prefetch" (const void *address) noexcept
    int64_t lowest_bit "sp_lowest_bit" (int64_t mask) noexcept
    void copy_cells "sp_copy_cells" (void *target, void *source, int64_t count) noexcept
    bint has_machine_code "sp_has_machine_code" () noexcept
    int64_t run_routine "sp_run_routine" (
        int64_t *cells, int64_t *registers, int64_t routine, int64_t first, int64_t end
    ) noexcept
    void spread_keys "sp_spread_keys" (
        int *slots, int64_t *keys, signed char *table, int64_t count, int64_t mixer, int64_t size
    ) noexcept
