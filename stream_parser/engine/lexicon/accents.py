# compiled in engine
"""Finds the known words that a spelling becomes once its accents are put back."""

from array import array
from typing import Any, Final, final

from stream_parser.engine.lexicon.morphology import (
    ACCENTED,
    GUESSED,
    LIKELY_PROBES,
    LISTED,
    Morphology,
    extend,
)
from stream_parser.engine.words import has_any
from stream_parser.native import Int32s, int32s, is_ascii, undivided

MAX_ACCENTINGS: Final = 48  # spellings tried for a word
MAX_LENGTH: Final = 40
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
    _tries: int  # of the word at hand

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
        found: list[str] = []
        if len(word) <= MAX_LENGTH:
            with undivided():
                self.morphology.spell(word)
                self._tries = 0
                self._expect()
                self._walk(1, ACCENTED, found)
        return found

    def may_open(self, word: str) -> bool:
        """Whether an accent on its first letter alone makes a known word."""
        with undivided():
            self.morphology.spell(word)
            letters: Int32s = self.morphology.letters
            code: int = letters[1]
            for pair in range(
                self._starts[code & GROUPS - 1], self._starts[(code & GROUPS - 1) + 1], 2
            ):
                letters[1] = self._pairs[pair + 1]
                if self._pairs[pair] == code and self.morphology.recognise() != GUESSED:
                    return True
            return False

    def corrected(self, word: str) -> list[str]:
        """The known words with the same letters as this one, whatever their accents."""
        if is_ascii(word):
            return []
        bare: str = word.translate(self._bare)
        known: list[str] = [bare] if self.morphology.look_up(bare, []) != GUESSED else []
        return self.added(bare) + known

    def _walk(self, start: int, key: int, found: list[str]) -> None:
        """Try each accent from a place on, in the morphology's letters, and take it off again."""
        letters: Int32s = self.morphology.letters
        pairs: Int32s = self._pairs
        for place in range(start, self.morphology.end):
            code: int = letters[place]
            group = code & GROUPS - 1
            for pair in range(self._starts[group], self._starts[group + 1], 2):
                longer = extend(key, pairs[pair + 1])
                is_open = pairs[pair] == code and self._tries < MAX_ACCENTINGS
                if is_open and self.morphology.in_filter(longer):
                    letters[place] = pairs[pair + 1]
                    self._try(found)
                    self._walk(place + 1, longer, found)
                    letters[place] = code
            key = extend(key, code)

    def _expect(self) -> None:
        """Each try misses the processor's cache, so start those of one accent all at once."""
        letters: Int32s = self.morphology.letters
        key: int = ACCENTED
        for place in range(1, self.morphology.end):
            group = letters[place] & GROUPS - 1
            for pair in range(self._starts[group], self._starts[group + 1], 2):
                self.morphology.expect_key(extend(key, self._pairs[pair + 1]), LIKELY_PROBES)
            key = extend(key, letters[place])

    def _try(self, found: list[str]) -> None:
        self._tries += 1
        source = self.morphology.recognise()
        if source != GUESSED:
            spelling: str = ""
            for place in range(1, self.morphology.end):
                spelling += chr(self.morphology.letters[place])
            found.insert(0 if source == LISTED else len(found), spelling)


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
