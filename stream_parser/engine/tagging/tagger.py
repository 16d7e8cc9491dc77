# compiled
"""Turns tokens into tagged words, a few tokens behind the text."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import LOOKAHEAD
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import READING_TAG, Lexicon
from stream_parser.engine.lexicon.readings import Readings
from stream_parser.engine.lexicon.shapes import SHAPE_MASK
from stream_parser.engine.phrases.builder import PhraseBuilder
from stream_parser.engine.scorer import VALUE, Scorer
from stream_parser.engine.tagging.manner import Manner
from stream_parser.engine.words import Idiom, Lexeme
from stream_parser.native import Int64s


@final
class Tagger:
    chart: Chart
    scorer: Scorer
    lexicon: Lexicon
    readings: Readings
    builder: PhraseBuilder | None
    _manner: Manner
    _front: int  # the first token still to tag
    _back: int
    _waiting: int
    _given: dict[int, list[str]]  # by token: the words that the input imposes
    _idiom: Idiom | None
    _idiom_row: int
    _idiom_tokens: int  # still to come

    def __init__(self, readings: Readings, builder: PhraseBuilder | None) -> None:
        self.chart = readings.chart
        self.scorer = readings.scorer
        self.lexicon = readings.lexicon
        self.readings = readings
        self.builder = builder
        self._manner = Manner(self.chart, self.lexicon)
        self._front = self._back = F.NOWHERE
        self._waiting = self._idiom_row = self._idiom_tokens = 0
        self._given = {}
        self._idiom = None

    def impose(self, words: list[str]) -> None:
        """Fix the words of the next token: none if it is to stay whole."""
        self._given[len(self.chart.tokens)] = words

    def add_token(self, lexeme: Lexeme, start: int, spaced: bool) -> None:
        row = self.chart.add_row()
        self.chart.spell(row, lexeme)
        cells: Int64s = self.chart.cells
        cells[row + F.START] = start
        cells[row + F.END] = start + len(lexeme.typed)
        cells[row + F.SPACED] = spaced
        cells[row + F.TOKEN] = len(self.chart.tokens)
        self.chart.tokens.append(lexeme)
        cells[row + F.PREVIOUS] = self._back
        if self._back:
            cells[self._back + F.NEXT] = row
        self._back = row
        if not self._waiting:
            self._front = row
        self._waiting += 1
        self._manner.see(row, lexeme)
        while self._waiting > LOOKAHEAD and not self._idiom_may_go_on():
            self._tag_token()

    def finish(self) -> int:
        """Tag the rest of the sentence; return its last word."""
        self._manner.settle_shorthand()
        while self._waiting:
            self._tag_token()
        self._manner.clear()
        last_word = self._back
        self._back = F.NOWHERE
        if self._given:
            self._given = {}
        return last_word

    def _idiom_may_go_on(self) -> bool:
        """Whether the waiting tokens all belong to an idiom: the token after it is evidence too."""
        idiom: Idiom
        lexeme: Lexeme = self.chart.lexeme(self._front)
        if lexeme.idioms is None or self._idiom_tokens:
            return False
        for idiom in lexeme.idioms:
            if len(idiom.forms) < self._waiting:
                break
            if self._matches(idiom, self._waiting):
                return True
        return False

    def _matches(self, idiom: Idiom, count: int) -> bool:
        form: int
        row = self._front
        for index in range(1, count):
            row = self.chart.cells[row + F.NEXT]
            form = idiom.forms[index]
            if self.chart.cells[row + F.FORM] != form:
                return False
        return True

    def _tag_token(self) -> None:
        row = self._front
        lexeme: Lexeme = self.chart.lexeme(row)
        self._focus(row)
        if lexeme.idioms is not None and not self._idiom_tokens:
            self._open_idiom(row, lexeme.idioms)
        self._front = self.chart.cells[row + F.NEXT]
        self._waiting -= 1
        if lexeme.parts is not None or self._given:
            self._split(row, lexeme)
        while row != self._front:
            self._tag_word(row)
            row = self.chart.cells[row + F.NEXT]
        if self._idiom_tokens:
            self._idiom_tokens -= 1

    def _focus(self, row: int) -> None:
        self.chart.registers[F.HERE] = row
        self.chart.registers[F.IT] = F.NOWHERE
        if self.builder is not None:
            self.builder.situate(row)

    def _open_idiom(self, row: int, idioms: list[Idiom]) -> None:
        idiom: Idiom
        for idiom in idioms:
            count = len(idiom.forms)
            if count <= self._waiting and self._matches(idiom, count):
                self.chart.cells[row + F.EXPRESSION] = idiom.name
                if self._take_term(row, idiom) if idiom.is_term else self._agree(C.IDIOMS, count):
                    self._idiom = idiom
                    self._idiom_row = row
                    self._idiom_tokens = count
                    return
                self.chart.cells[row + F.EXPRESSION] = 0

    def _take_term(self, first: int, term: Idiom) -> bool:
        """Only a missing capital refuses it. Its first word takes its tag, if it can."""
        cells: Int64s = self.chart.cells
        row = first
        for index in range(len(term.forms)):
            if term.capitals >> index & 1 and not cells[row + F.SHAPE] & SHAPE_MASK:
                return False
            row = cells[row + F.NEXT]
        if cells[first + F.MAY] >> term.tag & 1:
            cells[first + F.MAY] = 1 << term.tag
        return True

    def _agree(self, question: int, value: int) -> bool:
        self.scorer.ask(question)
        self.scorer.offer(value, 0)
        self.scorer.offer_none()
        return self.scorer.options[self.scorer.choose(question) + VALUE] != 0

    def _split(self, row: int, lexeme: Lexeme) -> None:
        parts: list[str] | None = self._given.get(self.chart.cells[row + F.TOKEN])
        if parts is None:
            parts = lexeme.parts
            if parts is None or (lexeme.may and not self._agree(C.SPLITS, len(parts))):
                return
        if not parts:
            self._allow_all(row, lexeme)
        for index in range(len(parts)):
            if index:
                row = self._insert_after(row)
            part: Lexeme = self.lexicon.lexeme(parts[index])
            self.chart.spell(row, part)
            self.chart.cells[row + F.PART] = index + 1
            self._allow_all(row, part)
            if lexeme.part_tags is not None and len(lexeme.part_tags) == len(parts):
                allowed: int = lexeme.part_tags[index]
                if self.chart.cells[row + F.MAY] & allowed:
                    self.chart.cells[row + F.MAY] &= allowed

    def _allow_all(self, row: int, lexeme: Lexeme) -> None:
        """An amalgam that has to stay whole takes any reading of its spelling."""
        reading: int
        if not lexeme.may:
            for reading in lexeme.readings:
                self.chart.cells[row + F.MAY] |= 1 << self.lexicon.readings[reading + READING_TAG]

    def _insert_after(self, previous: int) -> int:
        row = self.chart.add_row()
        cells: Int64s = self.chart.cells
        cells[row + F.START] = cells[previous + F.START]
        cells[row + F.END] = cells[previous + F.END]
        cells[row + F.TOKEN] = cells[previous + F.TOKEN]
        cells[row + F.PREVIOUS] = previous
        cells[row + F.NEXT] = self._front
        cells[previous + F.NEXT] = row
        if self._front:
            cells[self._front + F.PREVIOUS] = row
        else:
            self._back = row
        return row

    def _tag_word(self, row: int) -> None:
        cells: Int64s = self.chart.cells
        self.chart.word_count += 1
        cells[row + F.POSITION] = self.chart.word_count
        may = cells[row + F.MAY]
        self._manner.prepare(row)
        self._focus(row)
        # An idiom that ends in an amalgam takes its preposition, and leaves the article.
        is_inside = self._idiom_tokens > (cells[row + F.PART] > 1)
        idiom: Idiom | None = self._idiom if is_inside else None
        if idiom is not None:
            cells[row + F.EXPRESSION] = idiom.name
            if idiom.is_term and row == self._idiom_row and may == 1 << idiom.tag:
                cells[row + F.MAY] = may  # Its twins do not reopen what the term has settled.
        self.readings.settle(row, self.readings.choose_tag(row), 0)
        if idiom is not None:
            self._act_as(row, idiom)
        if self.builder is not None:
            self.builder.add_word(row)

    def _act_as(self, row: int, idiom: Idiom) -> None:
        """Rules see the idiom's tag and name; the entry keeps the word's own for the output."""
        cells: Int64s = self.chart.cells
        cells[row + F.TAG] = idiom.tag
        cells[row + F.LEMMA] = idiom.name
        cells[row + F.SETS] = idiom.sets
        cells[row + F.GROUP] = idiom.group
        if row == self._idiom_row:
            if idiom.agreement:
                cells[row + F.FEATURES] = 0
                cells[row + F.AGREEMENT] = idiom.agreement
            cells[row + F.FEATURES] |= idiom.features
        else:
            cells[row + F.IDIOM] = self._idiom_row
            cells[row + F.RELATION] = idiom.relation
