# compiled
"""Turn offsets in the text given to the tokeniser into offsets in the file that it came from."""

from collections import deque

from stream_parser.text.sink import Layout, TokenSink


class Relocator(TokenSink):
    """It must hear of each passage of the text before that passage's tokens."""

    _sink: TokenSink
    _length: int  # of the text so far
    _passages: deque[tuple[int, int, int, int]]
    # The passage reached: its span in the text, and in the file.
    _first: int
    _last: int
    _start: int
    _end: int

    def __init__(self, sink: TokenSink) -> None:
        self._sink = sink
        self._passages = deque()
        self._length = self._first = self._last = self._start = self._end = 0

    def add(self, text: str, start: int, end: int) -> None:
        first: int = self._length
        self._length += len(text)
        if text and not text.isspace():  # No token would come to take it from the queue.
            self._passages.append((first, self._length, start, end))

    def token(self, form: str, start: int, spaced: bool) -> None:
        end: int = start + len(form)
        start = self._start + start - self._first if self._reach(start) else self._start
        end = self._start + end - self._first if self._reach(end - 1) else self._end
        if end - start == len(form):
            self._sink.token(form, start, spaced)
        else:
            self._sink.token_until(form, start, end, spaced)

    def lay_out(self, layout: Layout) -> None:
        self._sink.lay_out(layout)

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._sink.end_sentence(spaced, cut)

    def _reach(self, offset: int) -> bool:
        """Go to the passage of this character. Tell whether it is as long as its source."""
        while offset >= self._last:
            self._first, self._last, self._start, self._end = self._passages.popleft()
        return self._last - self._first == self._end - self._start
