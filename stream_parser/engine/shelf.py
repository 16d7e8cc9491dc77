# compiled in engine
"""Keeps the results of finished charts, so that the core can go on without the global lock."""

from typing import Final, final

from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine import shelved as S
from stream_parser.engine.chart import Chart, Listener
from stream_parser.native import (
    Int32s,
    Int64s,
    copy_cells,
    cut_bytes,
    int32s,
    lock_free,
    lock_taken,
    needs_lock,
    put_mask,
    text_size,
)

INITIAL_CELLS: Final = 1024


@final
@lock_free
class Shelf:
    """First in, first out. `shelved.py` has the layout of a sentence."""

    _cells: Int32s
    _front: int
    _origin: int  # of the latest sentence
    _back: int

    def __init__(self) -> None:
        self._cells = int32s(INITIAL_CELLS)
        self.clear()

    def clear(self) -> None:
        self._front = self._back = 0

    def put(self, chart: Chart) -> None:
        origin = self._origin = self._add(S.WORDS + chart.word_count * S.WIDTH)
        self._put_edges(chart)
        row: int = F.FIRST_ROW
        for index in range(chart.word_count):
            self._put_texts(chart, row, origin + S.WORDS + index * S.WIDTH)
            self._put_numbers(chart, row, origin + S.WORDS + index * S.WIDTH)
            row = chart.cells[row + F.NEXT]
        self._cells[origin + S.EMPTY_TEXT] = 0
        self._cells[origin + S.SIZE] = self._back - origin
        self._cells[origin + S.WORD_COUNT] = chart.word_count
        self._cells[origin + S.EDGE_COUNT] = chart.extra_size // F.EXTRA_WIDTH

    @needs_lock
    def take(self) -> bytes:
        origin = self._front
        self._front += self._cells[origin + S.SIZE]
        return cut_bytes(self._cells, origin, self._front - origin)

    def _put_texts(self, chart: Chart, row: int, word: int) -> None:
        cells: Int64s = chart.cells
        cards: Int32s = chart.cards.cells
        card, whole = cells[row + F.CARD], cells[row + F.TOKEN_CARD]
        typed: int = cards[card + P.TYPED]
        listed: int = cards[cells[row + F.CHOICE] + P.CHOICE_LEMMA_TEXT]
        form = self._put_text(chart, card + typed)
        lemma = form if listed == typed else self._put_text(chart, card + listed)
        token: int = S.EMPTY_TEXT
        if cells[row + F.PART] == 1:
            token = self._put_text(chart, whole + cards[whole + P.TYPED])
        kept: Int32s = self._cells
        kept[word + S.FORM], kept[word + S.LEMMA], kept[word + S.TOKEN] = form, lemma, token

    def _put_text(self, chart: Chart, text: int) -> int:
        size = text_size(chart.cards.cells, text)
        place = self._add(size)
        copy_cells(self._cells, place, chart.cards.cells, text, size)
        return place - self._origin

    def _put_numbers(self, chart: Chart, row: int, word: int) -> None:
        cells: Int64s = chart.cells
        kept: Int32s = self._cells
        choice, following = cells[row + F.CHOICE], cells[row + F.NEXT]
        is_spaced = cells[following + F.PART] <= 1 and cells[following + F.SPACED] != 0
        is_head = cells[row + F.INDEX] != 0
        put_mask(kept, word + S.START, cells[row + F.START])
        put_mask(kept, word + S.END, cells[row + F.END])
        put_mask(kept, word + S.FEATURES, cells[row + F.FEATURES])
        kept[word + S.PART] = cells[row + F.PART]
        kept[word + S.SPACED] = is_spaced
        kept[word + S.TAG] = chart.cards.cells[choice + P.CHOICE_TAG]
        kept[word + S.XPOS] = chart.cards.cells[choice + P.CHOICE_XPOS]
        kept[word + S.HEAD] = cells[cells[row + F.HEAD] + F.POSITION]
        kept[word + S.RELATION] = cells[row + F.RELATION]
        kept[word + S.RULE] = cells[row + F.RULE]
        kept[word + S.UNCERTAIN] = cells[row + F.UNCERTAIN]
        kept[word + S.RUNNER_UP] = cells[cells[row + F.RUNNER_UP] + F.POSITION]
        kept[word + S.KIND] = cells[row + F.KIND]
        kept[word + S.FIRST] = cells[cells[row + F.FIRST] + F.POSITION] * is_head
        kept[word + S.LAST] = cells[cells[row + F.LAST] + F.POSITION] * is_head

    def _put_edges(self, chart: Chart) -> None:
        cells: Int64s = chart.cells
        extras: Int64s = chart.extra_cells
        for link in range(0, chart.extra_size, F.EXTRA_WIDTH):
            edge = self._add(S.EDGE_WIDTH)
            kept: Int32s = self._cells
            kept[edge + S.EDGE_DEPENDENT] = cells[extras[link + F.EXTRA_DEPENDENT] + F.POSITION]
            kept[edge + S.EDGE_HEAD] = cells[extras[link + F.EXTRA_HEAD] + F.POSITION]
            kept[edge + S.EDGE_RELATION] = extras[link + F.EXTRA_RELATION]
            kept[edge + S.EDGE_LAYER] = extras[link + F.EXTRA_LAYER]
            kept[edge + S.EDGE_RULE] = extras[link + F.EXTRA_RULE]

    def _add(self, count: int) -> int:
        """The offset of so many new cells. This may move `_cells`."""
        if self._back + count > len(self._cells):
            with lock_taken():
                self._grow(count)
        self._back += count
        return self._back - count

    @needs_lock
    def _grow(self, count: int) -> None:
        cells = self._cells
        self._cells = int32s(2 * (self._back + count))
        copy_cells(self._cells, 0, cells, 0, self._back)


class ShelfListener(Listener):
    """Unless it overrides a method of `Listener`, the core runs for it without the global lock."""

    shelf: Shelf

    def __init__(self) -> None:
        self.shelf = Shelf()

    def sentence(self, chart: Chart) -> None:
        self.shelved(chart, self.packed(chart))

    def packed(self, chart: Chart) -> bytes:
        self.shelf.clear()
        self.shelf.put(chart)
        return self.shelf.take()

    def shelved(self, source: Chart, sentence: bytes) -> None:
        """The sentence is complete. The chart may hold only its source."""
