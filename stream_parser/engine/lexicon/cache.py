# compiled in engine
"""The cards of the words met lately, in a ring where the newest overwrite the oldest.

A card that is used when it is old is put in again, so common words stay. Most cards are far from
the processor: `expect`, then `approach`, start to fetch what `copy` will read.
"""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.words import HASH_FACTOR, HASH_MASK
from stream_parser.native import (
    Int32s,
    Int64s,
    clear_cells,
    copy_cells,
    prefetch,
    remainder,
    scattered,
    text_size,
    undivided,
)

RING_CELLS: Final = 3_500_000  # with the index, 14 MiB
OLD_AGE: Final = RING_CELLS * 3 // 4
LARGEST_CARD: Final = 1024  # in cells; a larger one is not kept

# The index has two entries for each bucket. An entry is a position, a size in lines, and a check.
BUCKETS: Final = 1 << 15
CHECK_BITS: Final = 14  # the lowest of a code, which include the card's sort
CHECK_MASK: Final = (1 << CHECK_BITS) - 1
MOST_LINES: Final = 15
POSITION_SHIFT: Final = CHECK_BITS + 4
FIRST_POSITION: Final = 2 * RING_CELLS  # so that an empty entry is too old
LAST_POSITION: Final = 1 << 44


@final
class Cache:
    """Threads may share it. A key is the offset of a form's text in some `Cards`."""

    _ring: Int32s
    _index: Int64s
    _end: int  # the position of the next card: it counts the cells that have come in

    def __init__(self) -> None:
        # One block, so that a short text touches one huge page. A card may pass the ring's end.
        memory = memoryview(scattered("q", 2 * BUCKETS + (RING_CELLS + LARGEST_CARD) // 2))
        self._index = memory[: 2 * BUCKETS]  # type: ignore[assignment]
        self._ring = memory[2 * BUCKETS :].cast("B").cast("i")  # type: ignore[assignment]
        self._end = FIRST_POSITION

    def expect(self, keys: Cards, key: int, sort: int) -> int:
        """The code that the other methods take for this card."""
        cells: Int32s = keys.cells
        mixed: int = 0
        for cell in range(key, key + text_size(cells, key)):
            mixed = (mixed + cells[cell] & HASH_MASK) * HASH_FACTOR
            mixed ^= mixed >> 23
        code = (mixed & HASH_MASK) * P.SORTS + sort
        prefetch(self._index, _bucket(code))
        return code

    def approach(self, code: int) -> None:
        entry = self._entry(code)
        start = _offset(entry)
        end = start + (entry >> CHECK_BITS & MOST_LINES) * P.LINE_CELLS
        for cell in range(start, end, P.LINE_CELLS):
            prefetch(self._ring, cell)

    def copy(self, keys: Cards, key: int, code: int, target: Cards) -> int:
        """Add the card to the target and return its offset there; 0 if it is not here."""
        target.reserve(LARGEST_CARD)  # To grow it calls Python.
        with undivided():
            entry = self._find(keys, key, code)
            if not entry:
                return 0
            size: int = self._ring[_offset(entry) + P.SIZE]
            card = target.add(size)
            copy_cells(target.cells, card, self._ring, _offset(entry), size)
            if self._age(entry) > OLD_AGE:
                self.put(target, card, code)
            return card

    def put(self, source: Cards, card: int, code: int) -> None:
        size: int = source.cells[card + P.SIZE]
        if size > LARGEST_CARD:
            return
        with undivided():
            place = _bucket(code)
            one, other = self._index[place], self._index[place + 1]
            if one & CHECK_MASK != code & CHECK_MASK:
                is_same = other & CHECK_MASK == code & CHECK_MASK
                if is_same or self._age(other) > self._age(one):
                    place += 1
            start = remainder(self._end, RING_CELLS)
            lines = min((start % P.LINE_CELLS + size - 1) // P.LINE_CELLS + 1, MOST_LINES)
            copy_cells(self._ring, start, source.cells, card, size)
            entry = self._end << POSITION_SHIFT | lines << CHECK_BITS | code & CHECK_MASK
            self._index[place] = entry
            self._end += size
            if self._end > LAST_POSITION:
                clear_cells(self._index, 0, 2 * BUCKETS)
                self._end = FIRST_POSITION

    def clear_flag(self, keys: Cards, key: int, code: int, flag: int) -> None:
        with undivided():
            entry = self._find(keys, key, code)
            if entry:
                self._ring[_offset(entry) + P.FLAGS] &= ~flag

    def _entry(self, code: int) -> int:
        """The entry that has the code's check, or 0."""
        place = _bucket(code)
        one, other = self._index[place], self._index[place + 1]
        other = other if other & CHECK_MASK == code & CHECK_MASK else 0
        return one if one & CHECK_MASK == code & CHECK_MASK else other

    def _find(self, keys: Cards, key: int, code: int) -> int:
        """The entry of a card that is still whole and is for this very form, or 0."""
        ring: Int32s = self._ring
        cells: Int32s = keys.cells
        entry = self._entry(code)
        if self._age(entry) > RING_CELLS:
            return 0
        typed = _offset(entry) + ring[_offset(entry) + P.TYPED]
        for index in range(text_size(cells, key)):
            if ring[typed + index] != cells[key + index]:
                return 0
        return entry

    def _age(self, entry: int) -> int:
        return self._end - (entry >> POSITION_SHIFT)


def _bucket(code: int) -> int:
    return 2 * (code >> CHECK_BITS & BUCKETS - 1)


def _offset(entry: int) -> int:
    return remainder(entry >> POSITION_SHIFT, RING_CELLS)
