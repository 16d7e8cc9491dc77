# compiled in text
"""A stretch of text as a reader sees it, so that cutting does not depend on typography.

A glyph is a character with its accents and invisible neighbours, a whole emoji, or a run of
white space. Glyph i has the kind `kinds[i]`, covers `text[starts[i]:starts[i + 1]]`, and its
visible character is `text[bases[i]]`. Past the last glyph, the kinds read as SPACE.
"""

from typing import Final, final

from stream_parser.native import Char, Int32s, UInt8s, int32s
from stream_parser.text import kinds
from stream_parser.text.bounds import MAX_TOKEN_LENGTH
from stream_parser.text.characters import KINDS, classify
from stream_parser.text.lists import Lists

LOOK_AHEAD: Final = 8
JOINER: Final = 0x200D
FIRST_FLAG_LETTER: Final = 0x1F1E6
LAST_FLAG_LETTER: Final = 0x1F1FF


@final
class Glyphs:
    text: str
    count: int
    kinds: UInt8s
    starts: Int32s
    bases: Int32s
    has_rare_sign: bool
    _table: UInt8s
    _lists: Lists

    def __init__(self, lists: Lists) -> None:
        self.text = ""
        self.count = 0
        self.kinds = bytearray(MAX_TOKEN_LENGTH + LOOK_AHEAD)
        self.starts = int32s(MAX_TOKEN_LENGTH + 1)
        self.bases = int32s(MAX_TOKEN_LENGTH + 1)
        self.has_rare_sign = False
        self._table = KINDS
        self._lists = lists

    def read(self, text: str) -> None:
        """Take at most MAX_TOKEN_LENGTH characters, of which the first is not white space."""
        character: Char
        self.text = text
        self.count = 0
        self.has_rare_sign = False
        index: int
        last: int = kinds.UNKNOWN
        for index, character in enumerate(text):
            kind: int = self._table[ord(character)] or classify(ord(character))
            if kind > kinds.COMMA or last == kinds.INVISIBLE:
                last = self._add_rare(index, kind, last)
            else:
                self._add(index, kind)
                last = kind
        self.starts[self.count] = len(text)
        past: UInt8s = self.kinds
        count = self.count
        for index in range(LOOK_AHEAD):
            past[count + index] = kinds.SPACE

    def typed(self, first: int, end: int) -> str:
        return self.text[self.starts[first] : self.starts[end]]

    def are_in(self, first: int, end: int, bit: int) -> bool:
        """Whether one of the lists of the conventions holds these glyphs."""
        return self._lists.holding(self.text, self.starts[first], self.starts[end]) & bit != 0

    def base(self, index: int) -> Char:
        return self.text[self.bases[index]]

    def outline(self) -> str:
        """One character for each glyph, for regular expressions."""
        if self.count == len(self.text):
            return self.text
        return "".join([self.text[self.bases[index]] for index in range(self.count)])

    def _add(self, index: int, kind: int) -> None:
        count = self.count
        self.count = count + 1
        self.starts[count] = self.bases[count] = index
        self.kinds[count] = kind

    def _add_rare(self, index: int, kind: int, last: int) -> int:
        """Start a glyph or lengthen the last, whose kind is given; return its kind afterwards."""
        if last == kinds.INVISIBLE:
            # Having nothing on its left, it waits for the next visible character.
            if kind < kinds.INVISIBLE:
                self.kinds[self.count - 1] = kind
                self.bases[self.count - 1] = index
                self.has_rare_sign = True
        elif kind >= kinds.SPACE and last >= kinds.SPACE:
            broken: bool = kind == kinds.LINE_BREAK or last == kinds.LINE_BREAK
            self.kinds[self.count - 1] = kinds.LINE_BREAK if broken else kinds.WIDE_SPACE
        elif last == kinds.UNKNOWN or last >= kinds.SPACE or not self._clings(index, kind, last):
            self._add(index, kind)
            self.has_rare_sign = self.has_rare_sign or kind < kinds.MARK
        return self.kinds[self.count - 1]

    def _clings(self, index: int, kind: int, last: int) -> bool:
        if kind == kinds.MARK or kind == kinds.INVISIBLE:
            return True
        if kind != kinds.PICTURE or last != kinds.PICTURE:
            return False
        before: int = ord(self.text[index - 1])
        return before == JOINER or (
            FIRST_FLAG_LETTER <= before <= LAST_FLAG_LETTER
            and FIRST_FLAG_LETTER <= ord(self.text[index]) <= LAST_FLAG_LETTER
            and self.bases[self.count - 1] == index - 1
        )
