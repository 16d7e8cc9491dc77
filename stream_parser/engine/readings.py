# compiled in engine
"""Chooses a word's tag, then its features and lemma, among those that its spelling allows."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine.bounds import MAX_OPTIONS, MAX_SYMBOLS
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.scorer import MAX_OFFSET, WEIGHT_UNIT, Scorer
from stream_parser.engine.words import TWIN
from stream_parser.native import Int32s, Int64s, int64s, lock_free, lowest_bit, mask_at

CERTAIN: Final = 6
TWIN_SHIFT: Final = 101


@final
@lock_free
class Readings:
    chart: Chart
    scorer: Scorer
    _has_twins: bool
    _choices: Int64s
    _offsets: Int64s

    def __init__(self, scorer: Scorer, lexicon: Lexicon) -> None:
        self.chart = scorer.queries.chart
        self.scorer = scorer
        self._has_twins = lexicon.accents is not None
        self._choices = int64s(MAX_OPTIONS)
        self._offsets = int64s(MAX_OPTIONS)

    def choose_tag(self, row: int) -> int:
        """Also notes the tag that came second, which the linker may prefer."""
        cells: Int64s = self.chart.cells
        may = cells[row + F.MAY]
        cells[row + F.CONFIDENCE] = CERTAIN
        if not may & (may - 1):
            return lowest_bit(may) if may else 0
        self.scorer.ask(C.TAGS, lowest_bit(may))
        tag = self.scorer.choose_class(C.TAGS, may)
        if self.scorer.margin < CERTAIN * WEIGHT_UNIT:
            cells[row + F.CONFIDENCE] = self.scorer.margin // WEIGHT_UNIT
            cells[row + F.RIVAL] = self.scorer.rival
        return tag

    def settle(self, row: int, tag: int, feature: int) -> None:
        """Give the word its best reading with this tag and feature (0: any), if it has one."""
        cards: Int32s = self.chart.cards.cells
        choices: Int64s = self._choices
        relevant = feature | self.chart.hidden
        count: int = 0
        first, end = self.chart.choice(row, 0), self.chart.choice(row, self._count(row))
        for choice in range(first, end, P.CHOICE_WIDTH):
            choices[count] = choice
            has_feature = mask_at(cards, choice + P.CHOICE_FEATURES) & relevant == feature
            count += has_feature & (cards[choice + P.CHOICE_TAG] == tag)
        if count:
            self.chart.cells[row + F.TAG] = tag
            self._enter(row, choices[0] if count == 1 else self._best(row, count))

    def inflect(self, row: int, features: int) -> None:
        """Give the word the reading with these features that is most like its present one."""
        cards: Int32s = self.chart.cards.cells
        present = self.chart.cells[row + F.CHOICE]
        best: int = C.NONE
        highest: int = 0
        for index in range(self._count(row)):
            choice = self.chart.choice(row, index)
            is_alike = cards[choice + P.CHOICE_TAG] == cards[present + P.CHOICE_TAG]
            if is_alike and self.chart.features(choice) & features == features:
                likeness = self._likeness(choice, present)
                if likeness > highest:
                    best, highest = choice, likeness
        if best != C.NONE:
            self._enter(row, best)

    def _likeness(self, one: int, other: int) -> int:
        cards: Int32s = self.chart.cards.cells
        is_same_lemma = cards[one + P.CHOICE_LEMMA] == cards[other + P.CHOICE_LEMMA]
        likeness: int = 1 + MAX_SYMBOLS if is_same_lemma else 1
        shared = self.chart.features(one) & self.chart.features(other)
        while shared:
            shared &= shared - 1
            likeness += 1
        return likeness

    def _count(self, row: int) -> int:
        return self.chart.cards.cells[self.chart.cells[row + F.CARD] + P.CHOICE_COUNT]

    def _best(self, row: int, count: int) -> int:
        """The value of an option is the index of its reading."""
        cards: Int32s = self.chart.cards.cells
        here = self.chart.registers[F.HERE]
        self.chart.registers[F.HERE] = row
        first = self.chart.choice(row, 0)
        self.scorer.ask(C.READINGS, cards[self._choices[0] + P.CHOICE_CODE] & P.BYTE_MASK)
        for index in range(count):
            choice = self._choices[index]
            code: int = cards[choice + P.CHOICE_CODE] & P.BYTE_MASK
            if self._has_twins:
                is_twin = cards[choice + P.CHOICE_CODE] >> P.BYTE_BITS == TWIN
                code = self._own_offset(index, code + TWIN_SHIFT if is_twin else code)
            self.scorer.offer((choice - first) // P.CHOICE_WIDTH, code)
        choice = self.chart.choice(row, self.scorer.decide(C.READINGS))
        self.chart.registers[F.HERE] = here
        return choice

    def _own_offset(self, index: int, code: int) -> int:
        """A twin's reading has weights of its own, and no two rivals share theirs."""
        earlier: int = 0
        while earlier < index:
            if self._offsets[earlier] == code & MAX_OFFSET:
                code += 1
                earlier = 0
            else:
                earlier += 1
        self._offsets[index] = code & MAX_OFFSET
        return code & MAX_OFFSET

    def _enter(self, row: int, choice: int) -> None:
        cells: Int64s = self.chart.cells
        cards: Int32s = self.chart.cards.cells
        cells[row + F.CHOICE] = choice
        cells[row + F.FORM] = cards[choice + P.CHOICE_FORM]
        cells[row + F.RESPELLED] = cards[choice + P.CHOICE_CODE] >> P.BYTE_BITS
        cells[row + F.LEMMA] = cards[choice + P.CHOICE_LEMMA]
        cells[row + F.FEATURES] = self.chart.features(choice)
        cells[row + F.AGREEMENT] = mask_at(cards, choice + P.CHOICE_AGREEMENT)
        cells[row + F.SETS] = mask_at(cards, choice + P.CHOICE_SETS)
        cells[row + F.GROUP] = cards[choice + P.CHOICE_GROUP]
        cells[row + F.CLUSTER] = cards[choice + P.CHOICE_CLUSTER]
