# compiled in text
"""Give each sentence its layout: the white space and the paragraphs that the tokeniser skips."""

from typing import Final

from stream_parser.native import Char, code_at
from stream_parser.text.bounds import MAX_GAP_LENGTH
from stream_parser.text.sink import Layout, TokenSink

NEVER: Final = 1 << 62
SPACE: Final = 0x20
LINE_FEED: Final = 0x0A
CARRIAGE_RETURN: Final = 0x0D
NEXT_LINE: Final = 0x85
LINE_SEPARATOR: Final = 0x2028
PARAGRAPH_SEPARATOR: Final = 0x2029


class Spacer(TokenSink):
    """Stands after the tokeniser of one document. It must `see` each piece before the tokeniser.

    The end of a sentence waits for all the white space after it. A live stream may pause there,
    so then it waits only for the break that ends it, and the rest goes to the next sentence.
    """

    keeps_spaces: bool
    shift: int  # added to each offset
    _sink: TokenSink
    _plain: Layout
    _lines: bool
    _is_live: bool
    _has_begun: bool
    _is_closed: bool
    # The text from the end of the last token on, and the offset of its first character.
    _text: str
    _base: int
    _end: int  # of the last token, in that text
    # White space beyond the bound is left out of it: the offset after each stretch, and its length.
    _holes: list[tuple[int, int]]
    _next_hole: int
    _given: int  # characters of the next gap that the last sentence took
    # The sentence so far.
    _count: int
    _spaces: dict[int, str] | None
    _opens_document: bool
    _opens_paragraph: bool
    _is_ending: bool
    _is_spaced: bool
    _is_cut: bool

    def __init__(
        self, sink: TokenSink, source: str, document: str | int | None, lines: bool, is_live: bool
    ) -> None:
        self.keeps_spaces = True
        self._sink = sink
        self._plain = Layout(source, document, False, False, None)
        self._lines = lines
        self._is_live = is_live
        self.shift = self._base = self._end = self._given = self._count = 0
        self._text = ""
        self._holes = []
        self._next_hole = NEVER
        self._spaces = None
        self._opens_document = document is not None
        self._opens_paragraph = True
        self._has_begun = self._is_closed = False
        self._is_ending = self._is_spaced = self._is_cut = False

    def resume(self) -> None:
        """The text goes on from a sentence that has already taken the first gap."""
        self._opens_document = self._opens_paragraph = False
        self._given = MAX_GAP_LENGTH

    def see(self, text: str) -> None:
        held: str = self._text[self._end :]
        excess: int = len(held) - MAX_GAP_LENGTH
        if excess > 0 and text.isspace() and held[excess:].isspace():
            self._leave_out(len(text))
            return
        if text and not self._has_begun:
            self._has_begun = True
            text = text.removeprefix("\ufeff")  # The tokeniser does not count it.
        self._text = held + text
        self._base += self._end
        self._end = 0
        if self._is_ending:
            self._end_if_known()

    def close(self) -> None:
        self._is_closed = True
        if self._is_ending:
            self._end_if_known()

    def token(self, form: str, start: int, spaced: bool) -> None:
        self.token_in(form, 0, len(form), start, spaced)

    def token_in(self, text: str, first: int, last: int, start: int, spaced: bool) -> None:
        while start >= self._next_hole:
            self._base += self._holes.pop(0)[1]
            self._next_hole = self._holes[0][0] if self._holes else NEVER
        index: int = start - self._base
        if index > self._end and not (self._is_one_space(index) and start > 1):
            self._note_gap_before(index)
        self._given = 0
        self._count += 1
        self._end = index + last - first
        self._sink.token_in(text, first, last, start + self.shift, spaced)

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._is_ending = True
        self._is_spaced = spaced
        self._is_cut = cut
        self._end_if_known()

    def _leave_out(self, length: int) -> None:
        end: int = self._base + len(self._text)
        last: int = NEVER
        for hole in self._holes:
            last = hole[0]
            end += hole[1]
        earlier: int = self._holes.pop()[1] if last == end else 0
        self._holes.append((end + length, earlier + length))
        self._next_hole = self._holes[0][0]

    def _is_one_space(self, end: int) -> bool:
        return end == self._end + 1 and code_at(self._text, self._end) == SPACE

    def _note_gap_before(self, index: int) -> None:
        end: int = min(index, self._end + MAX_GAP_LENGTH)
        if self._count == 0 and _break_end(self._text, self._end, end, 2):
            self._opens_paragraph = True
        self._note(self._end + self._given, end)

    def _note(self, start: int, end: int) -> None:
        if start < end and self.keeps_spaces:
            if self._spaces is None:
                self._spaces = {}
            self._spaces[self._count] = self._text[start:end]

    def _end_if_known(self) -> None:
        text: str = self._text
        limit: int = min(len(text), self._end + MAX_GAP_LENGTH)
        end: int = self._end
        while end < limit and _is_space(text[end]):
            end += 1
        is_open: bool = end == len(text) and not self._is_closed
        if self._is_live:
            cut: int = _break_end(text, self._end, end, 1 if self._lines else 2)
            if cut and (cut < end or ord(text[cut - 1]) != CARRIAGE_RETURN):
                end, is_open = cut, False
        if not is_open:
            self._given = end - self._end
            if end == len(text) or not self._is_one_space(end):
                self._note(self._end, end)
            self._pass_on_end()

    def _pass_on_end(self) -> None:
        layout: Layout = self._plain
        if self._spaces is not None or self._opens_paragraph:
            layout = Layout(
                layout.source,
                layout.document,
                self._opens_document,
                self._opens_paragraph,
                self._spaces,
            )
        self._count = 0
        self._spaces = None
        self._is_ending = self._opens_document = self._opens_paragraph = False
        self._sink.lay_out(layout)
        self._sink.end_sentence(self._is_spaced, self._is_cut)


def _is_space(character: Char) -> bool:
    return character.isspace()


def _break_end(text: str, start: int, end: int, breaks: int) -> int:
    """Where a gap has held so many line breaks, or has ended a paragraph; or else 0."""
    index: int
    for index in range(start, end):
        code: int = ord(text[index])
        if code == PARAGRAPH_SEPARATOR:
            return index + 1
        if code == CARRIAGE_RETURN:
            breaks -= index + 1 == end or ord(text[index + 1]) != LINE_FEED
        elif code in (LINE_FEED, NEXT_LINE, LINE_SEPARATOR):
            breaks -= 1
        if breaks == 0:
            return index + 1
    return 0
