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
    Int8s: TypeAlias = array[int]
    Floats: TypeAlias = array[float]
else:
    Int64s = Int32s = Int16s = Int8s = Floats = array


def int64s(size: int) -> Int64s:
    return array("q", [0]) * size


def int32s(size: int) -> Int32s:
    return array("i", [0]) * size


def int8s(size: int) -> Int8s:
    return array("b", [0]) * size


def floats(size: int) -> Floats:
    return array("f", [0.0]) * size


def prefetch(table: Any, index: int) -> None:
    """Compiled, this starts to fetch a cell that will soon be read."""


def copy_bytes(table: UInt8s, index: int, piece: bytes) -> None:
    memoryview(table)[index : index + len(piece)] = piece


def lowest_bit(mask: int) -> int:
    """The number of the lowest bit of a mask that is not zero."""
    return (mask & -mask).bit_length() - 1


def blank(record_class: Any) -> Any:
    """An instance with no slot set."""
    return object.__new__(record_class)


def set_slot(slot: Any, record: Any, value: Any) -> None:
    slot.__set__(record, value)


def scattered(typecode: str, size: int) -> Any:
    """Zeros for a large table that is read at random, on huge pages where the system has them."""
    length = size * array(typecode).itemsize
    if not hasattr(mmap, "MADV_HUGEPAGE"):
        return array(typecode, [0]) * size
    # With a margin on each side, the table lies in whole huge pages wherever the map starts.
    memory = mmap.mmap(-1, length + 2 * HUGE_PAGE, flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(memory)[HUGE_PAGE : HUGE_PAGE + length].cast(typecode)  # type: ignore[call-overload]
