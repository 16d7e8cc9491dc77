# compiled in engine
"""The XPOS of a reading, by the first of the pack's rules that it fits."""

from typing import Any, final

from stream_parser.engine.lexicon.reading_table import READING_FEATURES, READING_TAG
from stream_parser.native import Int32s, Int64s, int32s


@final
class FineTags:
    names: list[str]  # The first is empty, for a reading that has none.
    _rules: list[list[list[Any]]]  # by tag, in order: the name, features and forms of each
    _readings: Int64s
    _known: Int32s  # by reading: its number plus one, once found, if no form can change it

    def __init__(self, rules: list[list[list[Any]]], readings: Int64s) -> None:
        self.names = list(dict.fromkeys(["", *[rule[0] for own in rules for rule in own]]))
        self._rules = rules
        self._readings = readings
        self._known = int32s(len(readings) if rules else 1)

    def number(self, reading: int, word: str) -> int:
        """The place of its XPOS in `names`."""
        if not self._rules:
            return 0
        return self._known[reading] - 1 if self._known[reading] else self._search(reading, word)

    def _search(self, reading: int, word: str) -> int:
        needed: int
        found: int = 0
        is_general = True
        for name, needed, forms in self._rules[self._readings[reading + READING_TAG]]:
            if self._readings[reading + READING_FEATURES] & needed == needed:
                is_general = is_general and not forms
                if not forms or word in forms:
                    found = self.names.index(name)
                    break
        if is_general:
            self._known[reading] = found + 1
        return found
