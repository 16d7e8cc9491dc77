# compiled
"""Notes how a sentence is typed, and reads its tokens accordingly."""

from typing import Any, Final, final

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.shapes import CAPITALISED, LOWER, NUMBER, SHAPE_MASK, UPPER
from stream_parser.engine.lexicon.variants import with_twins, written_out
from stream_parser.engine.words import ACCENTS_RESTORED, Lexeme
from stream_parser.native import Int64s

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
    chart: Chart
    lexicon: Lexicon
    _typing: int
    _casing: int
    _words: int
    _in_capitals: int
    _capitalised: int
    _is_cased: bool  # no later word can change `_casing`
    _short: int  # a row that may be shorthand, until the next token tells
    _short_is_first: bool

    def __init__(self, chart: Chart, lexicon: Lexicon) -> None:
        self.chart = chart
        self.lexicon = lexicon
        self.clear()

    def clear(self) -> None:
        self._typing = NO_ACCENT
        self._casing = ORDINARY
        self._words = self._in_capitals = self._capitalised = 0
        self._is_cased = self._short_is_first = False
        self._short = F.NOWHERE

    def see(self, row: int, lexeme: Lexeme) -> None:
        """Take the latest token, before any token up to two places earlier is tagged."""
        if self._short:
            self.settle_shorthand()
        if lexeme.is_short:
            self._short = row
            self._short_is_first = self._words == 0
        if lexeme.has_accent:
            self._typing &= ~NO_ACCENT
        shape = lexeme.shape & SHAPE_MASK
        if lexeme.respelled == ACCENTS_RESTORED and shape == LOWER:
            self._typing |= SLIP
        if not self._is_cased and shape <= UPPER:
            self._note_case(shape, len(lexeme.spelling))

    def prepare(self, row: int) -> None:
        """Give a word that is about to be tagged the manner so far, and its twins if need be."""
        cells: Int64s = self.chart.cells
        cells[row + F.TYPING] = self._typing
        cells[row + F.CASING] = self._casing
        if self._typing and not cells[row + F.PART]:
            twinned: Lexeme | None = with_twins(self.lexicon, self.chart.lexeme(row))
            if twinned is not None:
                self.chart.lexemes[row // F.WIDTH] = twinned
                cells[row + F.MAY] |= twinned.may
                cells[row + F.TWINS] = twinned.twins

    def settle_shorthand(self) -> None:
        """Write out the token that waits for this, by the first rule that fits it."""
        row = self._short
        self._short = F.NOWHERE
        if not row:
            return
        lexeme: Lexeme = self.chart.lexeme(row)
        for rule in self.lexicon.shorthand:
            full: str | None = rule["words"].get(lexeme.spelling.lower())
            if full is not None and self._fits(row, lexeme, rule):
                self.chart.spell(row, written_out(self.lexicon, lexeme, full))
                if lexeme.shape & SHAPE_MASK <= CAPITALISED:
                    self._typing |= SLIP
                return

    def _note_case(self, shape: int, length: int) -> None:
        self._words += 1
        self._in_capitals += shape == UPPER
        self._capitalised += shape == CAPITALISED
        with_capital = self._in_capitals + self._capitalised
        self._casing = ORDINARY
        if shape == LOWER and (length > LONGEST_SMALL_WORD or self._words == 1):
            self._is_cased = True
            if self._words == 1:
                self._casing = NO_CAPITAL
        elif with_capital == self._words and self._in_capitals > max(self._capitalised - 1, 1):
            self._casing = CAPITALS
        elif with_capital >= MIN_TITLE_WORDS:
            self._casing = TITLE_CASE

    def _fits(self, row: int, lexeme: Lexeme, rule: dict[str, Any]) -> bool:
        cells: Int64s = self.chart.cells
        previous = cells[row + F.PREVIOUS]
        following = cells[row + F.NEXT]
        if not self._allows(previous, rule["after"], rule["not_after"]):
            return False
        if not self._allows(following, rule["before"], rule["not_before"]):
            return False
        is_glued = following != F.NOWHERE and not cells[following + F.SPACED]
        shape = lexeme.shape & SHAPE_MASK
        if shape > NUMBER:  # A sign between two spaces means itself.
            is_glued = is_glued or (previous != F.NOWHERE and not cells[row + F.SPACED])
            return is_glued or not rule["doubtful"]
        length = len(lexeme.spelling)
        next_shape = cells[following + F.SHAPE] & SHAPE_MASK
        if length <= LONGEST_INITIALS:
            is_unit = cells[previous + F.SHAPE] & SHAPE_MASK == NUMBER
            is_initial = not self._short_is_first or CAPITALISED <= next_shape <= UPPER
            if is_unit or (shape != LOWER and is_initial):
                return False
            if length == 1 and is_glued and self.chart.lexeme(following).lower[0] != "?":
                return False
        if shape == UPPER:  # An acronym, unless all is in capitals.
            return self._casing == CAPITALS and not rule["doubtful"]
        if not rule["doubtful"]:
            return True
        is_casual = self._typing != 0 or self._casing == NO_CAPITAL or self._short_is_first
        return is_casual and following != F.NOWHERE and next_shape <= NUMBER

    def _allows(self, row: int, wanted: list[str], refused: list[str]) -> bool:
        word: str = self.chart.lexeme(row).lower if row else ""
        return word not in refused and (not wanted or word in wanted)
