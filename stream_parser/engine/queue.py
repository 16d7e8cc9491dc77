# compiled in engine
"""The tokens that wait for the core, each with a copy of the cards that it may need.

The core reads nothing else of the lexicon that can change, so it needs no lock.
"""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.packing import add_card, spellings_on
from stream_parser.engine.lexicon.variants import with_twins
from stream_parser.engine.words import Lexeme
from stream_parser.native import Int64s, clear_cells, grown, int64s, text_at

INITIAL_TOKENS: Final = 32

# tokens
WORD: Final = 0  # a card, as the next three are; 0 ends a sentence
WRITTEN_OUT: Final = 1  # replaces it once the next token has come; or 0
TWINNED: Final = 2  # replaces it when it is tagged, in hurried text; or 0
PARTS: Final = 3  # the first of the words that it may be split into, which lie end to end
PART_COUNT: Final = 4
IS_DOUBTFUL: Final = 5  # it may also stay whole
WHOLE_TAGS: Final = 6  # the tags that it gains if the input has it stay whole
START: Final = 7
END: Final = 8
SPACED: Final = 9
TYPING: Final = 10  # of the sentence, once this token is seen
CASING: Final = 11
TOKEN_WIDTH: Final = 12


@final
class Queue:
    tokens: Int64s
    cards: Cards
    front: int  # the next token for the core
    back: int  # cells of `tokens` in use
    _lexicon: Lexicon

    def __init__(self, lexicon: Lexicon, cards: Cards) -> None:
        self.tokens = int64s(INITIAL_TOKENS * TOKEN_WIDTH)
        self.cards = cards
        self._lexicon = lexicon
        self.clear()

    def clear(self) -> None:
        self.front = self.back = 0
        self.cards.clear()

    def add_token(self, typing: int, casing: int) -> int:
        """Append a token with no word yet. This may move `tokens`."""
        token = self.back
        self.back += TOKEN_WIDTH
        if self.back > len(self.tokens):
            self._grow()
        tokens: Int64s = self.tokens
        clear_cells(tokens, token, START)
        tokens[token + TYPING] = typing
        tokens[token + CASING] = casing
        return token

    def add_word(self, keys: Cards, key: int, code: int) -> int:
        """Add the card of a form, which has this code in the cache."""
        card = self._lexicon.cache.copy(keys, key, code, self.cards)
        if not card:
            as_new = code % P.SORTS == P.AS_NEW
            card = self.add_lexeme(self._lexicon.analyse(text_at(keys.cells, key), as_new))
            self._lexicon.cache.put(self.cards, card, code)
        return card

    def add_lexeme(self, lexeme: Lexeme) -> int:
        return add_card(self._lexicon, lexeme, self.cards)

    def add_twinned(self, plain: int, is_cached: bool) -> int:
        """Add a card like this one, with its twins; 0 if it has none."""
        key = plain + self.cards.cells[plain + P.TYPED]
        code = self._lexicon.cache.expect(self.cards, key, P.TWINNED)
        card = self._lexicon.cache.copy(self.cards, key, code, self.cards) if is_cached else 0
        if card:
            return card
        twinned: Lexeme | None = with_twins(self._lexicon, spellings_on(self.cards, plain))
        card = 0 if twinned is None else self.add_lexeme(twinned)
        if is_cached and card:
            self._lexicon.cache.put(self.cards, card, code)
        elif is_cached:
            self._lexicon.cache.clear_flag(self.cards, key, code - P.TWINNED, P.MAY_HAVE_TWINS)
        return card

    def _grow(self) -> None:
        self.tokens = grown(self.tokens, self.back)
