/* The C behind intrinsics.pxd. stream_parser/native.py says what each one does. */
#ifndef SP_INTRINSICS_H
#define SP_INTRINSICS_H

#include <stdint.h>
#include <string.h>
#include <structmember.h>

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
SP_INLINE int sp_highest_bit(__int64 mask) {
    unsigned long bit;
    _BitScanReverse64(&bit, mask);
    return bit;
}
#else
#define SP_INLINE static inline __attribute__((always_inline, unused))
#define SP_OUTLINE static __attribute__((noinline, unused))
#define sp_prefetch(address) __builtin_prefetch(address)
#define sp_lowest_bit(mask) __builtin_ctzll(mask)
#define sp_highest_bit(mask) (63 - __builtin_clzll(mask))
#endif

#define sp_blank(kind) (((PyTypeObject *) (kind))->tp_alloc((PyTypeObject *) (kind), 0))

SP_INLINE void sp_set_slot(PyObject *slot, PyObject *record, PyObject *value) {
    const Py_ssize_t offset = ((PyMemberDescrObject *) slot)->d_member->offset;
    *(PyObject **) ((char *) record + offset) = Py_NewRef(value);
}

#define sp_copy_bytes(address, piece) \
    memcpy(address, PyBytes_AS_STRING(piece), PyBytes_GET_SIZE(piece))
#define sp_cut_bytes(address, count) \
    PyBytes_FromStringAndSize((const char *) (address), (count) * sizeof(*(address)))
#define sp_cells_in(packed) ((int *) PyBytes_AS_STRING(packed))
#define sp_clear_cells(target, count) memset(target, 0, (count) * sizeof(*(target)))
#define sp_copy_cells(target, source, count) memcpy(target, source, (count) * sizeof(*(source)))

SP_INLINE int64_t sp_mask_at(const int *cells) {
    int64_t mask;
    memcpy(&mask, cells, sizeof(mask));
    return mask;
}

SP_INLINE void sp_put_mask(int *cells, int64_t mask) {
    memcpy(cells, &mask, sizeof(mask));
}

#define sp_code_at(text, index) (PyUnicode_IS_COMPACT_ASCII(text) \
    ? ((const Py_UCS1 *) ((PyASCIIObject *) (text) + 1))[index] : PyUnicode_READ_CHAR(text, index))
#define sp_is_ascii(text) PyUnicode_IS_ASCII(text)

/* A loop over `characters`, written out for each width of string. */
#define SP_FOR_WIDTH(unit, text, loop) \
    if (PyUnicode_KIND(text) == sizeof(unit)) { \
        const unit *characters = PyUnicode_DATA(text); \
        loop \
    }
#define SP_FOR_EACH_WIDTH(text, loop) SP_FOR_WIDTH(Py_UCS2, text, loop) \
    else SP_FOR_WIDTH(Py_UCS1, text, loop) else SP_FOR_WIDTH(Py_UCS4, text, loop)

SP_INLINE int64_t sp_run_end(
    const unsigned char *table, PyObject *text, int64_t start, int64_t limit, int low, int high
) {
    const unsigned range = high - low;
    SP_FOR_EACH_WIDTH(text,
        while (start < limit && (unsigned) (table[characters[start]] - low) <= range) start++;
    )
    return start;
}

#define sp_text_size(cells) (1 + ((*(cells) + 3) >> 2))

/* Most words are ASCII, for which the decoder takes longer to start than to finish. */
SP_OUTLINE PyObject *sp_text_at(const int *cells) {
    unsigned bits = 0;
    for (int index = 1; index < sp_text_size(cells); index++) bits |= cells[index];
    if (bits & 0x80808080 || *cells < 2) {
        return PyUnicode_DecodeUTF8((const char *) (cells + 1), *cells, "surrogatepass");
    }
    PyObject *text = PyUnicode_New(*cells, 0x7F);
    if (text) memcpy(PyUnicode_1BYTE_DATA(text), cells + 1, *cells);
    return text;
}

SP_INLINE unsigned char *sp_put_character(unsigned char *next, Py_UCS4 code) {
    int more = 1 + (code >= 0x800) + (code >= 0x10000);
    *next++ = (unsigned char) (0xFF80 >> more | code >> 6 * more);
    while (more--) *next++ = 0x80 | (code >> 6 * more & 0x3F);
    return next;
}

/* It may write one cell more than it returns. */
SP_INLINE int64_t sp_put_text(int *cells, PyObject *text, int64_t first, int64_t end) {
    unsigned char *const start = (unsigned char *) (cells + 1), *next = start;
    SP_FOR_EACH_WIDTH(text,
        for (; first < end; first++) {
            if (characters[first] < 0x80) *next++ = (unsigned char) characters[first];
            else next = sp_put_character(next, characters[first]);
        }
    )
    memset(next, 0, sizeof(int));
    *cells = (int) (next - start);
    return sp_text_size(cells);
}

SP_INLINE int64_t sp_copy_text(unsigned char *target, const int *cells, int separator) {
    const int64_t length = *cells;
    memcpy(target, cells + 1, 16);
    if (length > 16) memcpy(target, cells + 1, length);
    target[length] = (unsigned char) separator;
    return length + 1;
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

SP_INLINE int64_t sp_put_number(unsigned char *target, int64_t number, int separator) {
    int64_t length;
    if ((uint64_t) number >= 100) {
        length = sp_put_long_number(target, number);
    } else {
        const int64_t tens = number * 103 >> 10;
        length = 1 + (tens != 0);
        target[0] = (unsigned char) ('0' + tens);
        target[length - 1] = (unsigned char) ('0' + number - tens * 10);
    }
    target[length] = (unsigned char) separator;
    return length + 1;
}

#define sp_has_machine_code() 1

typedef int64_t (*sp_routine)(int64_t *, int64_t *, int64_t, int64_t);
#define sp_run_routine(cells, registers, routine, first, end) \
    ((sp_routine) (intptr_t) (routine))(cells, registers, first, end)

typedef int64_t (*sp_part)(const int64_t *, int64_t *, int *, const signed char *, uint64_t);
#define sp_run_part(cells, registers, slots, weights, routine, size) \
    ((sp_part) (intptr_t) (routine))(cells, registers, slots, weights, size)

#define sp_remainder(number, divisor) ((int64_t) ((uint64_t) (number) % (uint64_t) (divisor)))

/* The odd ones come first, so that no loop is left for them. */
#define SP_TWO(at) (table[slots[at]] + table[slots[at + 1]])
SP_INLINE int64_t sp_sum_at(const signed char *table, const int *slots, int64_t count) {
    int total = 0;
    if (count & 1) total += table[*slots++];
    if (count & 2) total += SP_TWO(0), slots += 2;
    if (count & 4) total += SP_TWO(0) + SP_TWO(2), slots += 4;
    for (count >>= 3; count; count--, slots += 8) {
        total += SP_TWO(0) + SP_TWO(2) + SP_TWO(4) + SP_TWO(6);
    }
    return total;
}

#define SP_LANE_PARAMETERS short *totals, const signed char *table, const int *one, \
    const int *other, int64_t one_count, int64_t other_count, int64_t reach
#define SP_FOR_RUN(slots, count, step) \
    if (count & 1) { const int slot = *slots++; step } \
    for (count >>= 1; count; count--, slots += 2) { \
        { const int slot = slots[0]; step } \
        { const int slot = slots[1]; step } \
    }
#define SP_FOR_EACH_SLOT(step) SP_FOR_RUN(one, one_count, step) SP_FOR_RUN(other, other_count, step)

/* Compilers turn this into the vector instructions that every processor has. */
SP_OUTLINE void sp_sum_lanes_plain(SP_LANE_PARAMETERS) {
    short sums[16] = {0};
    SP_FOR_EACH_SLOT({
        sp_prefetch(table + slot + reach);
        for (int lane = 0; lane < 16; lane++) sums[lane] += table[slot + lane];
    })
    memcpy(totals, sums, sizeof(sums));
}

#if defined(__x86_64__) && defined(__GNUC__) && defined(__linux__)
#include <immintrin.h>

__attribute__((target("avx2"), unused)) static void sp_sum_lanes_wide(SP_LANE_PARAMETERS) {
    const signed char *further = table + reach;
    __m256i sums = _mm256_setzero_si256();
    SP_FOR_EACH_SLOT({
        sp_prefetch(further + slot);
        const __m128i weights = _mm_loadu_si128((const __m128i *) (table + slot));
        sums = _mm256_add_epi16(sums, _mm256_cvtepi8_epi16(weights));
    })
    _mm256_storeu_si256((__m256i *) totals, sums);
}
#define sp_sum_lanes (__builtin_cpu_supports("avx2") ? sp_sum_lanes_wide : sp_sum_lanes_plain)
#else
#define sp_sum_lanes sp_sum_lanes_plain
#endif

#endif
