# compiled
"""Give each sentence its layout: the white space and the paragraphs that the tokeniser skips."""

from collections import deque
from typing import Final

from stream_parser.native import Char
from stream_parser.text.bounds import MAX_GAP_LENGTH
from stream_parser.text.sink import Layout, TokenSink

NEVER: Final = 1 << 62
SPACE: Final = 0x20
FIRST_WIDE_SPACE: Final = 0x85
LINE_FEED: Final = 0x0A
CARRIAGE_RETURN: Final = 0x0D
NEXT_LINE: Final = 0x85
LINE_SEPARATOR: Final = 0x2028
PARAGRAPH_SEPARATOR: Final = 0x2029
BYTE_ORDER_MARK: Final = 0xFEFF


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
    _offset: int  # of the next piece
    _has_begun: bool
    _run: str  # the white space at the end of the text seen
    _run_start: int
    _gaps: deque[tuple[int, int, str]]  # start, end and text of those that are not one space
    _first_gap_end: int
    _given: int  # characters of the next gap that the last sentence took
    # The sentence so far.
    _count: int
    _end: int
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
        self.shift = self._offset = self._run_start = self._given = self._count = self._end = 0
        self._run = ""
        self._gaps = deque()
        self._first_gap_end = NEVER
        self._spaces = None
        self._opens_document = document is not None
        self._opens_paragraph = True
        self._has_begun = self._is_ending = self._is_spaced = self._is_cut = False

    def resume(self) -> None:
        """The text goes on from a sentence that has already taken the first gap."""
        self._opens_document = self._opens_paragraph = False
        self._given = MAX_GAP_LENGTH

    def see(self, text: str) -> None:
        index: int = 0
        size: int = len(text)
        if size and not self._has_begun:
            self._has_begun = True
            if ord(text[0]) == BYTE_ORDER_MARK:
                index = 1
                self._offset = -1
        if index < size and (self._run or self._offset + index == 0):
            index = self._take_run(text, index)
        while index < size:
            code: int = ord(text[index])
            if code == SPACE:
                is_plain: bool = index + 1 < size and not _is_space(text[index + 1])
                index = index + 2 if is_plain else self._take_run(text, index)
            elif SPACE < code < FIRST_WIDE_SPACE or not _is_space(text[index]):
                index += 1
            else:
                index = self._take_run(text, index)
        self._offset += size
        if self._is_ending:
            self._end_if_known()

    def close(self) -> None:
        if self._run:
            self._add_gap(self._offset)
        if self._is_ending:
            self._end_if_known()

    def token(self, form: str, start: int, spaced: bool) -> None:
        if start >= self._first_gap_end:
            self._note_gap_before(start)
        self._given = 0
        self._count += 1
        self._end = start + len(form)
        self._sink.token(form, start + self.shift, spaced)

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._is_ending = True
        self._is_spaced = spaced
        self._is_cut = cut
        self._end_if_known()

    def _take_run(self, text: str, start: int) -> int:
        end: int = start
        while end < len(text) and _is_space(text[end]):
            end += 1
        if not self._run:
            self._run_start = self._offset + start
        self._run += text[start : min(end, start + MAX_GAP_LENGTH - len(self._run))]
        if end < len(text) and self._run:
            if self._run != " " or self._run_start == 0:
                self._add_gap(self._offset + end)
            self._run = ""
        return end

    def _add_gap(self, end: int) -> None:
        self._gaps.append((self._run_start, end, self._run))
        self._first_gap_end = min(self._first_gap_end, end)
        self._run = ""

    def _pop_gap(self) -> str:
        gap: str = self._gaps.popleft()[2]
        self._first_gap_end = self._gaps[0][1] if self._gaps else NEVER
        return gap

    def _skip_gaps(self, before: int) -> None:
        """Those inside a token are in its form."""
        while self._first_gap_end < before:
            self._pop_gap()

    def _note_gap_before(self, start: int) -> None:
        self._skip_gaps(start)
        if self._first_gap_end == start:
            gap: str = self._pop_gap()
            if self._count == 0 and _break_end(gap, 2):
                self._opens_paragraph = True
            self._note(gap[self._given :])

    def _note(self, spaces: str) -> None:
        if spaces and self.keeps_spaces:
            if self._spaces is None:
                self._spaces = {}
            self._spaces[self._count] = spaces

    def _end_if_known(self) -> None:
        self._skip_gaps(self._end)
        is_open: bool = len(self._run) > 0 and self._run_start == self._end
        gap: str = self._run if is_open else ""
        if self._first_gap_end != NEVER and self._gaps[0][0] == self._end:
            gap = self._gaps[0][2]
        length: int = _break_end(gap, 1 if self._lines else 2) if self._is_live else 0
        if is_open and (length == 0 or (length == len(gap) and gap.endswith("\r"))):
            return
        self._given = length or len(gap)
        self._note(gap[: self._given])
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


def _break_end(gap: str, breaks: int) -> int:
    """Where white space has held so many line breaks, or ended a paragraph; or else 0."""
    for index in range(len(gap)):
        code: int = ord(gap[index])
        if code == PARAGRAPH_SEPARATOR:
            return index + 1
        if code == CARRIAGE_RETURN:
            breaks -= index + 1 == len(gap) or ord(gap[index + 1]) != LINE_FEED
        elif code in (LINE_FEED, NEXT_LINE, LINE_SEPARATOR):
            breaks -= 1
        if breaks == 0:
            return index + 1
    return 0
