"""Writes sentences, with their traces, as one page for a browser."""

from stream_parser.packs.pack import Pack
from stream_parser.tracing.recorder import Recorder
from stream_parser.viewer import page
from stream_parser.viewer.trees import book_data, traced_tree


class HtmlWriter:
    """A trace needs an engine that is watched, so this writer brings its own `analyser`."""

    def __init__(self, pack: Pack) -> None:
        self.listener = Recorder(pack)
        self.analyser = self.listener.analyser
        self._opening = page.opening(book_data(pack, self.listener.book), "The text is empty.")

    def take(self) -> bytes:
        entries = [
            page.entry(trace.sentence.text, [traced_tree(trace, self.listener.book)])
            for trace in self.listener.take()
        ]
        return self._after_opening("".join(entries)) if entries else b""

    def finish(self) -> bytes:
        return self._after_opening(page.CLOSING)

    def _after_opening(self, text: str) -> bytes:
        opening, self._opening = self._opening, ""
        return (opening + text).encode()
