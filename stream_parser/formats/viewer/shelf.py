"""Traced trees for a page, and the wording of their grammar, which it needs only once."""

from stream_parser.formats.viewer import page
from stream_parser.formats.viewer.trees import Json, book_data, traced_tree
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.recorder import Recorder
from stream_parser.results.tracing.records import Trace


class Shelf:
    """Each tree names its book, so one page can hold several languages."""

    def __init__(self, pack: Pack) -> None:
        self.recorder = Recorder(pack)
        self._language = pack.language
        self.book = page.book(book_data(pack, self.recorder.book))

    def tree(self, trace: Trace) -> Json:
        return traced_tree(trace, self.recorder.book) | {"book": self._language}
