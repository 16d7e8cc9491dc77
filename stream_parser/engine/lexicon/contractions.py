# compiled in engine
"""Cuts a token into words that keep their spelling, as don't is cut. A pack switches this on."""

from typing import Any, Final, final

from stream_parser.engine.lexicon.morphology import GUESSED, LISTED, Morphology
from stream_parser.engine.lexicon.shapes import SHAPE_MASK
from stream_parser.engine.words import Lexeme

MAX_ENDINGS: Final = 2
MIN_NAME: Final = 3  # letters before an ending that has no apostrophe


@final
class Contractions:
    """docs/packs.md describes the settings; training turns tags into masks."""

    morphology: Morphology
    endings: dict[str, int]  # the tags that each may have
    marked: tuple[str, ...]  # those that show in any word, the longest first
    unmarked: tuple[str, ...]
    words: dict[str, list[str]]

    def __init__(self, morphology: Morphology, settings: dict[str, Any]) -> None:
        self.morphology = morphology
        self.endings = settings["endings"]
        self.unmarked = tuple(settings["unmarked"])
        marked: list[str] = [ending for ending in self.endings if "'" in ending]
        self.marked = tuple(sorted(marked, key=len, reverse=True))
        self.words = settings["words"]

    def amalgam(self, lexeme: Lexeme) -> list[Any] | None:
        """The words, the tags that each may have, and whether the token may also stay whole."""
        word: str = lexeme.lower
        words: list[str] | None = self.words.get(word)
        if words is not None:
            return self._as_typed(lexeme, words, self.morphology.look_up(word, []) != GUESSED)
        if "'" in word:
            words = self._cut(word)
            if len(words) == 1 or self.morphology.look_up(word, []) == LISTED:
                return None
            return self._as_typed(lexeme, words, False)
        if lexeme.shape & SHAPE_MASK and word.endswith(self.unmarked):
            return self._unmarked_name(lexeme)
        return None

    def _cut(self, word: str) -> list[str]:
        ending: str
        words: list[str] = [word]
        for _ in range(MAX_ENDINGS):
            for ending in self.marked:
                host: str = words[0].removesuffix(ending)
                if host != words[0] and host.strip("'"):
                    words[:1] = [host, ending]
                    break
        return words

    def _unmarked_name(self, lexeme: Lexeme) -> list[Any] | None:
        """A known name with an ending, where the whole is neither a name nor a word."""
        ending: str
        word: str = lexeme.lower
        if self.morphology.is_name(word) or self.morphology.look_up(word, []) != GUESSED:
            return None
        for ending in self.unmarked:
            host: str = word.removesuffix(ending)
            if len(host) >= MIN_NAME and self.morphology.is_name(host):
                return self._as_typed(lexeme, [host, ending], True)
        return None

    def _as_typed(self, lexeme: Lexeme, words: list[str], may_stay_whole: bool) -> list[Any] | None:
        """The words take their capitals and apostrophes from the token."""
        part: str
        rest: str = lexeme.printed
        if len(rest) != len(lexeme.lower):
            rest = lexeme.spelling if len(lexeme.spelling) == len(lexeme.lower) else lexeme.lower
        if " " in rest:
            return None
        parts: list[str] = []
        tags: list[int] = []
        for part in words:
            tags.append(self.endings.get(part, 0) if parts else 0)
            parts.append(rest[: len(part)])
            rest = rest[len(part) :]
        return [parts, tags, may_stay_whole]
