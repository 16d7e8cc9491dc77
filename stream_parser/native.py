"""Types that the build maps to C types in the hot modules, and their constructors."""

import mmap
from array import array
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias

HUGE_PAGE = 1 << 21

Char: TypeAlias = str
UInt8s: TypeAlias = bytearray
if TYPE_CHECKING:
    Int64s: TypeAlias = array[int]
    Int32s: TypeAlias = array[int]
    Int16s: TypeAlias = array[int]
    Floats: TypeAlias = array[float]
else:
    Int64s = Int32s = Int16s = Floats = array


def int64s(size: int) -> Int64s:
    return array("q", [0]) * size


def int32s(size: int) -> Int32s:
    return array("i", [0]) * size


def int16s(size: int) -> Int16s:
    return array("h", [0]) * size


def floats(size: int) -> Floats:
    return array("f", [0.0]) * size


def scattered(typecode: str, size: int) -> Any:
    """Zeros for a large table that is read at random, on huge pages where the system has them."""
    length = size * array(typecode).itemsize
    pages = -(-length // HUGE_PAGE) * HUGE_PAGE
    if not hasattr(mmap, "MADV_HUGEPAGE"):
        return array(typecode, [0]) * size
    memory = mmap.mmap(-1, pages + HUGE_PAGE, flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(memory)[:length].cast(typecode)  # type: ignore[call-overload]
