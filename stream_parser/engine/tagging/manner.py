# compiled in engine
"""Notes how a sentence is typed, and writes out its shorthand accordingly."""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.shapes import CAPITALISED, LOWER, NUMBER, SHAPE_MASK, UPPER
from stream_parser.engine.lexicon.variants import spelled_as
from stream_parser.engine.words import ACCENTS_RESTORED, Lexeme
from stream_parser.native import Int32s

# The bits of `typing`, which is 0 in careful text.
NO_ACCENT: Final = 1
SLIP: Final = 2  # a word lacked its accents, or was shorthand

# The values of `casing`.
ORDINARY: Final = 0
CAPITALS: Final = 1
TITLE_CASE: Final = 2
NO_CAPITAL: Final = 3  # on the first word

LONGEST_SMALL_WORD: Final = 3  # that Title Case may leave without a capital
MIN_TITLE_WORDS: Final = 3
LONGEST_INITIALS: Final = 2


@final
class Manner:
    typing: int
    casing: int
    _lexicon: Lexicon
    _cards: Cards
    _words: int
    _in_capitals: int
    _capitalised: int
    _is_cased: bool  # no later word can change `casing`
    _is_first: bool  # no word came before the latest token

    def __init__(self, lexicon: Lexicon, cards: Cards) -> None:
        self._lexicon = lexicon
        self._cards = cards
        self.clear()

    def clear(self) -> None:
        self.typing = NO_ACCENT
        self.casing = ORDINARY
        self._words = self._in_capitals = self._capitalised = 0
        self._is_cased = self._is_first = False

    def see(self, card: int) -> None:
        """Take the latest token."""
        cells: Int32s = self._cards.cells
        self._is_first = self._words == 0
        if cells[card + P.FLAGS] & P.HAS_ACCENT:
            self.typing &= ~NO_ACCENT
        shape: int = cells[card + P.SHAPE] & SHAPE_MASK
        if cells[card + P.RESPELLED] == ACCENTS_RESTORED and shape == LOWER:
            self.typing |= SLIP
        if not self._is_cased and shape <= UPPER:
            self._note_case(shape, cells[card + P.LENGTH])

    def written_out(
        self,
        previous: Lexeme | None,
        lexeme: Lexeme,
        following: Lexeme | None,
        is_spaced: bool,
        is_next_spaced: bool,
    ) -> Lexeme | None:
        """What the latest token is short for, by the first rule that fits it."""
        leans_left = previous is not None and not is_spaced
        leans_right = following is not None and not is_next_spaced
        for rule in self._lexicon.shorthand:
            full: str | None = rule["words"].get(lexeme.spelling.lower())
            if full is None or not _allows(previous, rule["after"], rule["not_after"]):
                continue
            if not _allows(following, rule["before"], rule["not_before"]):
                continue
            if lexeme.shape & SHAPE_MASK > NUMBER:  # A sign between two spaces means itself.
                fits: bool = leans_left or leans_right or not rule["doubtful"]
            else:
                fits = self._fits(previous, lexeme, following, leans_right, rule["doubtful"])
            if fits:
                if lexeme.shape & SHAPE_MASK <= CAPITALISED:
                    self.typing |= SLIP
                return spelled_as(self._lexicon, lexeme, full)
        return None

    def _note_case(self, shape: int, length: int) -> None:
        self._words += 1
        self._in_capitals += shape == UPPER
        self._capitalised += shape == CAPITALISED
        with_capital = self._in_capitals + self._capitalised
        self.casing = ORDINARY
        if shape == LOWER and (length > LONGEST_SMALL_WORD or self._words == 1):
            self._is_cased = True
            if self._words == 1:
                self.casing = NO_CAPITAL
        elif with_capital == self._words and self._in_capitals > max(self._capitalised - 1, 1):
            self.casing = CAPITALS
        elif with_capital >= MIN_TITLE_WORDS:
            self.casing = TITLE_CASE

    def _fits(
        self,
        previous: Lexeme | None,
        lexeme: Lexeme,
        following: Lexeme | None,
        is_glued: bool,
        is_doubtful: bool,
    ) -> bool:
        shape = lexeme.shape & SHAPE_MASK
        length = len(lexeme.spelling)
        next_shape = LOWER if following is None else following.shape & SHAPE_MASK
        if length <= LONGEST_INITIALS:
            is_unit = previous is not None and previous.shape & SHAPE_MASK == NUMBER
            is_initial = not self._is_first or CAPITALISED <= next_shape <= UPPER
            if is_unit or (shape != LOWER and is_initial):
                return False
            if length == 1 and is_glued and following is not None and following.lower[0] != "?":
                return False
        if shape == UPPER:  # An acronym, unless all is in capitals.
            return self.casing == CAPITALS and not is_doubtful
        if not is_doubtful:
            return True
        is_casual = self.typing != 0 or self.casing == NO_CAPITAL or self._is_first
        return is_casual and following is not None and next_shape <= NUMBER


def _allows(neighbour: Lexeme | None, wanted: list[str], refused: list[str]) -> bool:
    word: str = "" if neighbour is None else neighbour.lower
    return word not in refused and (not wanted or word in wanted)
