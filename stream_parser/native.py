"""Types that the build maps to C types in the hot modules, and their constructors."""

from array import array
from typing import TYPE_CHECKING, TypeAlias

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
