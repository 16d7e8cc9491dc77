# compiled in text
"""The word lists of the conventions, searched for a stretch of text with no string made."""

from array import array
from typing import Any, Final, final

from stream_parser.native import Int32s, Int64s, code_at, int64s
from stream_parser.text.spelling import CURLY_APOSTROPHE, clean

# A bit for each list, in the order of NAMES.
ELISIONS: Final = 1 << 0
ELIDE_BEFORE: Final = 1 << 1
CLITICS: Final = 1 << 2
SYLLABLES: Final = 1 << 3
WHOLE: Final = 1 << 4
INCLUSIVE: Final = 1 << 5
EMPHASIS: Final = 1 << 6
SUFFIXES: Final = 1 << 7
UNITS: Final = 1 << 8
PREFIXES: Final = 1 << 9
GENITIVES: Final = 1 << 10
STARTERS: Final = 1 << 11
ABBREVIATIONS: Final = 1 << 12
NAMES = (
    *("elisions", "elide_before", "clitics", "syllables", "whole", "inclusive", "emphasis"),
    *("suffixes", "units", "prefixes", "genitives", "starters", "abbreviations"),
)

# An entry holds the key of a word above the bits of its lists.
LIST_BITS: Final = 16
KEY_MASK: Final = (1 << 46) - 1
KEY_FACTOR: Final = 92821
APOSTROPHE: Final = 0x27
FOLDED_CODES: Final = 0x100


def _folded(character: str) -> int:
    """What a character becomes in any key; 0 if that takes a closer look."""
    return ord(character.lower()) if character.isprintable() and character not in " `´" else 0


_FOLDED = array("i", [_folded(chr(code)) for code in range(FOLDED_CODES)])


@final
class Lists:
    words: list[frozenset[str]]
    _entries: Int64s
    _mask: int
    _folded: Int32s

    def __init__(self, lists: list[frozenset[str]]) -> None:
        """They come in the order of NAMES, each word clean and in lower case."""
        self.words = lists
        self._mask = (2 << sum(map(len, lists)).bit_length()) - 1
        self._entries = int64s(self._mask + 1)
        self._folded = _FOLDED
        for bit in range(len(lists)):
            for word in lists[bit]:
                key = _key_of(word)
                self._entries[self._place(key)] |= key << LIST_BITS | 1 << bit

    def __reduce__(self) -> tuple[Any, ...]:
        return Lists, (self.words,)

    def holding(self, text: str, first: int, end: int) -> int:
        """A bit for each list that holds `text[first:end]`, once it is clean and in lower case."""
        key: int = 1
        for index in range(first, end):
            code = code_at(text, index)
            if code < FOLDED_CODES and self._folded[code]:
                key = _extended(key, self._folded[code])
            elif code == CURLY_APOSTROPHE:
                key = _extended(key, APOSTROPHE)
            else:
                key = _key_of(clean(text[first:end]).lower())
                break
        return self._entries[self._place(key)] & (1 << LIST_BITS) - 1

    def _place(self, key: int) -> int:
        """Of its entry, or of an empty one."""
        place = key & self._mask
        while self._entries[place] and self._entries[place] >> LIST_BITS != key:
            place = place + 1 & self._mask
        return place


def _key_of(word: str) -> int:
    key: int = 1
    for index in range(len(word)):
        key = _extended(key, code_at(word, index))
    return key


def _extended(key: int, code: int) -> int:
    return (key ^ code) * KEY_FACTOR + (key >> 23) & KEY_MASK
