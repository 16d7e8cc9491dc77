/* The C behind intrinsics.pxd. stream_parser/native.py says what each one does. */
#ifndef SP_INTRINSICS_H
#define SP_INTRINSICS_H

#include <stdint.h>
#include <string.h>

#ifdef _MSC_VER
#include <intrin.h>
#define SP_INLINE static __forceinline
#define sp_prefetch(address) ((void) 0)
SP_INLINE int sp_lowest_bit(__int64 mask) {
    unsigned long bit;
    _BitScanForward64(&bit, mask);
    return bit;
}
#else
#define SP_INLINE static inline __attribute__((always_inline, unused))
#define sp_prefetch(address) __builtin_prefetch(address)
#define sp_lowest_bit(mask) __builtin_ctzll(mask)
#endif

#define sp_blank(kind) (((PyTypeObject *) (kind))->tp_alloc((PyTypeObject *) (kind), 0))
#define sp_set_slot(slot, record, value) (Py_TYPE(slot)->tp_descr_set(slot, record, value))

#define sp_copy_bytes(address, piece) \
    memcpy(address, PyBytes_AS_STRING(piece), PyBytes_GET_SIZE(piece))
#define sp_cut_bytes(address, count) \
    PyBytes_FromStringAndSize((const char *) (address), (count) * sizeof(*(address)))
#define sp_copy_cells(target, source, count) memcpy(target, source, (count) * sizeof(*(source)))

SP_INLINE int64_t sp_cell_in(PyObject *piece, int64_t index) {
    int64_t cell;
    memcpy(&cell, PyBytes_AS_STRING(piece) + index * sizeof(cell), sizeof(cell));
    return cell;
}

#define sp_code_at(text, index) PyUnicode_READ_CHAR(text, index)
#define sp_is_ascii(text) PyUnicode_IS_ASCII(text)

SP_INLINE int sp_is_same_text(PyObject *one, PyObject *other) {
    const Py_ssize_t length = PyUnicode_GET_LENGTH(one), width = PyUnicode_KIND(one);
    return length == PyUnicode_GET_LENGTH(other) && width == (Py_ssize_t) PyUnicode_KIND(other)
        && !memcmp(PyUnicode_DATA(one), PyUnicode_DATA(other), length * width);
}

#define sp_prefetch_line(thing, line) sp_prefetch((const char *) (thing) + 64 * (line))
#define sp_prefetch_object(thing) \
    (sp_prefetch_line(thing, 0), sp_prefetch_line(thing, 1), sp_prefetch_line(thing, 2))
#define sp_prefetch_item(items, index) sp_prefetch_object(PyList_GET_ITEM(items, index))
#define sp_prefetch_place(items, index) sp_prefetch(&PyList_GET_ITEM(items, index))

#define sp_has_machine_code() 1

typedef int64_t (*sp_routine)(const int64_t *, int64_t *, int64_t, int64_t);
#define sp_run_routine(cells, registers, routine, first, end) \
    ((sp_routine) (intptr_t) (routine))(cells, registers, first, end)

#define SP_SPREAD_PARAMETERS int *__restrict slots, const int64_t *__restrict keys, \
    const signed char *table, int64_t count, uint32_t mixer, uint32_t size

/* In whole blocks, which the compiler turns into vector instructions. */
SP_INLINE void sp_spread(SP_SPREAD_PARAMETERS) {
    for (; count > 0; count -= 8, keys += 8, slots += 8) {
        for (int index = 0; index < 8; index++) {
            const uint64_t key = (uint64_t) keys[index];
            const uint32_t mixed = (uint32_t) (key ^ key >> 27) * mixer & 0x7FFFFFFF;
            slots[index] = (int) ((uint64_t) mixed * size >> 31);
        }
        const volatile int *written = slots; /* To load one again is quicker than to extract it. */
#define SP_FETCH_TWO(at) sp_prefetch(table + written[at]), sp_prefetch(table + written[at + 1])
        SP_FETCH_TWO(0), SP_FETCH_TWO(2), SP_FETCH_TWO(4), SP_FETCH_TWO(6);
    }
}

/* The same source for AVX2, so the same results. */
#if defined(__x86_64__) && defined(__GNUC__) && defined(__linux__)
__attribute__((target("avx2"), unused)) static void sp_spread_wide(SP_SPREAD_PARAMETERS) {
    sp_spread(slots, keys, table, count, mixer, size);
}
__attribute__((noinline, unused)) static void sp_spread_plain(SP_SPREAD_PARAMETERS) {
    sp_spread(slots, keys, table, count, mixer, size);
}
#define sp_spread_keys (__builtin_cpu_supports("avx2") ? sp_spread_wide : sp_spread_plain)
#else
#define sp_spread_keys sp_spread
#endif

#endif
