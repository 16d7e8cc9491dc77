# compiled
"""Chooses a word's tag, then its features and lemma, among those that its spelling allows."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_OPTIONS, MAX_SYMBOLS
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import READING_CODE, READING_FEATURES, READING_TAG, Lexicon
from stream_parser.engine.scorer import MAX_OFFSET, VALUE, WEIGHT_UNIT, Scorer
from stream_parser.engine.words import TWIN, Entry, Lexeme, count_bits
from stream_parser.native import Int64s, int64s, lowest_bit

CERTAIN: Final = 6
TWIN_SHIFT: Final = 101


@final
class Readings:
    chart: Chart
    scorer: Scorer
    lexicon: Lexicon
    _choices: Int64s
    _offsets: Int64s

    def __init__(self, chart: Chart, scorer: Scorer, lexicon: Lexicon) -> None:
        self.chart = chart
        self.scorer = scorer
        self.lexicon = lexicon
        self._choices = int64s(MAX_OPTIONS)
        self._offsets = int64s(MAX_OPTIONS)

    def choose_tag(self, row: int) -> int:
        """Also notes the tag that came second, which the linker may prefer."""
        cells: Int64s = self.chart.cells
        may = cells[row + F.MAY]
        cells[row + F.CONFIDENCE] = CERTAIN
        if not may & (may - 1):
            return lowest_bit(may) if may else 0
        self.scorer.ask(C.TAGS)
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
        lexeme: Lexeme = self.chart.lexeme(row)
        sole: Entry | None = lexeme.sole
        if sole is not None and sole.tag == tag and not feature:
            # Most words end here, and spare the processor's cache their lists of readings.
            self.chart.cells[row + F.TAG] = tag
            self._enter(row, sole)
            return
        readings: Int64s = self.lexicon.readings
        reading: int
        count: int = 0
        relevant = feature | self.lexicon.hidden
        for choice in range(min(len(lexeme.readings), MAX_OPTIONS)):
            reading = lexeme.readings[choice]
            has_feature = readings[reading + READING_FEATURES] & relevant == feature
            if readings[reading + READING_TAG] == tag and has_feature:
                self._choices[count] = choice
                count += 1
        if count:
            self.chart.cells[row + F.TAG] = tag
            entry: Entry = self.lexicon.entry(lexeme, self._best(row, lexeme, count))
            if count == 1 and not feature:
                lexeme.sole = entry
            self._enter(row, entry)

    def inflect(self, row: int, features: int) -> None:
        """Give the word the reading with these features that is most like its present one."""
        lexeme: Lexeme = self.chart.lexeme(row)
        present: Entry = self.chart.entry(row)
        best: int = C.NONE
        highest: int = 0
        for choice in range(min(len(lexeme.readings), MAX_OPTIONS)):
            entry: Entry = self.lexicon.entry(lexeme, choice)
            if entry.tag == present.tag and entry.features & features == features:
                likeness: int = 1 + count_bits(entry.features & present.features)
                likeness += MAX_SYMBOLS if entry.lemma_hash == present.lemma_hash else 0
                if likeness > highest:
                    best, highest = choice, likeness
        if best != C.NONE:
            self._enter(row, self.lexicon.entry(lexeme, best))

    def _best(self, row: int, lexeme: Lexeme, count: int) -> int:
        reading: int
        if count == 1:
            return self._choices[0]
        here = self.chart.registers[F.HERE]
        self.chart.registers[F.HERE] = row
        self.scorer.ask(C.READINGS)
        for index in range(count):
            reading = lexeme.readings[self._choices[index]]
            code = self.lexicon.readings[reading + READING_CODE] & MAX_OFFSET
            if self.lexicon.accents is not None:
                code = self._own_offset(lexeme, index, code)
            self.scorer.offer(self._choices[index], code & MAX_OFFSET)
        choice = self.scorer.decide(C.READINGS)
        self.chart.registers[F.HERE] = here
        return choice

    def _own_offset(self, lexeme: Lexeme, index: int, code: int) -> int:
        """A twin's reading has weights of its own, and no two rivals share theirs."""
        if lexeme.twins and self.lexicon.entry(lexeme, self._choices[index]).respelled == TWIN:
            code += TWIN_SHIFT
        earlier: int = 0
        while earlier < index:
            if self._offsets[earlier] == code & MAX_OFFSET:
                code += 1
                earlier = 0
            else:
                earlier += 1
        self._offsets[index] = code & MAX_OFFSET
        return code

    def _enter(self, row: int, entry: Entry) -> None:
        cells: Int64s = self.chart.cells
        self.chart.entries[row // F.WIDTH] = entry
        cells[row + F.FORM] = entry.form
        cells[row + F.RESPELLED] = entry.respelled
        cells[row + F.LEMMA] = entry.lemma_hash
        cells[row + F.FEATURES] = entry.features
        cells[row + F.AGREEMENT] = entry.agreement
        cells[row + F.SETS] = entry.sets
        cells[row + F.GROUP] = entry.group
        cells[row + F.CLUSTER] = entry.cluster
