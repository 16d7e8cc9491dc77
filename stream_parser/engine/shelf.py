# compiled in engine
"""Keeps finished charts, so that the core can go on without waiting for the global lock."""

from typing import Final, final

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.native import Int64s, copy_cells, grown, int64s, lock_free, lock_taken

# A chart's numbers come before its rows and its links beyond the tree.
SIZE: Final = 0
EXTRA_SIZE: Final = 1
WORD_COUNT: Final = 2
PHRASE_COUNT: Final = 3
FIRST_PHRASE: Final = 4
ROWS: Final = 5


@final
@lock_free
class Shelf:
    """First in, first out. A chart is taken back into the object that it came from."""

    _cells: Int64s
    _front: int
    _back: int

    def __init__(self) -> None:
        self._cells = int64s(ROWS)
        self.clear()

    def clear(self) -> None:
        self._front = self._back = 0

    def put(self, chart: Chart) -> None:
        place = self._back
        length = chart.size - F.ROOT
        self._back += ROWS + length + chart.extra_size
        if self._back >= len(self._cells):
            self._grow()
        cells: Int64s = self._cells
        cells[place + SIZE] = chart.size
        cells[place + EXTRA_SIZE] = chart.extra_size
        cells[place + WORD_COUNT] = chart.word_count
        cells[place + PHRASE_COUNT] = chart.phrase_count
        cells[place + FIRST_PHRASE] = chart.first_phrase
        copy_cells(cells, place + ROWS, chart.cells, F.ROOT, length)
        copy_cells(cells, place + ROWS + length, chart.extra_cells, 0, chart.extra_size)

    def take(self, chart: Chart) -> None:
        cells: Int64s = self._cells
        place = self._front
        chart.size = cells[place + SIZE]
        chart.extra_size = cells[place + EXTRA_SIZE]
        chart.word_count = cells[place + WORD_COUNT]
        chart.phrase_count = cells[place + PHRASE_COUNT]
        chart.first_phrase = cells[place + FIRST_PHRASE]
        length = chart.size - F.ROOT
        copy_cells(chart.cells, F.ROOT, cells, place + ROWS, length)
        copy_cells(chart.extra_cells, 0, cells, place + ROWS + length, chart.extra_size)
        self._front += ROWS + length + chart.extra_size

    def _grow(self) -> None:
        with lock_taken():
            self._cells = grown(self._cells, self._back + 1)
