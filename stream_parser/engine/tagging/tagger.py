# compiled in engine
"""Turns tokens into tagged words, a few tokens behind the text."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine import queue as Q
from stream_parser.engine.bounds import LOOKAHEAD
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.shapes import SHAPE_MASK
from stream_parser.engine.phrases.builder import PhraseBuilder
from stream_parser.engine.queue import Queue
from stream_parser.engine.readings import Readings
from stream_parser.engine.scorer import Scorer
from stream_parser.native import Int32s, Int64s, lock_free, mask_at, prefetch


@final
@lock_free
class Tagger:
    chart: Chart
    scorer: Scorer
    queue: Queue
    readings: Readings
    builder: PhraseBuilder | None
    _idioms: Int64s
    _first_token: int  # in the queue: the first of the sentence
    _latest_token: int
    _front: int  # the row of the first token still to tag
    _back: int
    _waiting: int
    _idiom: int
    _idiom_row: int
    _idiom_tokens: int  # still to come

    def __init__(
        self, queue: Queue, readings: Readings, builder: PhraseBuilder | None, idioms: Int64s
    ) -> None:
        self.chart = readings.chart
        self.scorer = readings.scorer
        self.queue = queue
        self.readings = readings
        self.builder = builder
        self._idioms = idioms
        self._front = self._back = F.NOWHERE
        self._first_token = self._latest_token = self._waiting = 0
        self._idiom = self._idiom_row = self._idiom_tokens = 0

    def add_token(self, token: int) -> None:
        tokens: Int64s = self.queue.tokens
        self._turn_to(token)
        if token + Q.TOKEN_WIDTH < self.queue.back:
            for line in range(0, P.CHOICES + P.CHOICE_WIDTH, P.LINE_CELLS):
                prefetch(self.chart.cards.cells, tokens[token + Q.TOKEN_WIDTH + Q.WORD] + line)
        row = self.chart.add_row()
        self._spell(row, tokens[token + Q.WORD])
        cells: Int64s = self.chart.cells
        cells[row + F.TOKEN_CARD] = tokens[token + Q.WORD]
        cells[row + F.START] = tokens[token + Q.START]
        cells[row + F.END] = tokens[token + Q.END]
        cells[row + F.SPACED] = tokens[token + Q.SPACED]
        cells[row + F.PREVIOUS] = self._back
        if self._back:
            cells[self._back + F.NEXT] = row
            cells[row + F.TOKEN] = cells[self._back + F.TOKEN] + 1
        self._back = row
        if not self._waiting:
            self._front = row
        self._waiting += 1
        while self._waiting > LOOKAHEAD and not self._idiom_may_go_on():
            self._tag_token()

    def finish(self, end: int) -> int:
        """Tag the rest of the sentence, which this token ends; return its last word."""
        self._turn_to(end)
        while self._waiting:
            self._tag_token()
        last_word = self._back
        self._back = F.NOWHERE
        return last_word

    def _turn_to(self, token: int) -> None:
        """Only now is it known whether the token before was shorthand."""
        if not self._back:
            self._first_token = token
        elif self.queue.tokens[self._latest_token + Q.WRITTEN_OUT]:
            self._spell(self._back, self.queue.tokens[self._latest_token + Q.WRITTEN_OUT])
        self._latest_token = token

    def _spell(self, row: int, word: int) -> None:
        """Copy into the row the attributes that depend on the spelling alone."""
        cells: Int64s = self.chart.cells
        cards: Int32s = self.chart.cards.cells
        cells[row + F.FORM] = cards[word + P.FORM]
        cells[row + F.SHAPE] = cards[word + P.SHAPE]
        cells[row + F.ENDING2] = cards[word + P.ENDING2]
        cells[row + F.ENDING3] = cards[word + P.ENDING3]
        cells[row + F.ENDING4] = cards[word + P.ENDING4]
        cells[row + F.CLASS] = cards[word + P.CLASS]
        cells[row + F.PARADIGM] = cards[word + P.PARADIGM]
        cells[row + F.MAY] = mask_at(cards, word + P.MAY)
        cells[row + F.SETS] = mask_at(cards, word + P.SETS)
        cells[row + F.GROUP] = cards[word + P.GROUP]
        cells[row + F.USUAL] = cards[word + P.USUAL]
        cells[row + F.CLUSTER] = cards[word + P.CLUSTER]
        cells[row + F.RESPELLED] = cards[word + P.RESPELLED]
        cells[row + F.CARD] = word
        cells[row + F.CHOICE] = word + P.CHOICES

    def _first_idiom(self, row: int) -> int:
        """Of those that start with this word; 0 if the next word shows that none can be here."""
        cells: Int64s = self.chart.cells
        cards: Int32s = self.chart.cards.cells
        word = cells[row + F.CARD]
        bit = cells[cells[row + F.NEXT] + F.FORM] & P.FOLLOWER_MASK
        is_possible = mask_at(cards, word + P.FOLLOWERS) >> bit & 1 != 0 and not self._idiom_tokens
        return cards[word + P.IDIOMS] if is_possible else 0

    def _idiom_may_go_on(self) -> bool:
        """Whether the waiting tokens all belong to an idiom: the token after it is evidence too."""
        idiom = self._first_idiom(self._front)
        while self._idioms[idiom + P.IDIOM_LENGTH] >= self._waiting:
            if self._matches(idiom, self._waiting):
                return True
            idiom += P.IDIOM_FORMS + self._idioms[idiom + P.IDIOM_LENGTH]
        return False

    def _matches(self, idiom: int, count: int) -> bool:
        row = self._front
        for index in range(1, count):
            row = self.chart.cells[row + F.NEXT]
            if self.chart.cells[row + F.FORM] != self._idioms[idiom + P.IDIOM_FORMS + index]:
                return False
        return True

    def _tag_token(self) -> None:
        row = self._front
        token = self._first_token + self.chart.cells[row + F.TOKEN] * Q.TOKEN_WIDTH
        self._focus(row)
        self._open_idiom(row)
        self._front = self.chart.cells[row + F.NEXT]
        self._waiting -= 1
        self.chart.cells[row + F.MAY] |= self.queue.tokens[token + Q.WHOLE_TAGS]
        if self.queue.tokens[token + Q.PART_COUNT]:
            self._split(row, token)
        while row != self._front:
            self._tag_word(row, token)
            row = self.chart.cells[row + F.NEXT]
        if self._idiom_tokens:
            self._idiom_tokens -= 1

    def _focus(self, row: int) -> None:
        self.chart.registers[F.HERE] = row
        self.chart.registers[F.IT] = F.NOWHERE
        if self.builder is not None:
            self.builder.situate(row)

    def _open_idiom(self, row: int) -> None:
        idioms: Int64s = self._idioms
        idiom = self._first_idiom(row)
        while idioms[idiom + P.IDIOM_LENGTH]:
            count = idioms[idiom + P.IDIOM_LENGTH]
            if count <= self._waiting and self._matches(idiom, count):
                self.chart.cells[row + F.EXPRESSION] = idioms[idiom + P.IDIOM_NAME]
                is_term = idioms[idiom + P.IDIOM_IS_TERM] != 0
                if self._take_term(row, idiom) if is_term else self._agree(C.IDIOMS, count):
                    self._idiom = idiom
                    self._idiom_row = row
                    self._idiom_tokens = count
                    return
                self.chart.cells[row + F.EXPRESSION] = 0
            idiom += P.IDIOM_FORMS + count

    def _take_term(self, first: int, term: int) -> bool:
        """Only a missing capital refuses it. Its first word takes its tag, if it can."""
        cells: Int64s = self.chart.cells
        capitals, tag = self._idioms[term + P.IDIOM_CAPITALS], self._idioms[term + P.IDIOM_TAG]
        row = first
        for index in range(self._idioms[term + P.IDIOM_LENGTH]):
            if capitals >> index & 1 and not cells[row + F.SHAPE] & SHAPE_MASK:
                return False
            row = cells[row + F.NEXT]
        if cells[first + F.MAY] >> tag & 1:
            cells[first + F.MAY] = 1 << tag
        return True

    def _agree(self, question: int, value: int) -> bool:
        self.scorer.ask(question, 0)
        self.scorer.offer(value, 0)
        self.scorer.offer_none()
        return self.scorer.decide(question) != 0

    def _split(self, row: int, token: int) -> None:
        tokens: Int64s = self.queue.tokens
        count, word = tokens[token + Q.PART_COUNT], tokens[token + Q.PARTS]
        if tokens[token + Q.IS_DOUBTFUL] and not self._agree(C.SPLITS, count):
            return
        for index in range(count):
            if index:
                row = self._insert_after(row)
            self._spell(row, word)
            self.chart.cells[row + F.PART] = index + 1
            word += self.chart.cards.cells[word + P.SIZE]

    def _insert_after(self, previous: int) -> int:
        row = self.chart.add_row()
        cells: Int64s = self.chart.cells
        cells[row + F.START] = cells[previous + F.START]
        cells[row + F.END] = cells[previous + F.END]
        cells[row + F.TOKEN] = cells[previous + F.TOKEN]
        cells[row + F.TOKEN_CARD] = cells[previous + F.TOKEN_CARD]
        cells[row + F.PREVIOUS] = previous
        cells[row + F.NEXT] = self._front
        cells[previous + F.NEXT] = row
        if self._front:
            cells[self._front + F.PREVIOUS] = row
        else:
            self._back = row
        return row

    def _tag_word(self, row: int, token: int) -> None:
        cells: Int64s = self.chart.cells
        idioms: Int64s = self._idioms
        self.chart.word_count += 1
        cells[row + F.POSITION] = self.chart.word_count
        may = cells[row + F.MAY]
        self._note_manner(row, token)
        self._focus(row)
        # An idiom that ends in an amalgam takes its preposition, and leaves the article.
        idiom = self._idiom if self._idiom_tokens > (cells[row + F.PART] > 1) else 0
        if idiom:
            cells[row + F.EXPRESSION] = idioms[idiom + P.IDIOM_NAME]
            is_settled = row == self._idiom_row and may == 1 << idioms[idiom + P.IDIOM_TAG]
            if is_settled and idioms[idiom + P.IDIOM_IS_TERM]:
                cells[row + F.MAY] = may  # Its twins do not reopen what the term has settled.
        self.readings.settle(row, self.readings.choose_tag(row), 0)
        if idiom:
            self._act_as(row, idiom)
        if self.builder is not None:
            self.builder.add_word(row)

    def _note_manner(self, row: int, token: int) -> None:
        """Give a word that is about to be tagged the manner so far, and its twins if need be."""
        cells: Int64s = self.chart.cells
        tokens: Int64s = self.queue.tokens
        cards: Int32s = self.chart.cards.cells
        cells[row + F.TYPING] = tokens[self._latest_token + Q.TYPING]
        cells[row + F.CASING] = tokens[self._latest_token + Q.CASING]
        twinned = tokens[token + Q.TWINNED]
        if twinned and cells[row + F.TYPING] and not cells[row + F.PART]:
            cells[row + F.CARD] = twinned
            cells[row + F.CHOICE] = twinned + P.CHOICES
            cells[row + F.MAY] |= mask_at(cards, twinned + P.MAY)
            cells[row + F.TWINS] = cards[twinned + P.TWINS]

    def _act_as(self, row: int, idiom: int) -> None:
        """Rules see the idiom's tag and name; the card keeps the word's own for the output."""
        cells: Int64s = self.chart.cells
        idioms: Int64s = self._idioms
        cells[row + F.TAG] = idioms[idiom + P.IDIOM_TAG]
        cells[row + F.LEMMA] = idioms[idiom + P.IDIOM_NAME]
        cells[row + F.SETS] = idioms[idiom + P.IDIOM_SETS]
        cells[row + F.GROUP] = idioms[idiom + P.IDIOM_GROUP]
        if row == self._idiom_row:
            if idioms[idiom + P.IDIOM_AGREEMENT]:
                cells[row + F.FEATURES] = 0
                cells[row + F.AGREEMENT] = idioms[idiom + P.IDIOM_AGREEMENT]
            cells[row + F.FEATURES] |= idioms[idiom + P.IDIOM_FEATURES]
        else:
            cells[row + F.IDIOM] = self._idiom_row
            cells[row + F.RELATION] = idioms[idiom + P.IDIOM_RELATION]
