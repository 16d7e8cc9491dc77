# compiled in text
"""Where a word or a number ends. Positions count glyphs; an `end` is one past the last."""

from typing import TYPE_CHECKING, Final, final

from stream_parser.native import Char, UInt8s
from stream_parser.text import kinds, lists
from stream_parser.text.bounds import MAX_CLITICS
from stream_parser.text.glyphs import Glyphs
from stream_parser.text.spelling import clean

if TYPE_CHECKING:  # It imports from this unit of compilation.
    from stream_parser.text.conventions import Conventions

DIGITS_IN_GROUP: Final = 3
DIGITS_IN_CODE: Final = 4  # at the end of a telephone number or a postal code


@final
class Words:
    _glyphs: Glyphs
    _kinds: UInt8s
    _has_inclusive: bool
    _cuts_at_hyphens: bool
    _spaces_thousands: bool
    _abbreviations: dict[str, int]

    def __init__(self, conventions: "Conventions", glyphs: Glyphs) -> None:
        self._glyphs = glyphs
        self._kinds = glyphs.kinds
        self._has_inclusive = len(conventions.inclusive) > 0
        self._cuts_at_hyphens = len(conventions.prefixes) > 0
        self._spaces_thousands = not conventions.thousands
        self._abbreviations = dict(conventions.abbreviations)

    def word_end(self, first: int) -> int:
        """The end of the word that starts with a letter or a digit, less any final period."""
        if self._kinds[first] != kinds.DIGIT and first and self._kinds[first - 1] == kinds.DIGIT:
            return self._unit_end(first) or self._run_end(first)
        part: int = first
        while True:
            end: int = self._run_end(part)
            if self._kinds[part] == kinds.DIGIT and self._unit_end(self._digits_end(part)):
                return self._digits_end(part)
            if self._kinds[end] == kinds.APOSTROPHE and self._is_elision(first, end + 1):
                return self._whole_end(first, end) or end + 1
            if self._kinds[end] == kinds.HYPHEN and self._only_clitics_follow(end):
                if self._may_be_last_syllable(end):
                    return self.clitic_end(end)
                return self._whole_end(first, end) or end
            following: int = self._next_part(first, part, end)
            if not following:
                return self._inclusive_end(self._suffix_end(end))
            part = following

    def clitic_end(self, hyphen: int) -> int:
        """The end of the longest clitic that starts at this hyphen, or 0."""
        short: int = self._run_end(self._after_hyphen(hyphen))
        sign: int = self._kinds[short]
        if sign == kinds.HYPHEN or sign == kinds.APOSTROPHE:
            long: int = self._run_end(self._after_hyphen(short))
            if self._glyphs.are_in(hyphen, long, lists.CLITICS):
                return long
            if sign == kinds.APOSTROPHE and self._kinds[short + 1] <= kinds.UPPER:
                return short + 1 if self._glyphs.are_in(hyphen, short + 1, lists.CLITICS) else 0
        return short if self._glyphs.are_in(hyphen, short, lists.CLITICS) else 0

    def ends_in_genitive(self, end: int) -> bool:
        """Whether the word that ends here may take in the apostrophe after it, as a plural does."""
        if self._kinds[end] != kinds.APOSTROPHE or self._kinds[end + 1] <= kinds.APOSTROPHE:
            return False
        return self._glyphs.are_in(end - 1, end + 1, lists.GENITIVES)

    def abbreviation_kind(self, first: int, period: int) -> int:
        """The kind of token that a word makes with the period after it, or UNKNOWN."""
        kind: int = kinds.UNKNOWN
        if self._glyphs.are_in(first, period + 1, lists.ABBREVIATIONS):  # in some case or other
            kind = self._abbreviations.get(clean(self._glyphs.typed(first, period + 1)), kind)
        if kind != kinds.UNKNOWN or self._kinds[period - 1] > kinds.UPPER:
            return kind
        if period - first == 1:
            return kinds.INITIAL if self._kinds[first] == kinds.UPPER else kinds.DOUBTFUL
        before: int = period - 2
        if self._kinds[before] == kinds.HYPHEN and before > first:
            before -= 1
        if self._kinds[before] != kinds.PERIOD:
            return kinds.UNKNOWN
        is_word: bool = self._run_end(first) - first > 1 and self._kinds[period - 1] == kinds.LOWER
        is_inclusive: bool = is_word and self._glyphs.are_in(period - 1, period, lists.INCLUSIVE)
        return kinds.UNKNOWN if is_inclusive else kinds.ABBREVIATION

    def ends_with_digit_group(self, first: int, end: int) -> bool:
        """Whether more thousands could follow this number after a space."""
        if not self._spaces_thousands:
            return False
        start: int = end
        while start > first and self._kinds[start - 1] == kinds.DIGIT:
            start -= 1
        if self._kinds[first] != kinds.DIGIT or not 0 < end - start <= DIGITS_IN_GROUP:
            return False
        if start == first:
            return self._glyphs.base(first) != "0"
        before: int = self._kinds[start - 1]
        return before > kinds.COMMA or before == kinds.HYPHEN

    def _run_end(self, index: int) -> int:
        while self._kinds[index] <= kinds.DIGIT:
            index += 1
        return index

    def _digits_end(self, index: int) -> int:
        while self._kinds[index] == kinds.DIGIT:
            index += 1
        return index

    def _after_hyphen(self, hyphen: int) -> int:
        wrapped: bool = self._kinds[hyphen + 1] == kinds.LINE_BREAK
        return hyphen + 2 if wrapped and self._kinds[hyphen + 2] <= kinds.DIGIT else hyphen + 1

    def _unit_end(self, first: int) -> int:
        """The end of a unit that is stuck to its number, as in 20m2 or 9h30, or 0."""
        end: int = first
        while self._kinds[end] <= kinds.UPPER:
            end += 1
        # One capital after a number is more often part of a code or a name.
        if end == first or (self._kinds[first] == kinds.UPPER and self._run_end(end) == first + 1):
            return 0
        if self._glyphs.are_in(first, self._run_end(end), lists.UNITS):
            return self._run_end(end)
        return end if self._glyphs.are_in(first, end, lists.UNITS) else 0

    def _is_elision(self, first: int, end: int) -> bool:
        if not self._glyphs.are_in(first, end, lists.ELISIONS):
            return False
        is_name: bool = (
            self._kinds[first] == kinds.UPPER
            and self._kinds[end] == kinds.UPPER
            and self._kinds[end + 1] == kinds.LOWER
            and not self._glyphs.are_in(end, end + 1, lists.ELIDE_BEFORE)
        )
        return not is_name

    def _only_clitics_follow(self, index: int) -> bool:
        if self._kinds[index - 1] == kinds.DIGIT:
            return False
        for _ in range(MAX_CLITICS):
            index = self.clitic_end(index)
            if not index:
                return False
            if self._kinds[index - 1] == kinds.APOSTROPHE:
                # A name such as Pont-l'Abbé has a capital here after a small letter.
                return self._kinds[index] == self._kinds[index - 2]
            if not self._joins_by_hyphen(index):
                return True
        return False

    def _may_be_last_syllable(self, hyphen: int) -> bool:
        """After the end of a line, only the lexicon can tell it from a clitic."""
        if self._kinds[hyphen + 1] != kinds.LINE_BREAK:
            return False
        end: int = self.clitic_end(hyphen)
        return not self._joins_by_hyphen(end) and self._glyphs.are_in(hyphen, end, lists.SYLLABLES)

    def _joins_by_hyphen(self, index: int) -> bool:
        if self._kinds[index] != kinds.HYPHEN:
            return False
        return self._kinds[self._after_hyphen(index)] <= kinds.DIGIT

    def _whole_end(self, first: int, end: int) -> int:
        """The end of the listed word that runs from `first` past the sign at `end`, or 0."""
        while self._joins_by_hyphen(end) or (
            self._kinds[end] == kinds.APOSTROPHE and self._kinds[end + 1] <= kinds.UPPER
        ):
            end = self._run_end(self._after_hyphen(end))
        return end if self._glyphs.are_in(first, end, lists.WHOLE) else 0

    def _suffix_end(self, end: int) -> int:
        while self._kinds[end] == kinds.OPEN_BRACKET:
            closing: int = self._run_end(end + 1)
            if self._kinds[closing] != kinds.CLOSE_BRACKET:
                break
            if not self._glyphs.are_in(end, closing + 1, lists.SUFFIXES):
                break
            end = closing + 1
        return end

    def _inclusive_end(self, end: int) -> int:
        """Take in the endings that follow a raised dot or their own sign, or that have brackets."""
        while self._kinds[end] < kinds.SPACE and self._has_inclusive:
            sign: int = self._kinds[end]
            if kinds.DIGIT <= sign <= kinds.DASH or self._kinds[end - 1] == kinds.DIGIT:
                break
            start: int = end if sign <= kinds.UPPER else end + 1
            stop: int = self._run_end(start)
            if not self._glyphs.are_in(end, stop, lists.INCLUSIVE):
                if self._glyphs.base(end) not in "(•⋅‧∙" or stop == start:
                    break
                if not self._glyphs.are_in(start, stop, lists.INCLUSIVE):
                    break
            if sign == kinds.OPEN_BRACKET:
                if self._kinds[stop] != kinds.CLOSE_BRACKET:
                    break
                stop += 1
            end = stop
        return end

    def _next_part(self, first: int, part: int, end: int) -> int:
        """Where the word goes on after the sign at `end`, or 0 if the sign is not inside it."""
        sign: int = self._kinds[end]
        if end == self._glyphs.count:
            return 0
        if sign == kinds.HYPHEN:
            is_inner: bool = self._joins_by_hyphen(end) and self._keeps_hyphen(first, part, end)
            return self._after_hyphen(end) if is_inner else 0
        if sign == kinds.PERIOD:
            return self._part_after_period(first, part, end)
        if self._kinds[end + 1] > kinds.DIGIT:
            return 0
        if sign >= kinds.SPACE:
            return end + 1 if self._is_next_digit_group(first, end) else 0
        return end + 1 if sign == kinds.APOSTROPHE or self._is_inner_sign(end) else 0

    def _keeps_hyphen(self, first: int, part: int, hyphen: int) -> bool:
        """Where hyphens part words, a prefix, a code and a wrapped line still keep theirs."""
        if not self._cuts_at_hyphens or self._kinds[hyphen + 1] == kinds.LINE_BREAK:
            return True
        if self._kinds[hyphen - 1] != kinds.DIGIT or self._kinds[hyphen + 1] != kinds.DIGIT:
            return self._glyphs.are_in(part, hyphen + 1, lists.PREFIXES)
        end: int = self._digits_end(hyphen + 1)
        if part > first and self._kinds[part - 1] == kinds.HYPHEN:
            return True
        if self._kinds[end] == kinds.HYPHEN and self._kinds[end + 1] == kinds.DIGIT:
            return True
        # Two numbers of one length are a range.
        is_code: bool = end - hyphen - 1 == DIGITS_IN_CODE and hyphen - part != DIGITS_IN_CODE
        return is_code and hyphen - part >= DIGITS_IN_GROUP

    def _is_next_digit_group(self, first: int, gap: int) -> bool:
        end: int = self._digits_end(gap + 1)
        return (
            self._kinds[gap] != kinds.WIDE_SPACE
            and end - gap - 1 == DIGITS_IN_GROUP
            and self.ends_with_digit_group(first, gap)
            and (self._kinds[end] > kinds.UPPER or self._unit_end(end) > 0)
        )

    def _is_inner_sign(self, index: int) -> bool:
        sign: Char = self._glyphs.base(index)
        before: int = self._kinds[index - 1]
        if sign in "_·":
            return True
        if before != self._kinds[index + 1]:
            return False
        if before == kinds.DIGIT:
            return sign in ",:/–"
        return before == kinds.UPPER and sign == "&"

    def _part_after_period(self, first: int, part: int, period: int) -> int:
        after: int = self._kinds[period + 1]
        if after == kinds.HYPHEN:
            initials: bool = period - part <= 2 and self._kinds[part] <= kinds.UPPER
            hyphenated: bool = initials and self._joins_by_hyphen(period + 1)
            return self._after_hyphen(period + 1) if hyphenated else 0
        if after > kinds.DIGIT:
            return 0
        if after == kinds.DIGIT and self._kinds[period - 1] != kinds.DIGIT:
            return 0 if self.abbreviation_kind(first, period) else period + 1
        if after == kinds.UPPER:
            # Initials before a name, or a space forgotten after a sentence.
            second: int = self._kinds[period + 2]
            if second == kinds.LOWER or second == kinds.APOSTROPHE:
                return 0
            if self._kinds[period - 1] == kinds.LOWER and second > kinds.PERIOD:
                return 0
        return period + 1
