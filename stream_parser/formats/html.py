"""Writes sentences, with their traces, as one page for a browser."""

from stream_parser.formats.viewer import page
from stream_parser.formats.viewer.trees import book_data, traced_tree
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.recorder import Recorder


class HtmlWriter:
    def __init__(self, pack: Pack) -> None:
        self._recorder = Recorder(pack)
        self.analyser = self._recorder.analyser
        self._opening = page.opening(book_data(pack, self._recorder.book), "The text is empty.")

    def drain(self) -> bytes:
        entries = [
            page.entry(trace.sentence.text, [traced_tree(trace, self._recorder.book)])
            for trace in self._recorder.drain()
        ]
        return self._after_opening("".join(entries)) if entries else b""

    def finish(self) -> bytes:
        return self._after_opening(page.CLOSING)

    def _after_opening(self, text: str) -> bytes:
        opening, self._opening = self._opening, ""
        return (opening + text).encode()
