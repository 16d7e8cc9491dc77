# compiled in text
"""Cut a stream of text into tokens and sentences.

Text is gathered up to the next white space and only then split, so the result cannot depend on
how the stream was cut into pieces.
"""

from typing import TYPE_CHECKING, Final, final

from stream_parser.native import UInt8s, code_at, run_end
from stream_parser.text import kinds
from stream_parser.text.bounds import MAX_HELD_LENGTH, MAX_TOKEN_LENGTH
from stream_parser.text.characters import KINDS, classify
from stream_parser.text.sentences import SentenceCutter
from stream_parser.text.sink import TokenSink
from stream_parser.text.splitter import Splitter

if TYPE_CHECKING:  # It imports from this unit of compilation.
    from stream_parser.text.conventions import Conventions

LINE_FEED: Final = 0x0A
CARRIAGE_RETURN: Final = 0x0D
PARAGRAPH_SEPARATOR: Final = 0x2029
BYTE_ORDER_MARK: Final = 0xFEFF


@final
class Tokeniser:
    """One for each file. With `lines`, each line is a sentence."""

    _splitter: Splitter
    _cutter: SentenceCutter
    _table: UInt8s
    _lines: bool
    _has_begun: bool
    # The offset of the piece being fed, and the offset just after the last carriage return.
    _offset: int
    _after_return: int
    # The white space since the last token: its kind, and how many line breaks it holds.
    _gap: int
    _breaks: int
    # Text not yet passed on. It is open while it ends in the middle of a run of non-space
    # characters; otherwise it is a token that may go on, and the white space after it.
    _pending: str
    _pending_start: int
    _pending_gap: int
    _is_open: bool

    def __init__(self, conventions: "Conventions", sink: TokenSink, lines: bool) -> None:
        self._splitter = Splitter(conventions)
        self._cutter = SentenceCutter(conventions, sink, lines)
        self._table = KINDS
        self._lines = lines
        self._has_begun = self._is_open = False
        self._offset = self._breaks = self._pending_start = 0
        self._after_return = -1
        self._gap = self._pending_gap = kinds.LINE_BREAK
        self._pending = ""

    def feed(self, text: str) -> None:
        """Take the next piece of the text, cut anywhere."""
        index: int = 0
        size: int = len(text)
        if size and not self._has_begun:
            self._has_begun = True
            if ord(text[0]) == BYTE_ORDER_MARK:
                index = 1
                self._offset = -1
        while index < size:
            if self._kind_at(text, index) >= kinds.SPACE:
                self._take_space(text, index)
                index += 1
            elif self._pending:
                index = self._gather(text, index)
            else:
                index = self._take_words(text, index)
        self._offset += size

    def close(self) -> None:
        """End the text."""
        self._flush()
        self._cutter.end_paragraph()

    def _kind_at(self, text: str, index: int) -> int:
        code = code_at(text, index)
        kind: int = self._table[code]
        return kind if kind != kinds.UNKNOWN else classify(code)

    def _take_words(self, text: str, start: int) -> int:
        """The fast path: letters, and perhaps a comma, before white space need no splitting."""
        table: UInt8s = self._table
        while True:
            limit: int = min(len(text), start + MAX_TOKEN_LENGTH) - 1
            end: int = run_end(table, 0, text, start, limit, kinds.LOWER, kinds.UPPER)
            after: int = table[code_at(text, end)]
            has_comma: bool = after == kinds.COMMA and end < limit
            if has_comma:
                after = table[code_at(text, end + 1)]
            if end == start or after < kinds.SPACE:
                break
            kind: int = table[code_at(text, start)]
            self._cutter.add_in(text, start, end, self._offset + start, self._gap, kind)
            if has_comma:
                self._cutter.add_in(
                    text, end, end + 1, self._offset + end, kinds.NO_GAP, kinds.COMMA
                )
            self._breaks = 0
            start = end + has_comma + 1
            if after != kinds.SPACE or start == len(text):
                self._gap = kinds.NO_GAP
                return start - 1
            self._gap = kinds.SPACE
        if self._kind_at(text, start) >= kinds.SPACE:
            return start
        self._pending_start = self._offset + start
        self._pending_gap = self._gap
        return self._gather(text, start)

    def _gather(self, text: str, start: int) -> int:
        if len(self._pending) == MAX_TOKEN_LENGTH:
            self._make_room()
        limit: int = min(len(text), start + MAX_TOKEN_LENGTH - len(self._pending))
        end: int = run_end(self._table, 0, text, start, limit, kinds.LOWER, kinds.MARK)
        if end > start:
            self._breaks = 0
        while end < limit:
            kind: int = self._kind_at(text, end)
            if kind >= kinds.SPACE:
                break
            if kind != kinds.INVISIBLE:  # A line of invisible characters is still blank.
                self._breaks = 0
            end += 1
        self._pending += text[start:end]
        self._is_open = True
        self._gap = kinds.NO_GAP
        return end

    def _take_space(self, text: str, index: int) -> None:
        is_break: bool = self._kind_at(text, index) == kinds.LINE_BREAK
        if self._is_open:
            self._split(is_break)
        if self._pending:
            if len(self._pending) < MAX_HELD_LENGTH:
                self._pending += text[index : index + 1]
            else:
                self._flush()
        if self._gap == kinds.NO_GAP:
            self._gap = kinds.SPACE
        if is_break:
            self._break_line(ord(text[index]), self._offset + index)

    def _break_line(self, code: int, offset: int) -> None:
        if code == CARRIAGE_RETURN:
            self._after_return = offset + 1
        elif code == LINE_FEED and offset == self._after_return:
            return
        elif code != LINE_FEED and self._lines:
            return  # Tools that count lines know only CR and LF.
        self._gap = kinds.LINE_BREAK
        self._breaks += 1
        if self._lines or self._breaks > 1 or code == PARAGRAPH_SEPARATOR:
            self._flush()
            self._cutter.end_paragraph()

    def _split(self, at_line_break: bool) -> None:
        splitter: Splitter = self._splitter
        splitter.split(self._pending, self._pending_gap)
        self._pass_on(splitter.settled_at_line_break() if at_line_break else splitter.settled())
        self._is_open = False

    def _flush(self) -> None:
        if self._pending:
            self._splitter.split(self._pending.rstrip(), self._pending_gap)
            self._pass_on(self._splitter.count)
        self._is_open = False

    def _make_room(self) -> None:
        """Pass on a full stretch but for its last token, or cut there if that token is long."""
        splitter: Splitter = self._splitter
        splitter.split(self._pending, self._pending_gap)
        if splitter.starts[splitter.count - 1] >= MAX_HELD_LENGTH:
            self._pass_on(splitter.count - 1)
        else:
            self._pass_on(splitter.count)
            self._cutter.cut()
            self._pending_start += MAX_TOKEN_LENGTH
            self._pending_gap = kinds.NO_GAP

    def _pass_on(self, count: int) -> None:
        """Send the first tokens of the last split to the cutter; the others stay pending."""
        index: int
        splitter: Splitter = self._splitter
        text: str = self._pending
        for index in range(count):
            start: int = splitter.starts[index]
            offset, end = self._pending_start + start, splitter.ends[index]
            self._cutter.add_in(
                text, start, end, offset, splitter.gaps[index], splitter.kinds[index]
            )
        if count == splitter.count:
            self._pending = ""
        else:
            self._pending = text[splitter.starts[count] :]
            self._pending_start += splitter.starts[count]
            self._pending_gap = splitter.gaps[count]
