/* The C behind intrinsics.pxd. stream_parser/native.py says what each one does. */
#ifndef SP_INTRINSICS_H
#define SP_INTRINSICS_H

#include <stdint.h>
#include <string.h>

#ifdef _MSC_VER
#include <intrin.h>
#define SP_INLINE static __forceinline
#define SP_OUTLINE static
#define sp_prefetch(address) ((void) 0)
SP_INLINE int sp_lowest_bit(__int64 mask) {
    unsigned long bit;
    _BitScanForward64(&bit, mask);
    return bit;
}
#else
#define SP_INLINE static inline __attribute__((always_inline, unused))
#define SP_OUTLINE static __attribute__((noinline, unused))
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

SP_INLINE int64_t sp_mask_at(const int *cells) {
    int64_t mask;
    memcpy(&mask, cells, sizeof(mask));
    return mask;
}

SP_INLINE void sp_put_mask(int *cells, int64_t mask) {
    memcpy(cells, &mask, sizeof(mask));
}

#define sp_code_at(text, index) PyUnicode_READ_CHAR(text, index)
#define sp_is_ascii(text) PyUnicode_IS_ASCII(text)

#define sp_text_size(cells) (1 + ((*(cells) + 3) >> 2))
#define sp_text_at(cells) PyUnicode_DecodeUTF8((char *) ((cells) + 1), *(cells), "surrogatepass")

/* It may write one cell more than it returns. */
SP_INLINE int64_t sp_put_text(int *cells, PyObject *text, int64_t first, int64_t end) {
    const int width = PyUnicode_KIND(text);
    const void *characters = PyUnicode_DATA(text);
    unsigned char *const start = (unsigned char *) (cells + 1), *next = start;
    for (; first < end; first++) {
        const Py_UCS4 code = PyUnicode_READ(width, characters, first);
        if (code < 0x80) {
            *next++ = (unsigned char) code;
            continue;
        }
        int more = 1 + (code >= 0x800) + (code >= 0x10000);
        *next++ = (unsigned char) (0xFF80 >> more | code >> 6 * more);
        while (more--) *next++ = 0x80 | (code >> 6 * more & 0x3F);
    }
    memset(next, 0, sizeof(int));
    *cells = (int) (next - start);
    return sp_text_size(cells);
}

SP_INLINE int64_t sp_copy_text(unsigned char *target, const int *cells) {
    const int64_t length = *cells;
    memcpy(target, cells + 1, 16);
    if (length > 16) memcpy(target, cells + 1, length);
    return length;
}

/* Up to eight digits at once, each in a byte of its own, with no branch to mispredict. */
SP_INLINE int64_t sp_put_digits(unsigned char *target, uint64_t number, int is_padded) {
    const uint64_t fours = number / 10000 | number % 10000 << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & 0x7F0000007F;
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    const uint64_t tens = twos * 103 >> 10 & 0xF000F000F000F;
    const uint64_t digits = tens | (twos - tens * 10) << 8;
    const int skipped = is_padded ? 0 : sp_lowest_bit(digits | (uint64_t) 1 << 56) & 56;
    const uint64_t written = (digits | 0x3030303030303030) >> skipped;
#if PY_LITTLE_ENDIAN
    memcpy(target, &written, 8);
#else
    for (int index = 0; index < 8; index++) target[index] = written >> 8 * index;
#endif
    return 8 - skipped / 8;
}

SP_OUTLINE int64_t sp_put_long_number(unsigned char *target, uint64_t number) {
    if (number < 100000000) return sp_put_digits(target, number, 0);
    const int64_t length = sp_put_long_number(target, number / 100000000);
    return length + sp_put_digits(target + length, number % 100000000, 1);
}

SP_INLINE int64_t sp_put_number(unsigned char *target, int64_t number) {
    if ((uint64_t) number >= 100) return sp_put_long_number(target, number);
    const int64_t tens = number * 103 >> 10, has_tens = tens != 0;
    target[0] = (unsigned char) ('0' + tens);
    target[has_tens] = (unsigned char) ('0' + number - tens * 10);
    return 1 + has_tens;
}

#define sp_has_machine_code() 1

typedef int64_t (*sp_routine)(int64_t *, int64_t *, int64_t, int64_t);
#define sp_run_routine(cells, registers, routine, first, end) \
    ((sp_routine) (intptr_t) (routine))(cells, registers, first, end)

typedef int64_t (*sp_part)(const int64_t *, int64_t *, int *, const signed char *, uint64_t);
#define sp_run_part(cells, registers, slots, weights, routine, size) \
    ((sp_part) (intptr_t) (routine))(cells, registers, slots, weights, size)

#define sp_remainder(number, divisor) ((int64_t) ((uint64_t) (number) % (uint64_t) (divisor)))

#define SP_LANE_PARAMETERS short *totals, const signed char *table, const int *slots, int64_t count

/* A loop that the compiler turns into vector instructions. */
SP_OUTLINE void sp_add_lanes_plain(SP_LANE_PARAMETERS) {
    short sums[16];
    memcpy(sums, totals, sizeof(sums));
    for (; count > 0; count--, slots++) {
        for (int lane = 0; lane < 16; lane++) sums[lane] += table[*slots + lane];
    }
    memcpy(totals, sums, sizeof(sums));
}

#if defined(__x86_64__) && defined(__GNUC__) && defined(__linux__)
#include <immintrin.h>
#define SP_LANES_AT(slot) _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i *) (table + (slot))))

__attribute__((target("avx2"), unused)) static void sp_add_lanes_wide(SP_LANE_PARAMETERS) {
    __m256i sums = _mm256_loadu_si256((const __m256i *) totals);
#pragma GCC unroll 2
    for (; count > 0; count--, slots++) sums = _mm256_add_epi16(sums, SP_LANES_AT(*slots));
    _mm256_storeu_si256((__m256i *) totals, sums);
}
#define sp_add_lanes (__builtin_cpu_supports("avx2") ? sp_add_lanes_wide : sp_add_lanes_plain)
#else
#define sp_add_lanes sp_add_lanes_plain
#endif

#endif
