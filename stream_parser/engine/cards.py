# compiled in engine
"""Cards and texts, end to end. `packed.py` has their layout."""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.native import Int32s, copy_cells, int32s, put_text, text_at

INITIAL_CELLS: Final = 4096
MARGIN: Final = 8  # cells after the last text: `copy_text` reads whole blocks


@final
class Cards:
    """The card at offset 0 is zeros, with empty texts. Whatever adds cells may move `cells`."""

    cells: Int32s
    used: int

    def __init__(self) -> None:
        self.cells = int32s(INITIAL_CELLS)
        self.clear()

    def clear(self) -> None:
        self.used = P.CHOICES

    def add(self, count: int) -> int:
        """The offset of so many new cells, which hold anything."""
        self.reserve(count)
        self.used += count
        return self.used - count

    def add_text(self, text: str, first: int, end: int) -> int:
        self.reserve(end - first + 1)
        start = self.used
        self.used += put_text(self.cells, start, text, first, end)
        return start

    def text(self, card: int, field: int) -> str:
        """The text that the cell at `field` of a card names."""
        return text_at(self.cells, card + self.cells[card + field])

    def reserve(self, count: int) -> None:
        if self.used + count + MARGIN > len(self.cells):
            self._grow(count)

    def _grow(self, count: int) -> None:
        cells = self.cells
        self.cells = int32s(2 * (self.used + count + MARGIN))
        copy_cells(self.cells, 0, cells, 0, self.used)
