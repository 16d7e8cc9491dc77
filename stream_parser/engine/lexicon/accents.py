# compiled in lexicon
"""Finds the known words that a spelling becomes once its accents are put back."""

from array import array
from typing import Any, Final, final

from stream_parser.engine.lexicon.morphology import ACCENTED, GUESSED, LISTED, Morphology, extend
from stream_parser.engine.words import has_any
from stream_parser.native import Int32s, code_at, int32s, is_ascii

MAX_ACCENTINGS: Final = 48  # spellings tried for a word
MAX_LENGTH: Final = 40
LIKELY_PROBES: Final = 2  # most keys that the filter lacks fail within these
GROUPS: Final = 128


@final
class Accents:
    """The filter holds each start of a word that ends in an accent, so few spellings are tried."""

    morphology: Morphology
    telling: str  # whoever types one of these types accents
    without_twins: frozenset[str]
    _bare: dict[int, str]
    _pairs: Int32s  # the codes of a bare letter and of an accented one, in turn
    _starts: Int32s  # in `_pairs`, for each remainder of a bare letter's code by GROUPS

    def __init__(self, morphology: Morphology, settings: dict[str, Any]) -> None:
        self.morphology = morphology
        self.telling = settings["telling"]
        self.without_twins = frozenset(settings["without_twins"])
        self._bare = {}
        for bare, accented in settings["letters"].items():
            self._bare.update(dict.fromkeys(map(ord, accented), bare))
        groups: list[list[int]] = [[] for _ in range(GROUPS)]
        for code, bare in self._bare.items():
            groups[ord(bare) % GROUPS] += [ord(bare), code]
        codes: list[int] = []
        self._starts = int32s(GROUPS + 1)
        for group in range(GROUPS):
            codes += groups[group]
            self._starts[group + 1] = len(codes)
        self._pairs = array("i", codes)

    def are_in(self, word: str) -> bool:
        return has_any(word, self.telling)

    def added(self, word: str) -> list[str]:
        """The known words that have more accents than this one, listed words first."""
        tried: list[str] = []
        if len(word) <= MAX_LENGTH:
            self._walk(word, 0, ACCENTED, tried)
        if not tried:
            return tried
        found: list[str] = []
        for spelling in tried:
            source = self.morphology.look_up(spelling, [])
            if source != GUESSED:
                found.insert(0 if source == LISTED else len(found), spelling)
        return found

    def corrected(self, word: str) -> list[str]:
        """The known words with the same letters as this one, whatever their accents."""
        if is_ascii(word):
            return []
        bare: str = word.translate(self._bare)
        known: list[str] = [bare] if self.morphology.look_up(bare, []) != GUESSED else []
        return self.added(bare) + known

    def _walk(self, word: str, start: int, key: int, tried: list[str]) -> None:
        self._prefetch(word, start, key)
        for place in range(start, len(word)):
            code = code_at(word, place)
            for pair in range(self._starts[code % GROUPS], self._starts[code % GROUPS + 1], 2):
                if self._pairs[pair] == code and len(tried) < MAX_ACCENTINGS:
                    longer = extend(key, self._pairs[pair + 1])
                    if self.morphology.in_filter(longer):
                        spelling: str = (
                            word[:place] + chr(self._pairs[pair + 1]) + word[place + 1 :]
                        )
                        tried.append(spelling)
                        self._walk(spelling, place + 1, longer, tried)
            key = extend(key, code)

    def _prefetch(self, word: str, start: int, key: int) -> None:
        """Each try misses the processor's cache, so start them all at once."""
        for place in range(start, len(word)):
            code = code_at(word, place)
            for pair in range(self._starts[code % GROUPS], self._starts[code % GROUPS + 1], 2):
                if self._pairs[pair] == code:
                    self.morphology.prefetch_filter(
                        extend(key, self._pairs[pair + 1]), LIKELY_PROBES
                    )
            key = extend(key, code)


def first_accented(
    morphology: Morphology, letters: dict[str, list[str]], typed: str, capitals: int
) -> str:
    """For a pack with `bare_capitals`: the known spelling with fewest accents on its capitals."""
    spellings: list[tuple[str, int]] = [(typed, 0)]
    word: str
    start: int
    for word, start in spellings:
        for place in range(start, capitals):
            for accented in letters.get(word[place : place + 1], ()):
                tried: str = word[:place] + accented + word[place + 1 :]
                if morphology.look_up(tried, []) != GUESSED:
                    return tried
                if len(spellings) == MAX_ACCENTINGS:
                    return ""
                spellings.append((tried, place + 1))
    return ""
