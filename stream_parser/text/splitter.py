# compiled in text
"""Split a short stretch of text into tokens."""

import re
from typing import TYPE_CHECKING, Final, final

from stream_parser.native import Int32s, UInt8s, int32s
from stream_parser.text import kinds, lists
from stream_parser.text.bounds import MAX_TOKEN_LENGTH
from stream_parser.text.glyphs import Glyphs
from stream_parser.text.words import Words

if TYPE_CHECKING:  # It imports from this unit of compilation.
    from stream_parser.text.conventions import Conventions

MAX_ITEM_DIGITS: Final = 2


@final
class Splitter:
    """After `split`, token i is `text[starts[i]:ends[i]]`, of `kinds[i]`, and follows `gaps[i]`."""

    count: int
    starts: Int32s
    ends: Int32s
    kinds: UInt8s
    gaps: UInt8s
    _glyphs: Glyphs
    _glyph_kinds: UInt8s
    _words: Words
    _rare_shapes: str
    _telling_signs: str
    _rare_pattern: re.Pattern[str] | None
    _kind: int
    _last_first: int

    def __init__(self, conventions: "Conventions") -> None:
        self.count = 0
        self.starts = int32s(MAX_TOKEN_LENGTH)
        self.ends = int32s(MAX_TOKEN_LENGTH)
        self.kinds = bytearray(MAX_TOKEN_LENGTH)
        self.gaps = bytearray(MAX_TOKEN_LENGTH)
        self._glyphs = Glyphs(conventions.lists)
        self._glyph_kinds = self._glyphs.kinds
        self._words = Words(conventions, self._glyphs)
        self._rare_shapes = conventions.rare_shapes
        self._telling_signs = conventions.telling_signs
        self._rare_pattern = None
        self._kind = kinds.UNKNOWN
        self._last_first = 0

    def split(self, text: str, gap: int) -> None:
        """Take 1 to MAX_TOKEN_LENGTH characters that neither start nor end with white space."""
        glyphs: Glyphs = self._glyphs
        glyphs.read(text)
        is_rare: bool = glyphs.has_rare_sign and glyphs.count > 1 and self._has_telling_sign(text)
        outline: str = glyphs.outline() if is_rare else ""
        self.count = 0
        first: int = 0
        while first < glyphs.count:
            self._kind = self._glyph_kinds[first]
            if self._kind >= kinds.SPACE:
                gap = kinds.LINE_BREAK if self._kind == kinds.LINE_BREAK else kinds.SPACE
                first += 1
                continue
            end: int = self._rare_shape_end(outline, first) if outline else 0
            end = end or self._token_end(first, gap)
            self._add(first, end, gap)
            first = end
            gap = kinds.NO_GAP

    def settled(self) -> int:
        """How many tokens stay as they are whatever comes after the white space that follows."""
        last: int = self.count - 1
        first: int = self._last_first
        end: int = self._glyphs.count
        if self.kinds[last] == kinds.INVISIBLE:
            return last
        if self._glyph_kinds[end - 1] == kinds.DIGIT:
            first += self._glyph_kinds[first] == kinds.HYPHEN
            return last if self._words.ends_with_digit_group(first, end) else self.count
        return self.count

    def settled_at_line_break(self) -> int:
        """The same before a line break, which may also have cut a word at its hyphen."""
        first: int = self._last_first
        if first == 0 or first + 1 != self._glyphs.count:
            return self.settled()
        before: int = self._glyph_kinds[first - 1]
        if self._glyph_kinds[first] != kinds.HYPHEN or before > kinds.PERIOD:
            return self.settled()
        # The whole run is split again, since its last piece decides where clitics start.
        index: int = self.count - 1
        while index > 0 and self.gaps[index] == kinds.NO_GAP:
            index -= 1
        return index

    def _add(self, first: int, end: int, gap: int) -> None:
        self.starts[self.count] = self._glyphs.starts[first]
        self.ends[self.count] = self._glyphs.starts[end]
        self.kinds[self.count] = self._kind
        self.gaps[self.count] = gap
        self._last_first = first
        self.count += 1

    def _has_telling_sign(self, text: str) -> bool:
        for character in text:  # noqa: SIM110
            if character in self._telling_signs:
                return True
        return False

    def _rare_shape_end(self, outline: str, first: int) -> int:
        if self._rare_pattern is None:
            self._rare_pattern = re.compile(self._rare_shapes)
        found = self._rare_pattern.match(outline, first)
        if found is None:
            return 0
        end: int = found.end()
        if self._kind > kinds.DIGIT:
            is_smiley: bool = self._kind == kinds.COLON or found.group()[0] in "=^("
            self._kind = kinds.PICTURE if is_smiley else kinds.SYMBOL
        elif "/" in found.group() or "@" in found.group():
            self._kind = kinds.SYMBOL  # An address may start a sentence without a capital.
        return end

    def _token_end(self, first: int, gap: int) -> int:
        """The end of the token that starts here. Refines `_kind`, the kind of its first glyph."""
        kind: int = self._kind
        if kind <= kinds.DIGIT:
            return self._word_end(first, gap)
        if kind == kinds.HYPHEN:
            return self._hyphen_end(first, gap)
        if kind == kinds.PERIOD or kind == kinds.ELLIPSIS:
            end: int = self._run_end(first, kinds.PERIOD, kinds.ELLIPSIS)
            if end > first + 1:
                self._kind = kinds.ELLIPSIS
            return end
        if kind == kinds.EXCLAMATION:
            return self._run_end(first, kind, kind)
        if kind == kinds.QUOTE or kind == kinds.APOSTROPHE:
            self._kind = self._quote_kind(first)
        elif kind == kinds.SYMBOL and self._glyphs.base(first) in "*=_~#":
            end = self._repeat_end(first)
            if self._closes_emphasis(first, end):
                self._kind = kinds.PICTURE  # Like one, it stays with the sentence before it.
            return end
        return first + 1

    def _word_end(self, first: int, gap: int) -> int:
        end: int = self._words.word_end(first)
        sign: int = self._glyph_kinds[end]
        if sign == kinds.PERIOD and self._glyph_kinds[end + 1] != kinds.PERIOD:
            kind: int = self._words.abbreviation_kind(first, end)
            is_unit: bool = first > 0 and self._glyph_kinds[first - 1] == kinds.DIGIT
            if kind != kinds.UNKNOWN and not is_unit:
                self._kind = kind
                return end + 1
        if sign == kinds.APOSTROPHE and self._words.ends_in_genitive(end):
            self._kind = kinds.APOSTROPHE_WORD
            return end + 1
        if gap == kinds.LINE_BREAK and self._is_item_number(first, end):
            self._kind = kinds.ITEM_NUMBER
        return end

    def _is_item_number(self, first: int, end: int) -> bool:
        sign: int = self._glyph_kinds[end]
        if sign != kinds.PERIOD and sign != kinds.CLOSE_BRACKET:
            return False
        longest: int = MAX_ITEM_DIGITS if self._kind == kinds.DIGIT else 1
        return end - first <= longest and end + 1 == self._glyphs.count

    def _hyphen_end(self, first: int, gap: int) -> int:
        before: int = self._glyph_kinds[first - 1] if first else kinds.SPACE
        if before <= kinds.UPPER or gap == kinds.SPACE:
            end: int = self._words.clitic_end(first)
            if end and (before <= kinds.UPPER or self._glyph_kinds[first + 1] == kinds.LOWER):
                self._kind = kinds.LOWER
                return end
        is_free: bool = before >= kinds.SPACE or before == kinds.OPEN_BRACKET
        if is_free and self._glyph_kinds[first + 1] == kinds.DIGIT:
            self._kind = kinds.DIGIT
            return self._words.word_end(first + 1)
        self._kind = kinds.DASH
        return self._run_end(first, kinds.HYPHEN, kinds.HYPHEN)

    def _quote_kind(self, index: int) -> int:
        """A straight quote opens if it leans on a word to its right, and closes if to its left."""
        before: int = self._glyph_kinds[index - 1] if index else kinds.SPACE
        leans_left: bool = before <= kinds.EXCLAMATION and before != kinds.APOSTROPHE
        leans_left = leans_left or before == kinds.CLOSE_BRACKET
        leans_right: bool = self._glyph_kinds[index + 1] <= kinds.DIGIT
        if leans_left == leans_right:
            return kinds.QUOTE
        return kinds.CLOSE_QUOTE if leans_left else kinds.OPEN_QUOTE

    def _closes_emphasis(self, first: int, end: int) -> bool:
        if not first or self._glyph_kinds[first - 1] >= kinds.SPACE:
            return False
        is_mark: bool = self._glyphs.are_in(first, first + 1, lists.EMPHASIS)
        return is_mark and self._glyph_kinds[end] > kinds.DIGIT

    def _run_end(self, index: int, one: int, other: int) -> int:
        while self._glyph_kinds[index] == one or self._glyph_kinds[index] == other:
            index += 1
        return index

    def _repeat_end(self, first: int) -> int:
        end: int = first + 1
        while end < self._glyphs.count and self._glyphs.base(end) == self._glyphs.base(first):
            end += 1
        return end
