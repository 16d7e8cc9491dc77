"""What the build maps to C in the hot modules: types, marks, and operations on arrays."""

import mmap
import struct
from _thread import RLock
from array import array
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

HUGE_PAGE = 1 << 21
CACHE_LINE = 64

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


Marked = TypeVar("Marked")
# Compiled, `with lock_released():` lets other threads run, and `with lock_taken():` stops them.
lock_released = lock_taken = nullcontext
_LOCK = RLock()


def undivided() -> RLock:
    """Keeps other threads out of such blocks. Compiled, the global lock does: call no Python."""
    return _LOCK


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


def int16s(size: int) -> Int16s:
    return array("h", [0]) * size


def int8s(size: int) -> Int8s:
    return array("b", [0]) * size


def floats(size: int) -> Floats:
    return array("f", [0.0]) * size


def prefetch(table: Any, index: int) -> None:
    """Compiled, this starts to fetch a cell that will soon be read."""


def code_at(text: str, index: int) -> int:
    return ord(text[index])


def run_end(
    table: UInt8s, row: int, text: str, start: int, limit: int, lowest: int, highest: int
) -> int:
    """The first place whose character has, in the table, a value out of this range; or `limit`."""
    while start < limit and lowest <= table[row + ord(text[start])] <= highest:
        start += 1
    return start


def is_ascii(text: str) -> bool:
    return text.isascii()


def mask_at(table: Int32s, index: int) -> int:
    """The 64 bits of two cells."""
    return int(struct.unpack_from("q", table, 4 * index)[0])


def put_mask(table: Int32s, index: int, mask: int) -> None:
    struct.pack_into("q", table, 4 * index, mask)


def put_text(table: Int32s, index: int, text: str, first: int, end: int) -> int:
    """Write the length and the UTF-8 of `text[first:end]`, padded with zeros; return the cells."""
    encoded = text[first:end].encode("utf-8", "surrogatepass")
    table[index] = len(encoded)
    copy_bytes(table, index + 1, encoded + bytes(-len(encoded) % 4))
    return text_size(table, index)


def text_size(table: Int32s, index: int) -> int:
    """In cells."""
    return 1 + (table[index] + 3) // 4


def text_at(table: Int32s, index: int) -> str:
    return _encoded_at(table, index).decode("utf-8", "surrogatepass")


def copy_text(target: UInt8s, place: int, table: Int32s, index: int, separator: int) -> int:
    """Return the count of bytes. Compiled, up to 16 more are read and written."""
    copy_bytes(target, place, b"%b%c" % (_encoded_at(table, index), separator))
    return table[index] + 1


def _encoded_at(table: Int32s, index: int) -> bytes:
    return cut_bytes(table, index + 1, text_size(table, index) - 1)[: table[index]]


def put_number(target: UInt8s, place: int, number: int, separator: int) -> int:
    """Return the count of bytes. It is not negative. Compiled, up to 8 more are written."""
    written = b"%d%c" % (number, separator)
    copy_bytes(target, place, written)
    return len(written)


def copy_bytes(table: Any, index: int, piece: bytes) -> None:
    memoryview(table)[index:].cast("B")[: len(piece)] = piece


def cut_bytes(table: Any, index: int, count: int) -> bytes:
    return memoryview(table)[index : index + count].tobytes()


def cells_in(packed: bytes) -> Int32s:
    """A view, to read from."""
    return memoryview(packed).cast("i")  # type: ignore[return-value]


def copy_cells(target: Any, place: int, source: Any, start: int, count: int) -> None:
    memoryview(target)[place : place + count] = memoryview(source)[start : start + count]


def clear_cells(table: Int64s, index: int, count: int) -> None:
    copy_cells(table, index, int64s(count), 0, count)


def grown(table: Int64s, needed: int) -> Int64s:
    """The table, or a longer copy with at least so many cells.

    Compiled, a function that sets an array is slow to enter, so call this from one apart.
    """
    if needed <= len(table):
        return table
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


def run_part(
    cells: Int64s,
    row: int,
    registers: Int64s,
    register: int,
    slots: Int32s,
    slot: int,
    weights: Int8s,
    offset: int,
    routine: int,
    size: int,
) -> int:
    """The same for a routine that takes four."""
    raise NotImplementedError


def sum_at(table: Int8s, start: int, slots: Int32s, first: int, count: int) -> int:
    """Of the numbers at a run of slots."""
    return sum([table[start + slots[index]] for index in range(first, first + count)])


def sum_lanes(
    totals: Int16s,
    lane: int,
    table: Int8s,
    start: int,
    slots: Int32s,
    one: int,
    more_slots: Int32s,
    other: int,
    one_count: int,
    other_count: int,
    reach: int,
) -> None:
    """Put in 16 totals the sums of the 16 numbers at each slot of two runs.

    Compiled, it uses vector instructions, and starts to fetch the numbers that lie `reach` further.
    """
    runs = memoryview(slots)[one : one + one_count], memoryview(more_slots)[other:][:other_count]
    rows = [memoryview(table)[start + slot :][:16] for run in runs for slot in run]
    for index, column in enumerate(zip(bytes(16), *rows, strict=True), lane):
        totals[index] = sum(column)


def remainder(number: int, divisor: int) -> int:
    """Neither is negative, which spares the compiled division a test."""
    return number % divisor


def lowest_bit(mask: int) -> int:
    """The number of the lowest bit of a mask that is not zero."""
    return (mask & -mask).bit_length() - 1


def highest_bit(mask: int) -> int:
    return mask.bit_length() - 1


def blank(record_class: Any) -> Any:
    """An instance with no slot set."""
    return object.__new__(record_class)


def set_slot(slot: Any, record: Any, value: Any) -> None:
    """The slot is one of the record's own, and is still empty."""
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
