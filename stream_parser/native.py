"""What the build maps to C in the hot modules: types, marks, and operations on arrays."""

import mmap
from array import array
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

HUGE_PAGE = 1 << 21
CACHE_LINE = 64

Char: TypeAlias = str
Int32: TypeAlias = int  # for a field of which there are many
UInt8s: TypeAlias = bytearray
if TYPE_CHECKING:
    Int64s: TypeAlias = array[int]
    Int32s: TypeAlias = array[int]
    Int16s: TypeAlias = array[int]
    Int8s: TypeAlias = array[int]
    Floats: TypeAlias = array[float]
else:
    Int64s = Int32s = Int16s = Int8s = Floats = array


Marked = TypeVar("Marked")
# Compiled, `with lock_released():` lets other threads run, and `with lock_taken():` stops them.
lock_released = lock_taken = nullcontext


def lock_free(kind: Marked) -> Marked:
    """Compiled, the methods of this class touch no Python object and need no global lock."""
    return kind


def needs_lock(method: Marked) -> Marked:
    """Excepts one method of a `lock_free` class."""
    return method


def acyclic(kind: Marked) -> Marked:
    """Compiled, the collector of cycles never visits an object of this class."""
    return kind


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


def prefetch_object(thing: object) -> None:
    """The same for the start of an object."""


def prefetch_place(items: list[Any], index: int) -> None:
    """The same for a place in a list."""


def prefetch_item(items: list[Any], index: int) -> None:
    """The same for the object at that place."""


def code_at(text: str, index: int) -> int:
    return ord(text[index])


def is_ascii(text: str) -> bool:
    return text.isascii()


def is_same_text(one: str, other: str) -> bool:
    return one == other


def cell_in(piece: Any, index: int) -> int:
    """One of the 64-bit cells that some bytes were cut from."""
    return memoryview(piece).cast("q")[index]


def copy_bytes(table: Any, index: int, piece: bytes) -> None:
    memoryview(table)[index:].cast("B")[: len(piece)] = piece


def cut_bytes(table: Any, index: int, count: int) -> bytes:
    return memoryview(table)[index : index + count].tobytes()


def copy_cells(target: Any, place: int, source: Any, start: int, count: int) -> None:
    memoryview(target)[place : place + count] = memoryview(source)[start : start + count]


def grown(table: Int64s, needed: int) -> Int64s:
    """A longer copy, with at least so many cells."""
    longer = int64s(max(needed, 2 * len(table)))
    copy_cells(longer, 0, table, 0, len(table))
    return longer


def has_machine_code() -> bool:
    """Whether the next two can be called: once compiled, unless indexes are checked."""
    return False


def run_routine(
    cells: Int64s, row: int, registers: Int64s, register: int, routine: int, first: int, end: int
) -> int:
    """Compiled, this calls the machine code at the address `routine`, on two tables."""
    raise NotImplementedError


def spread_keys(
    slots: Int32s,
    first_slot: int,
    keys: Int64s,
    first_key: int,
    table: Int8s,
    start: int,
    count: int,
    mixer: int,
    size: int,
) -> None:
    """Compiled, the loop of `Scorer._hash_features` on 8 keys at a time. It may do 7 too many."""
    raise NotImplementedError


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
    pages = -(-length // HUGE_PAGE) + 2
    memory = mmap.mmap(-1, pages * HUGE_PAGE, flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(memory)[HUGE_PAGE : HUGE_PAGE + length].cast(typecode)  # type: ignore[call-overload]


def side_by_side(tables: dict[str, Any]) -> dict[str, Any]:
    """Copies of tables that are read at random, which share their huge pages."""
    views = {name: memoryview(table) for name, table in tables.items()}
    lengths = [-(-view.nbytes // CACHE_LINE) * CACHE_LINE for view in views.values()]
    rest = memoryview(scattered("B", sum(lengths)))
    for (name, view), length in zip(list(views.items()), lengths, strict=True):
        rest[: view.nbytes] = view.cast("B")
        views[name], rest = rest[: view.nbytes].cast(view.format), rest[length:]  # type: ignore[call-overload]
    return views
