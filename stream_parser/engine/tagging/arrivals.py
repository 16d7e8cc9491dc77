# compiled in engine
"""Holds tokens back from the intake, so that their cards can be fetched together."""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.tagging.intake import Intake
from stream_parser.native import Int64s, int64s

MAX_ARRIVALS: Final = 48

KEY: Final = 0
CODE: Final = 1
START: Final = 2
END: Final = 3
SPACED: Final = 4
IS_IMPOSED: Final = 5
ARRIVAL_WIDTH: Final = 6


@final
class Arrivals:
    # These two are for the next token only.
    imposed: list[str] | None  # its words: none if it is to stay whole
    sort: int
    _lexicon: Lexicon
    _intake: Intake
    _keys: Cards
    _cells: Int64s
    _imposed: list[list[str] | None]
    _count: int

    def __init__(self, lexicon: Lexicon, intake: Intake) -> None:
        self.imposed = None
        self.sort = P.PLAIN
        self._lexicon = lexicon
        self._intake = intake
        self._keys = Cards()
        self._cells = int64s(MAX_ARRIVALS * ARRIVAL_WIDTH)
        self._imposed = [None] * MAX_ARRIVALS
        self._count = 0

    def add(self, text: str, first: int, last: int, start: int, end: int, spaced: bool) -> None:
        """Take the token `text[first:last]`."""
        cells: Int64s = self._cells
        arrival = self._count * ARRIVAL_WIDTH
        key = self._keys.add_text(text, first, last)
        cells[arrival + KEY] = key
        cells[arrival + CODE] = self._lexicon.cache.expect(self._keys, key, self.sort)
        cells[arrival + START] = start
        cells[arrival + END] = end
        cells[arrival + SPACED] = spaced
        cells[arrival + IS_IMPOSED] = self.imposed is not None
        if self.imposed is not None:
            self._imposed[self._count], self.imposed = self.imposed, None
        self.sort = P.PLAIN
        self._count += 1
        if self._count == MAX_ARRIVALS:
            self.pass_on()

    def pass_on(self) -> None:
        cells: Int64s = self._cells
        count, self._count = self._count, 0
        for index in range(count):
            self._lexicon.cache.approach(cells[index * ARRIVAL_WIDTH + CODE])
        for index in range(count):
            arrival = index * ARRIVAL_WIDTH
            self._intake.add(
                self._intake.queue.add_word(
                    self._keys, cells[arrival + KEY], cells[arrival + CODE]
                ),
                cells[arrival + START],
                cells[arrival + END],
                cells[arrival + SPACED] != 0,
            )
            if cells[arrival + IS_IMPOSED]:
                self._intake.imposed = self._imposed[index]
        self._keys.clear()
