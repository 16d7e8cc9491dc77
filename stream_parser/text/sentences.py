# compiled in text
"""Decide where sentences end, looking no further than the second token of the next one."""

from typing import TYPE_CHECKING, Final, final

from stream_parser.text import kinds
from stream_parser.text.bounds import MAX_BRACKET_TOKENS, MAX_SENTENCE_TOKENS
from stream_parser.text.characters import APOSTROPHES, classify
from stream_parser.text.lists import STARTERS, Lists
from stream_parser.text.sink import TokenSink
from stream_parser.text.spelling import clean

if TYPE_CHECKING:  # It imports from this unit of compilation.
    from stream_parser.text.conventions import Conventions

NO_STOP: Final = 0
# A word longer than this is unlikely to be an abbreviation that the conventions lack.
LONGEST_ABBREVIATION: Final = 5
LONGEST_LABEL: Final = 3  # in tokens
MIN_HEADLINE_TOKENS: Final = 2  # One word with a capital is no sign of Title Case.


@final
class SentenceCutter:
    """Passes tokens on to the sink, with the ends of sentences between them."""

    _sink: TokenSink
    _lines: bool
    _lists: Lists
    _joiners: frozenset[str]
    _openers: frozenset[str]
    _headline_words: frozenset[str]
    _stops: frozenset[str]
    _dashes: frozenset[str]
    # Kept until the next token tells: a word whose period may be a stop, or a capitalised word
    # or a dash that may open a sentence with no stop before it.
    _held: str
    _held_start: int
    _held_gap: int
    _held_kind: int
    _previous: str
    _previous_kind: int
    # If the end is not 0, the previous token is still to be cut from `_previous`.
    _previous_first: int
    _previous_end: int
    _open_quotes: int
    _quote: str  # The last one that opened.
    # The rest describes the sentence so far.
    _count: int
    _first: str
    _line_opener: int  # The kind of its first token, if that began a line.
    _first_word_kind: int
    _is_one_line: bool
    _opens_in_capitals: bool  # with a word of three letters or more
    _may_be_headline: bool  # All its words have a capital, but for those that a headline spares.
    _is_between_dashes: bool
    _open_brackets: int
    _bracket_position: int
    # The kind of the token that may have ended it, the word before that, and whether a closing
    # quote or bracket came since.
    _stop: int
    _stopped_word: str
    _stop_is_enclosed: bool

    def __init__(self, conventions: "Conventions", sink: TokenSink, lines: bool) -> None:
        self._sink = sink
        self._lines = lines
        self._lists = conventions.lists
        self._joiners = conventions.joiners
        self._openers = conventions.openers
        self._headline_words = conventions.headline_words
        self._stops = conventions.stops
        self._dashes = conventions.dashes
        self._held = self._first = self._quote = self._previous = self._stopped_word = ""
        self._held_start = self._held_gap = self._held_kind = 0
        self._previous_kind = self._line_opener = kinds.UNKNOWN
        self._open_quotes = self._bracket_position = self._previous_first = self._previous_end = 0
        self._is_one_line = self._stop_is_enclosed = False
        self._reset()

    def add_in(self, text: str, first: int, end: int, start: int, gap: int, kind: int) -> None:
        """Take the next token, `text[first:end]`; `gap` is NO_GAP, SPACE or LINE_BREAK."""
        if self._decides_nothing(text, first, end, gap, kind):
            self._sink.token_in(text, first, end, start, gap != kinds.NO_GAP)
            self._count += 1
            self._previous, self._previous_kind = text, kind
            self._previous_first, self._previous_end = first, end
            return
        if self._previous_end:
            self._previous = self._previous[self._previous_first : self._previous_end]
            self._previous_end = 0
        self._add(text[first:end], start, gap, kind)

    def end_paragraph(self) -> None:
        if self._held_kind:
            self._release(False)
        if self._count:
            self._end(True, False)
        self._open_quotes = 0

    def cut(self) -> None:
        """End the sentence in the middle of a token that has reached its bound."""
        if self._held_kind:
            self._release(True)
        self._end(False, True)

    def _decides_nothing(self, text: str, first: int, end: int, gap: int, kind: int) -> bool:
        """Most tokens are a word, a number or a comma in mid-sentence, and need no string."""
        if self._held_kind or self._stop or self._may_be_headline or gap == kinds.LINE_BREAK:
            return False
        if self._first_word_kind == kinds.UNKNOWN or self._count == MAX_SENTENCE_TOKENS:
            return False
        if kind == kinds.UPPER:
            return not (self._opens_in_capitals or self._lists.holding(text, first, end) & STARTERS)
        return kind == kinds.LOWER or kind == kinds.DIGIT or kind == kinds.COMMA

    def _add(self, form: str, start: int, gap: int, kind: int) -> None:
        if kind == kinds.APOSTROPHE_WORD:
            self._add_apostrophe_word(form, start, gap)
            return
        if self._held_kind == kinds.UPPER or self._held_kind == kinds.DASH:
            if self._held_opens(form, gap, kind):
                self._end(True, False)
            self._release(True)
        elif self._held_kind:
            self._release(self._is_abbreviation(form, gap, kind))
        if kind == kinds.QUOTE:
            kind = kinds.CLOSE_QUOTE if self._open_quotes else kinds.OPEN_QUOTE
        may_end: bool = self._stop != NO_STOP or gap == kinds.LINE_BREAK
        if may_end and self._count and not self._lines and self._ends_before(form, gap, kind):
            self._end(gap != kinds.NO_GAP, False)
        is_held: bool = kind == kinds.INITIAL or kind == kinds.DOUBTFUL
        if (kind == kinds.UPPER or kind == kinds.DASH) and gap != kinds.NO_GAP:
            is_held = self._may_open(form, kind)
        if is_held:
            self._held = form
            self._held_start = start
            self._held_gap = gap
            self._held_kind = kind
        else:
            self._emit(form, start, gap, kind)

    def _add_apostrophe_word(self, form: str, start: int, gap: int) -> None:
        size: int = len(form)
        if self._open_quotes and clean(self._quote) == "'":
            size = max([form.rfind(sign) for sign in APOSTROPHES])
        self._add(form[:size], start, gap, _case_of(form))
        if size < len(form):
            self._add(form[size:], start + size, kinds.NO_GAP, kinds.CLOSE_QUOTE)

    def _end(self, spaced: bool, cut: bool) -> None:
        self._sink.end_sentence(spaced, cut)
        self._reset()

    def _reset(self) -> None:
        self._count = self._open_brackets = 0
        self._is_between_dashes = self._opens_in_capitals = False
        self._may_be_headline = len(self._headline_words) > 0
        self._first_word_kind = kinds.UNKNOWN
        self._stop = NO_STOP

    def _emit(self, form: str, start: int, gap: int, kind: int) -> None:
        if self._count == MAX_SENTENCE_TOKENS:
            self._end(gap != kinds.NO_GAP, True)
        self._sink.token_in(form, 0, len(form), start, gap != kinds.NO_GAP)
        if self._count == 0:
            self._first = form
            self._opens_in_capitals = form.isupper() and len(clean(form)) > 2
            self._line_opener = kind if gap == kinds.LINE_BREAK else kinds.UNKNOWN
            self._is_one_line = gap == kinds.LINE_BREAK
        elif gap == kinds.LINE_BREAK:
            self._is_one_line = False
        self._count += 1
        if self._may_be_headline and kind == kinds.LOWER:
            self._may_be_headline = self._count > 1 and clean(form) in self._headline_words
        if kind <= kinds.UPPER or kinds.TITLE <= kind <= kinds.DOUBTFUL:
            if self._first_word_kind == kinds.UNKNOWN:
                self._first_word_kind = kind if kind <= kinds.UPPER else _case_of(form)
            self._stop = kinds.ABBREVIATION if kind == kinds.ABBREVIATION else NO_STOP
            self._stopped_word = form
        else:
            self._note_sign(kind)
            if kind == kinds.OPEN_QUOTE:
                self._quote = form
        self._previous = form
        self._previous_kind = kind

    def _note_sign(self, kind: int) -> None:
        if kind == kinds.PERIOD or kind == kinds.ELLIPSIS or kind == kinds.EXCLAMATION:
            self._note_stop(kind)
        elif kind == kinds.CLOSE_QUOTE:
            self._open_quotes = max(self._open_quotes - 1, 0)
            self._stop_is_enclosed = True
        elif kind == kinds.CLOSE_BRACKET:
            self._close_bracket()
        elif kind != kinds.PICTURE and kind != kinds.INVISIBLE:
            self._stop = NO_STOP
            if kind == kinds.OPEN_QUOTE:
                self._open_quotes = 1  # A long quotation opens again in each paragraph.
            elif kind == kinds.DASH and self._count > 1:
                self._is_between_dashes = not self._is_between_dashes
            elif kind == kinds.OPEN_BRACKET:
                if not self._open_brackets:
                    self._bracket_position = self._count
                self._open_brackets += 1

    def _note_stop(self, kind: int) -> None:
        # Leading dots, bracketed or not, and the period after the number of an item, end nothing.
        if self._count == 1:
            return
        if self._count == 2 and (self._open_brackets or self._is_label(kind)):
            return
        self._stop = kind
        self._stopped_word = self._previous
        self._stop_is_enclosed = False

    def _is_label(self, stop: int) -> bool:
        if stop != kinds.PERIOD:
            return False
        return self._first_word_kind == kinds.UNKNOWN or _is_roman(self._previous)

    def _close_bracket(self) -> None:
        self._stop_is_enclosed = True
        if self._open_brackets:
            self._open_brackets -= 1
            if self._bracket_position > 1 and self._stop != kinds.PERIOD:
                self._stop = NO_STOP  # It ended the aside only.

    def _is_abbreviation(self, form: str, gap: int, kind: int) -> bool:
        """Whether the held word keeps its period, given the token after it."""
        if self._count == 0 or kind == kinds.COMMA or kind == kinds.COLON or kind == kinds.DIGIT:
            return True
        if kind == kinds.CLOSE_QUOTE or kind == kinds.OPEN_QUOTE or kind == kinds.QUOTE:
            return False
        if self._held_kind == kinds.INITIAL:
            if kind != kinds.UPPER:
                return gap != kinds.LINE_BREAK or kind != kinds.DASH
            return not self._is_starter(form) or self._expects_more()
        if kind == kinds.LOWER:
            return self._first_word_kind != kinds.LOWER or not self._is_starter(form)
        return kind == kinds.CLOSE_BRACKET or kind == kinds.DOUBTFUL or _is_roman(form)

    def _may_open(self, form: str, kind: int) -> bool:
        """Whether a heading or an item may end before this token, its line break being lost."""
        if self._lines or self._open_brackets or self._open_quotes or self._is_only_a_label():
            return False
        if kind == kinds.DASH and form in self._dashes:
            return False
        previous: int = self._previous_kind
        if previous == kinds.COLON:
            return kind == kinds.DASH or (self._previous == ";" and self._is_starter(form))
        if previous > kinds.DIGIT and previous != kinds.CLOSE_BRACKET:
            return False
        if kind == kinds.DASH or self._follows_capitals(form):
            return not self._expects_more()
        return self._is_starter(form) and not self._expects_more()

    def _may_be_title(self, form: str) -> bool:
        """In a sentence that began like one, an article more likely starts the title of a work."""
        is_article: bool = clean(form).lower() in self._joiners
        return is_article and self._previous_kind == kinds.LOWER and self._is_starter(self._first)

    def _is_only_a_label(self) -> bool:
        """Whether the sentence so far is no more than 4.2, IV, a) or (a)."""
        if self._first_word_kind == kinds.UNKNOWN:
            return True
        if self._count == 1:
            return _is_roman(self._previous)
        return self._count <= LONGEST_LABEL and self._previous_kind == kinds.CLOSE_BRACKET

    def _held_opens(self, form: str, gap: int, kind: int) -> bool:
        if self._held_kind == kinds.DASH:
            return gap != kinds.NO_GAP and self._dash_opens(form, kind)
        if self._goes_on_as_headline(form, kind):
            return False
        if kind == kinds.DIGIT or self._follows_capitals(self._held):
            return True
        if kind == kinds.COLON:  # A label, as in « Sources : ».
            return not self._may_be_title(self._held)
        # Before another capital, it is part of a name.
        return kind == kinds.LOWER and not form.isupper() and not self._may_be_title(self._held)

    def _goes_on_as_headline(self, form: str, kind: int) -> bool:
        """Whether the held word owes its capital to a headline in capitals or in Title Case."""
        if not self._may_be_headline or self._follows_capitals(self._held):
            return False
        if self._count < MIN_HEADLINE_TOKENS and not self._held[1:].isupper():
            return False
        return kind == kinds.DIGIT or (kind == kinds.LOWER and clean(form) in self._headline_words)

    def _dash_opens(self, form: str, kind: int) -> bool:
        """Tell the next item of a list from an aside, and from a dash between two names."""
        if self._previous_kind == kinds.COLON:
            return kind != kinds.DIGIT
        if self._is_between_dashes or kind == kinds.LOWER:
            return False
        if self._held == self._first:
            return kind != kinds.DIGIT or self._previous_kind != kinds.DIGIT
        if kind == kinds.DIGIT or _clings_left(kind):
            return False
        if self._previous_kind != kinds.UPPER and not self._is_starter(self._first):
            return True
        return self._is_starter(form)

    def _follows_capitals(self, form: str) -> bool:
        """Whether this word has small letters, after a heading of several words that has none."""
        if self._count < 2 or not self._opens_in_capitals or form.isupper():
            return False
        return self._previous.isupper() and len(clean(self._previous)) > LONGEST_ABBREVIATION

    def _release(self, whole: bool) -> None:
        form: str = self._held
        kind: int = self._held_kind
        self._held_kind = kinds.UNKNOWN
        if whole or kind == kinds.UPPER or kind == kinds.DASH:
            self._emit(form, self._held_start, self._held_gap, kind)
        else:
            period: int = form.rindex(".")
            self._emit(form[:period], self._held_start, self._held_gap, _case_of(form))
            self._emit(form[period:], self._held_start + period, kinds.NO_GAP, kinds.PERIOD)

    def _ends_before(self, form: str, gap: int, kind: int) -> bool:
        if _clings_left(kind):
            return False
        if self._open_brackets and self._count - self._bracket_position < MAX_BRACKET_TOKENS:
            return False
        if kinds.TITLE <= kind <= kinds.DOUBTFUL:
            kind = _case_of(form)
        if self._stop != NO_STOP and self._stop_holds(form, gap, kind):
            return True
        return gap == kinds.LINE_BREAK and self._line_starts_sentence(form, kind)

    def _stop_holds(self, form: str, gap: int, kind: int) -> bool:
        if gap == kinds.NO_GAP:
            after_word: bool = self._previous_kind != kinds.ELLIPSIS
            return kind == kinds.UPPER and after_word and self._stop != kinds.ABBREVIATION
        if self._stop == kinds.ABBREVIATION:
            # Initials come before a name; other abbreviations seldom do.
            if kind != kinds.UPPER:
                return form in self._openers
            return self._is_starter(form) or self._stopped_word.islower()
        if kind == kinds.LOWER:
            return self._stop_holds_before_lower_case(form)
        if kind == kinds.DIGIT:
            return self._stop != kinds.ELLIPSIS
        if kind == kinds.OPEN_BRACKET or (kind == kinds.DASH and self._is_between_dashes):
            return self._stop == kinds.PERIOD
        return True

    def _stop_holds_before_lower_case(self, form: str) -> bool:
        if self._stop_is_enclosed or self._stop == kinds.ELLIPSIS:
            return False
        if self._previous in self._stops:
            return True
        if self._first_word_kind == kinds.LOWER:  # The writer uses no capitals.
            return self._stop == kinds.PERIOD or self._is_starter(form)
        if self._stop != kinds.PERIOD:
            return False
        if self._is_starter(form) and not clean(form)[0].isascii():
            return True  # Many keyboards have no accented capitals.
        word: str = clean(self._stopped_word)
        return len(word) > LONGEST_ABBREVIATION or not word.isalpha() or not form.islower()

    def _line_starts_sentence(self, form: str, kind: int) -> bool:
        """Tell a new item, or the text under a heading, from the rest of a wrapped line."""
        if kind == kinds.BULLET:
            return True
        if kind == kinds.DASH or kind == kinds.ITEM_NUMBER or form == "*":
            if self._previous_kind == kinds.COLON or self._line_opener == kind:
                return True
            is_first: bool = kind != kinds.ITEM_NUMBER or form in ("1", "a")
            return is_first and self._is_heading()
        if kind != kinds.UPPER or not self._is_heading():
            return False
        # In text that is all in capitals, one more capital says nothing.
        return self._is_starter(form) and not (form.isupper() and self._previous.isupper())

    def _is_heading(self) -> bool:
        return self._is_one_line and not self._expects_more()

    def _expects_more(self) -> bool:
        kind: int = self._previous_kind
        if kind == kinds.LOWER:
            return clean(self._previous) in self._joiners
        return (
            kind == kinds.COMMA
            or kind == kinds.COLON
            or kind == kinds.DASH
            or kind == kinds.OPEN_QUOTE
            or kind == kinds.OPEN_BRACKET
            or kind == kinds.TITLE
            or kind == kinds.INITIAL
        )

    def _is_starter(self, form: str) -> bool:
        return self._lists.holding(form, 0, len(form)) & STARTERS != 0


def _clings_left(kind: int) -> bool:
    """Whether a token of this kind never starts a sentence in the middle of a paragraph."""
    return (
        kinds.PERIOD <= kind <= kinds.COLON
        or kind == kinds.CLOSE_BRACKET
        or kind == kinds.CLOSE_QUOTE
        or kind == kinds.PICTURE
        or kind == kinds.INVISIBLE
    )


def _case_of(form: str) -> int:
    return kinds.UPPER if classify(ord(clean(form)[0])) == kinds.UPPER else kinds.LOWER


def _is_roman(form: str) -> bool:
    return not clean(form).strip("IVX")
