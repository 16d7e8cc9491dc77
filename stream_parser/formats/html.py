"""Writes sentences, with their traces, as one page for a browser."""

from stream_parser.formats.viewer import page
from stream_parser.formats.viewer.shelf import Shelf
from stream_parser.formats.viewer.trees import NO_BOOK
from stream_parser.packs.pack import Pack


class HtmlWriter:
    def __init__(self, pack: Pack) -> None:
        self._shelf = Shelf(pack)
        self.analyser = self._shelf.recorder.analyser
        self._opening = page.opening(NO_BOOK, "The text is empty.")
        self._book = self._shelf.book

    def preamble(self) -> bytes:
        """What must come once before its sentences; `drain` writes it if nobody has taken it."""
        book, self._book = self._book, ""
        return book.encode()

    def drain(self) -> bytes:
        entries = [
            page.entry(trace.sentence.text, [self._shelf.tree(trace)])
            for trace in self._shelf.recorder.drain()
        ]
        return self._after_opening(self.preamble() + "".join(entries).encode()) if entries else b""

    def finish(self) -> bytes:
        return self._after_opening(page.CLOSING.encode())

    def _after_opening(self, data: bytes) -> bytes:
        opening, self._opening = self._opening, ""
        return opening.encode() + data
