# compiled in core
"""Puts tokens in the queue, each with the other words that it may turn out to be."""

from typing import final

from stream_parser.engine import packed as P
from stream_parser.engine import queue as Q
from stream_parser.engine.bounds import LOOKAHEAD, MAX_IDIOM_TOKENS
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.variants import with_twins
from stream_parser.engine.queue import Queue
from stream_parser.engine.tagging.manner import Manner
from stream_parser.engine.words import Lexeme
from stream_parser.native import Int64s


@final
class Intake:
    """All the work on strings is done here, ahead of the tagger."""

    _chart: Chart
    _lexicon: Lexicon
    _queue: Queue
    _manner: Manner
    _latest: Lexeme | None  # of the latest token, which the next one completes
    _latest_imposed: list[str] | None
    _previous: Lexeme | None
    _count: int  # tokens in the sentence
    _twinned: int  # those before this one have their twins, or will not need them

    def __init__(self, chart: Chart, lexicon: Lexicon, queue: Queue) -> None:
        self._chart = chart
        self._lexicon = lexicon
        self._queue = queue
        self._manner = Manner(lexicon)
        self._latest_imposed = self._latest = self._previous = None
        self._count = self._twinned = 0

    def add(
        self, lexeme: Lexeme, start: int, end: int, spaced: bool, imposed: list[str] | None
    ) -> None:
        self._complete_latest(lexeme, spaced)
        self._manner.see(lexeme)
        token = self._queue.add_token(self._manner.typing, self._manner.casing)
        tokens: Int64s = self._queue.tokens
        tokens[token + Q.WORD] = self._queue.add_word(lexeme, 0)
        tokens[token + Q.START] = start
        tokens[token + Q.END] = end
        tokens[token + Q.SPACED] = spaced
        self._chart.tokens.append(lexeme)
        self._count += 1
        self._latest = lexeme
        self._latest_imposed = imposed
        if self._manner.typing:
            self._add_twins(self._count - LOOKAHEAD)

    def end_sentence(self) -> None:
        self._complete_latest(None, False)
        if self._manner.typing:
            self._add_twins(self._count)
        self._queue.add_token(self._manner.typing, self._manner.casing)
        self._manner.clear()
        self._latest = self._previous = None
        self._count = self._twinned = 0

    def _complete_latest(self, following: Lexeme | None, is_spaced: bool) -> None:
        lexeme: Lexeme | None = self._latest
        if lexeme is None:
            return
        token = self._queue.back - Q.TOKEN_WIDTH
        if lexeme.is_short:
            spaced = self._queue.tokens[token + Q.SPACED] != 0
            full: Lexeme | None = self._manner.written_out(
                self._previous, lexeme, following, spaced, is_spaced
            )
            if full is not None:
                lexeme = full
                self._queue.tokens[token + Q.WRITTEN_OUT] = self._add_variant(full)
        if self._latest_imposed is not None:
            self._add_parts(token, lexeme, self._latest_imposed)
        elif lexeme.parts is not None:
            self._add_parts(token, lexeme, lexeme.parts)
            self._queue.tokens[token + Q.IS_DOUBTFUL] = lexeme.may != 0
        self._previous = lexeme

    def _add_parts(self, token: int, lexeme: Lexeme, parts: list[str]) -> None:
        tokens: Int64s = self._queue.tokens
        tokens[token + Q.PART_COUNT] = len(parts)
        if not parts and not lexeme.may:
            tokens[token + Q.WHOLE_TAGS] = self._any_tag(self._final_word(token))
        for index in range(len(parts)):
            word = self._add_variant(self._lexicon.lexeme(parts[index]))
            if not index:
                tokens[token + Q.PARTS] = word
            may = self._queue.words[word + Q.MAY] or self._any_tag(word)
            if lexeme.part_tags is not None and len(lexeme.part_tags) == len(parts):
                allowed: int = lexeme.part_tags[index]
                may = may & allowed or may
            self._queue.words[word + Q.MAY] = may

    def _any_tag(self, word: int) -> int:
        """An amalgam that has to stay whole takes any reading of its spelling."""
        words: Int64s = self._queue.words
        tags: int = 0
        for reading in range(word + Q.READINGS, words[word + Q.WORD_END], P.WIDTH):
            tags |= 1 << (words[reading + P.READING] >> P.TAG_SHIFT & P.BYTE_MASK)
        return tags

    def _add_twins(self, end: int) -> None:
        """For the tokens before `end` that may not be tagged yet."""
        for index in range(max(self._twinned, self._count - MAX_IDIOM_TOKENS - 1), end):
            token = self._queue.back - (self._count - index) * Q.TOKEN_WIDTH
            variant = self._queue.words[self._final_word(token) + Q.VARIANT]
            lexeme: Lexeme = self._chart.lexeme_of(index, variant)
            if lexeme.may_have_twins:
                twinned: Lexeme | None = with_twins(self._lexicon, lexeme)
                if twinned is not None:
                    self._queue.tokens[token + Q.TWINNED] = self._add_variant(twinned)
        self._twinned = max(self._twinned, end)

    def _final_word(self, token: int) -> int:
        return self._queue.tokens[token + Q.WRITTEN_OUT] or self._queue.tokens[token + Q.WORD]

    def _add_variant(self, lexeme: Lexeme) -> int:
        self._chart.variants.append(lexeme)
        return self._queue.add_word(lexeme, len(self._chart.variants))
