# compiled in core
"""Chooses a word's tag, then its features and lemma, among those that its spelling allows."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine import queue as Q
from stream_parser.engine.bounds import MAX_OPTIONS, MAX_SYMBOLS
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.queue import Queue
from stream_parser.engine.scorer import MAX_OFFSET, VALUE, WEIGHT_UNIT, Scorer
from stream_parser.engine.words import TWIN
from stream_parser.native import Int64s, int64s, lock_free, lowest_bit

CERTAIN: Final = 6
TWIN_SHIFT: Final = 101


@final
@lock_free
class Readings:
    chart: Chart
    scorer: Scorer
    queue: Queue
    _hidden: int  # the features that only a rule gives to a word
    _has_twins: bool
    _choices: Int64s
    _offsets: Int64s

    def __init__(self, scorer: Scorer, lexicon: Lexicon, queue: Queue) -> None:
        self.chart = scorer.queries.chart
        self.scorer = scorer
        self.queue = queue
        self._hidden = lexicon.hidden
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
        self.scorer.ask(C.TAGS, lowest_bit(may & (may - 1)))
        while may:
            self.scorer.offer(lowest_bit(may), lowest_bit(may))
            may &= may - 1
        tag = self.scorer.decide(C.TAGS)
        if self.scorer.margin < CERTAIN * WEIGHT_UNIT:
            cells[row + F.CONFIDENCE] = self.scorer.margin // WEIGHT_UNIT
            cells[row + F.RIVAL] = self.scorer.options[self.scorer.runner_up + VALUE]
        return tag

    def settle(self, row: int, tag: int, feature: int) -> None:
        """Give the word its best reading with this tag and feature (0: any), if it has one."""
        words: Int64s = self.queue.words
        choices: Int64s = self._choices
        relevant = feature | self._hidden
        count: int = 0
        for choice in range(self._count(row)):
            reading = self._reading(row, choice)
            choices[count] = choice
            has_feature = words[reading + P.FEATURES] & relevant == feature
            count += has_feature & (self._byte(reading, P.TAG_SHIFT) == tag)
        if count:
            self.chart.cells[row + F.TAG] = tag
            self._enter(row, choices[0] if count == 1 else self._best(row, count))

    def inflect(self, row: int, features: int) -> None:
        """Give the word the reading with these features that is most like its present one."""
        words: Int64s = self.queue.words
        present = self._reading(row, self.chart.cells[row + F.CHOICE])
        tag = self._byte(present, P.TAG_SHIFT)
        best: int = C.NONE
        highest: int = 0
        for choice in range(self._count(row)):
            reading = self._reading(row, choice)
            own = words[reading + P.FEATURES] & ~self._hidden
            if self._byte(reading, P.TAG_SHIFT) == tag and own & features == features:
                likeness = self._likeness(reading, present)
                if likeness > highest:
                    best, highest = choice, likeness
        if best != C.NONE:
            self._enter(row, best)

    def _likeness(self, one: int, other: int) -> int:
        words: Int64s = self.queue.words
        unlike = words[one + P.LEMMA_AND_CLUSTER] ^ words[other + P.LEMMA_AND_CLUSTER]
        likeness: int = 1 if unlike & P.HALF_MASK else 1 + MAX_SYMBOLS
        shared = words[one + P.FEATURES] & words[other + P.FEATURES] & ~self._hidden
        while shared:
            shared &= shared - 1
            likeness += 1
        return likeness

    def _reading(self, row: int, choice: int) -> int:
        return self.chart.cells[row + F.QUEUED] + Q.READINGS + choice * P.WIDTH

    def _byte(self, reading: int, shift: int) -> int:
        return self.queue.words[reading + P.READING] >> shift & P.BYTE_MASK

    def _count(self, row: int) -> int:
        word = self.chart.cells[row + F.QUEUED]
        return (self.queue.words[word + Q.WORD_END] - word - Q.READINGS) // P.WIDTH

    def _best(self, row: int, count: int) -> int:
        here = self.chart.registers[F.HERE]
        self.chart.registers[F.HERE] = row
        first = self._reading(row, self._choices[0])
        self.scorer.ask(C.READINGS, self._byte(first, P.CODE_SHIFT))
        for index in range(count):
            reading = self._reading(row, self._choices[index])
            code = self._byte(reading, P.CODE_SHIFT)
            if self._has_twins:
                is_twin = self._byte(reading, P.RESPELLED_SHIFT) == TWIN
                code = self._own_offset(index, code + TWIN_SHIFT if is_twin else code)
            self.scorer.offer(self._choices[index], code)
        choice = self.scorer.decide(C.READINGS)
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
        words: Int64s = self.queue.words
        reading = self._reading(row, choice)
        cells[row + F.CHOICE] = choice
        cells[row + F.FORM] = words[reading + P.FORM_AND_GROUP] & P.HALF_MASK
        cells[row + F.RESPELLED] = self._byte(reading, P.RESPELLED_SHIFT)
        cells[row + F.LEMMA] = words[reading + P.LEMMA_AND_CLUSTER] & P.HALF_MASK
        cells[row + F.FEATURES] = words[reading + P.FEATURES] & ~self._hidden
        cells[row + F.AGREEMENT] = words[reading + P.AGREEMENT]
        cells[row + F.SETS] = words[reading + P.SETS]
        cells[row + F.GROUP] = words[reading + P.FORM_AND_GROUP] >> P.HALF
        cells[row + F.CLUSTER] = words[reading + P.LEMMA_AND_CLUSTER] >> P.HALF
