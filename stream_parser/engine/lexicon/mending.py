# compiled in engine
"""Finds the word behind a spelling that is broken, inclusive, altered or drawn out."""

from typing import Any, Final, final

from stream_parser.engine.lexicon.accents import MAX_LENGTH, Accents
from stream_parser.engine.lexicon.morphology import GUESSED, LISTED, Morphology
from stream_parser.engine.lexicon.shapes import COMPOUND, LOWER, SHAPE_MASK, UPPER
from stream_parser.native import Char, code_at

MIN_WORD: Final = 2
MIN_PART_OF_COMPOUND: Final = 4  # a shorter word is as likely to be a syllable
MIN_LAUGH: Final = 5


@final
class Mender:
    """docs/packs.md describes the settings."""

    morphology: Morphology
    accents: Accents
    inclusive: frozenset[str]
    plurals: list[list[str]]
    plural_marks: tuple[str, ...]
    endings: list[list[str]]
    altered: tuple[str, ...]

    def __init__(self, morphology: Morphology, accents: Accents, settings: dict[str, Any]) -> None:
        self.morphology = morphology
        self.accents = accents
        self.inclusive = frozenset(settings["inclusive"])
        self.plurals = settings["plurals"]
        self.plural_marks = tuple([pair[1][len(pair[1]) - 1 :] for pair in self.plurals])
        self.endings = settings["endings"]
        self.altered = tuple([pair[0] for pair in self.endings])

    def mend(self, word: str, shape: int) -> str:
        """The word that an unknown lower-case spelling stands for, or an empty string."""
        if len(word) > MAX_LENGTH:
            return ""
        mended: str = self._without_inclusive_endings(word) if shape & COMPOUND else ""
        if not mended and word.endswith(self.altered):
            mended = self._with_ending(word, self.endings)
        return mended or self._shortened(word, shape & SHAPE_MASK)

    def rejoin(self, left: str, right: str) -> str:
        """The word that the end of a line cut after `left`, with a hyphen only if it is its own."""
        compound: str = f"{left}-{right}"
        joined: str = left + right
        if self._is_known(compound.lower()) or self.morphology.is_name(compound.lower()):
            return compound
        if not (left[len(left) - 1 :].isalpha() and right[:1].isalpha()):
            return compound
        if right[:1].isupper() and not left.isupper():
            return compound
        if self._is_known(joined.lower()) or self.morphology.is_name(joined.lower()):
            return joined
        is_compound = self._is_part(left) and self._is_part(right)
        return compound if is_compound or self.is_clitic(right) else joined

    def is_clitic(self, piece: str) -> bool:
        return self.morphology.look_up("-" + piece.lower(), []) == LISTED

    def _is_part(self, piece: str) -> bool:
        return len(piece) >= MIN_PART_OF_COMPOUND and self._is_known(piece.lower())

    def _is_known(self, word: str) -> bool:
        return self.morphology.look_up(word, []) != GUESSED or len(self.accents.added(word)) > 0

    def _without_inclusive_endings(self, word: str) -> str:
        pieces: list[str] = _pieces(word)
        kept: int = len(pieces)
        while kept > 1 and pieces[kept - 1] in self.inclusive:
            kept -= 1
        base: str = "-".join(pieces[:kept])
        if kept == len(pieces) or len(base) < MIN_WORD or not word.startswith(base):
            return ""
        last: str = pieces[len(pieces) - 1]
        needs_plural = last.endswith(self.plural_marks) and not base.endswith(self.plural_marks)
        plural: str = self._with_ending(base, self.plurals) if needs_plural else ""
        if plural or self._is_known(base):
            return plural or base
        if self._is_known("".join(pieces)):
            return "".join(pieces)
        if word[len(base)] in ".-":
            return ""
        return base + self.plurals[0][1] if needs_plural else base

    def _with_ending(self, word: str, pairs: list[list[str]]) -> str:
        for typed, listed in pairs:
            if word.endswith(typed) and len(word) > len(typed):
                tried: str = word[: len(word) - len(typed)] + listed
                if self._is_known(tried):
                    return tried
        return ""

    def _shortened(self, word: str, shape: int) -> str:
        """A letter typed three times or more; in a listed word, a last letter or a syllable too."""
        size = len(word)
        if size <= MIN_WORD or shape > UPPER:
            return ""
        for index in range(2, size):
            if code_at(word, index) == code_at(word, index - 1) == code_at(word, index - 2):
                return self._without_runs(word)
        if code_at(word, size - 1) == code_at(word, size - 2) and shape == LOWER:
            return self._if_listed(word[: size - 1])
        if size >= MIN_LAUGH and word[0] == word[2] and word[1] == word[3]:
            return "" if word.strip(word[:2]) else self._if_listed(word[:4])
        return ""

    def _without_runs(self, word: str) -> str:
        single: str = ""
        double: str = ""
        start: int = 0
        for end in range(1, len(word) + 1):
            if end == len(word) or word[end] != word[start]:
                double += word[start : min(end, start + 2)]
                single += word[start : end if end - start <= 2 else start + 1]
                start = end
        if len(single) < MIN_WORD:
            return ""
        return single if self._is_known(single) else double if self._is_known(double) else ""

    def _if_listed(self, word: str) -> str:
        return word if self.morphology.look_up(word, []) == LISTED else ""


def _pieces(word: str) -> list[str]:
    """Between the signs that set off an inclusive ending. Ordinary words hold some as well."""
    character: Char
    pieces: list[str] = []
    start: int = 0
    end: int
    for end, character in enumerate(word + " "):
        if character in "·•⋅‧∙/().- ":
            if start < end:
                pieces.append(word[start:end])
            start = end + 1
    return pieces
