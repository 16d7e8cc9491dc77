# What the functions of the same names in stream_parser/native.py become in a hot module.
from libc.stdint cimport int64_t

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    #define sp_prefetch(address) ((void) 0)
    static __inline int sp_lowest_bit(__int64 mask) {
        unsigned long bit;
        _BitScanForward64(&bit, mask);
        return bit;
    }
    #else
    #define sp_prefetch(address) __builtin_prefetch(address)
    #define sp_lowest_bit(mask) __builtin_ctzll(mask)
    #endif
    #define sp_copy_bytes(address, piece) \\
        memcpy(address, PyBytes_AS_STRING(piece), PyBytes_GET_SIZE(piece))
    #define sp_blank(kind) (((PyTypeObject *) (kind))->tp_alloc((PyTypeObject *) (kind), 0))
    #define sp_set_slot(slot, record, value) (Py_TYPE(slot)->tp_descr_set(slot, record, value))
    """
    object blank "sp_blank" (object kind)
    int set_slot "sp_set_slot" (object slot, object record, object value) except -1
    void prefetch "sp_prefetch" (const void *address) noexcept
    void copy_bytes "sp_copy_bytes" (void *address, bytes piece) noexcept
    int64_t lowest_bit "sp_lowest_bit" (int64_t mask) noexcept
