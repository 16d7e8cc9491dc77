# compiled in engine
"""Puts tokens in the queue, each with the other words that it may turn out to be."""

from typing import final

from stream_parser.engine import packed as P
from stream_parser.engine import queue as Q
from stream_parser.engine.bounds import LOOKAHEAD, MAX_IDIOM_TOKENS
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.packing import spellings_on
from stream_parser.engine.queue import Queue
from stream_parser.engine.tagging.manner import Manner
from stream_parser.engine.words import Lexeme
from stream_parser.native import Int32s, Int64s, mask_at, put_mask, text_size


@final
class Intake:
    """All that needs the lexicon is done here, ahead of the tagger."""

    queue: Queue
    imposed: list[str] | None  # the words that the input gives to the latest token
    _lexicon: Lexicon
    _cards: Cards
    _keys: Cards  # of the words that are imposed
    _manner: Manner
    _latest: int  # the card of the latest token, which the next one completes
    _previous: int
    _count: int  # tokens in the sentence
    _twinned: int  # those before this one have their twins, or will not need them

    def __init__(self, lexicon: Lexicon, queue: Queue) -> None:
        self.queue = queue
        self.imposed = None
        self._lexicon = lexicon
        self._cards = queue.cards
        self._keys = Cards()
        self._manner = Manner(lexicon, queue.cards)
        self._latest = self._previous = self._count = self._twinned = 0

    def add(self, card: int, start: int, end: int, spaced: bool) -> None:
        self._complete_latest(card, spaced)
        self._manner.see(card)
        token = self.queue.add_token(self._manner.typing, self._manner.casing)
        tokens: Int64s = self.queue.tokens
        tokens[token + Q.WORD] = card
        tokens[token + Q.START] = start
        tokens[token + Q.END] = end
        tokens[token + Q.SPACED] = spaced
        self._count += 1
        self._latest = card
        if self._manner.typing:
            self._add_twins(self._count - LOOKAHEAD)

    def end_sentence(self) -> None:
        self._complete_latest(0, False)
        if self._manner.typing:
            self._add_twins(self._count)
        self.queue.add_token(self._manner.typing, self._manner.casing)
        self._manner.clear()
        self._latest = self._previous = self._count = self._twinned = 0

    def _complete_latest(self, following: int, is_spaced: bool) -> None:
        card = self._latest
        if not card:
            return
        token = self.queue.back - Q.TOKEN_WIDTH
        if self._cards.cells[card + P.FLAGS] & P.IS_SHORT:
            card = self._write_out(token, following, is_spaced) or card
        if self.imposed is not None:
            self._impose(token, card, self.imposed)
            self.imposed = None
        elif self._cards.cells[card + P.PART_COUNT]:
            self._add_own_parts(token, card)
        self._previous = card

    def _write_out(self, token: int, following: int, is_next_spaced: bool) -> int:
        full: Lexeme | None = self._manner.written_out(
            spellings_on(self._cards, self._previous) if self._previous else None,
            spellings_on(self._cards, self._latest),
            spellings_on(self._cards, following) if following else None,
            self.queue.tokens[token + Q.SPACED] != 0,
            is_next_spaced,
        )
        if full is not None:
            self.queue.tokens[token + Q.WRITTEN_OUT] = self.queue.add_lexeme(full)
        return self.queue.tokens[token + Q.WRITTEN_OUT]

    def _add_own_parts(self, token: int, card: int) -> None:
        part = card + self._cards.cells[card + P.PARTS]
        for _ in range(self._cards.cells[card + P.PART_COUNT]):
            tags = mask_at(self._cards.cells, part)
            self._add_part(token, self._cards, part + P.MASK_WIDTH, tags)
            part = self._next_part(part)
        self.queue.tokens[token + Q.IS_DOUBTFUL] = mask_at(self._cards.cells, card + P.MAY) != 0

    def _impose(self, token: int, card: int, words: list[str]) -> None:
        """If they are as many as its own words, they take the tags that those may have."""
        word: str
        if not words and not mask_at(self._cards.cells, card + P.MAY):
            self.queue.tokens[token + Q.WHOLE_TAGS] = self._any_tag(card)
        is_alike = len(words) == self._cards.cells[card + P.PART_COUNT]
        part = card + self._cards.cells[card + P.PARTS]
        for word in words:
            tags: int = 0
            if is_alike:
                tags, part = mask_at(self._cards.cells, part), self._next_part(part)
            self._keys.clear()
            self._add_part(token, self._keys, self._keys.add_text(word, 0, len(word)), tags)

    def _next_part(self, part: int) -> int:
        return part + P.MASK_WIDTH + text_size(self._cards.cells, part + P.MASK_WIDTH)

    def _add_part(self, token: int, keys: Cards, key: int, allowed: int) -> None:
        tokens: Int64s = self.queue.tokens
        card = self.queue.add_word(keys, key, self._lexicon.cache.expect(keys, key, P.PLAIN))
        tokens[token + Q.PARTS] = tokens[token + Q.PARTS] or card
        tokens[token + Q.PART_COUNT] += 1
        may = mask_at(self._cards.cells, card + P.MAY) or self._any_tag(card)
        put_mask(self._cards.cells, card + P.MAY, may & allowed or may)

    def _any_tag(self, card: int) -> int:
        """An amalgam that has to stay whole takes any reading of its spelling."""
        cells: Int32s = self._cards.cells
        tags: int = 0
        for index in range(cells[card + P.CHOICE_COUNT]):
            tags |= 1 << cells[card + P.CHOICES + index * P.CHOICE_WIDTH + P.CHOICE_TAG]
        return tags

    def _add_twins(self, end: int) -> None:
        """For the tokens before `end` that may not be tagged yet."""
        tokens: Int64s = self.queue.tokens
        for index in range(max(self._twinned, self._count - MAX_IDIOM_TOKENS - 1), end):
            token = self.queue.back - (self._count - index) * Q.TOKEN_WIDTH
            card = tokens[token + Q.WRITTEN_OUT] or tokens[token + Q.WORD]
            if self._cards.cells[card + P.FLAGS] & P.MAY_HAVE_TWINS:
                is_cached = card == tokens[token + Q.WORD]
                tokens[token + Q.TWINNED] = self.queue.add_twinned(card, is_cached)
        self._twinned = max(self._twinned, end)
