# compiled in engine
"""Keeps finished charts, so that the core can go on without waiting for the global lock."""

from typing import Final, final

from stream_parser.engine.chart import Chart, Listener
from stream_parser.native import (
    Int64s,
    copy_cells,
    grown,
    int64s,
    lock_free,
    lock_taken,
    needs_lock,
)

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
    """First in, first out. A chart is shown through the object that it came from."""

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
        length = chart.size
        self._back += ROWS + length + chart.extra_size
        if self._back >= len(self._cells):
            self._grow()
        cells: Int64s = self._cells
        cells[place + SIZE] = chart.size
        cells[place + EXTRA_SIZE] = chart.extra_size
        cells[place + WORD_COUNT] = chart.word_count
        cells[place + PHRASE_COUNT] = chart.phrase_count
        cells[place + FIRST_PHRASE] = chart.first_phrase
        copy_cells(cells, place + ROWS, chart.cells, 0, length)
        copy_cells(cells, place + ROWS + length, chart.extra_cells, 0, chart.extra_size)

    @needs_lock
    def show(self, chart: Chart, listener: Listener) -> None:
        """The listener reads the rows where they lie: to copy them back would hold the lock."""
        cells: Int64s = self._cells
        place = self._front
        chart.extra_size = cells[place + EXTRA_SIZE]
        chart.word_count = cells[place + WORD_COUNT]
        chart.phrase_count = cells[place + PHRASE_COUNT]
        chart.first_phrase = cells[place + FIRST_PHRASE]
        end = place + ROWS + cells[place + SIZE]
        self._front = end + chart.extra_size
        copy_cells(chart.extra_cells, 0, cells, end, chart.extra_size)
        own, own_size = chart.cells, chart.size
        chart.cells, chart.size = self._cells[place + ROWS : end], cells[place + SIZE]
        try:
            listener.sentence(chart)
        finally:
            chart.cells, chart.size = own, own_size
            chart.clear()

    def _grow(self) -> None:
        with lock_taken():
            self._cells = grown(self._cells, self._back + 1)
