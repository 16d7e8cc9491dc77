# compiled in engine
"""Takes tokens from the queue through the tagger, the phrase builder and the linker."""

from typing import final

from stream_parser.engine import queue as Q
from stream_parser.engine.chart import Chart
from stream_parser.engine.linking.linker import Linker
from stream_parser.engine.phrases.builder import PhraseBuilder
from stream_parser.engine.queue import Queue
from stream_parser.engine.shelf import Shelf
from stream_parser.engine.tagging.tagger import Tagger
from stream_parser.native import lock_free


@final
@lock_free
class Core:
    _chart: Chart
    _queue: Queue
    _tagger: Tagger
    _builder: PhraseBuilder | None
    _linker: Linker | None

    def __init__(self, tagger: Tagger, linker: Linker | None) -> None:
        self._chart = tagger.chart
        self._queue = tagger.queue
        self._tagger = tagger
        self._builder = tagger.builder
        self._linker = linker

    def advance(self) -> None:
        """Go as far as the queue does, or to the end of a sentence, which stays in the chart."""
        while self._queue.front < self._queue.back:
            token = self._queue.front
            self._queue.front += Q.TOKEN_WIDTH
            if not self._queue.tokens[token + Q.WORD]:
                self._finish(token)
                return
            self._tagger.add_token(token)

    def shelve(self, sentences: int, shelf: Shelf) -> None:
        """Parse so many whole sentences, and keep their results on the shelf."""
        for _ in range(sentences):
            self.advance()
            shelf.put(self._chart)
            self._chart.clear()

    def _finish(self, end: int) -> None:
        last_word = self._tagger.finish(end)
        if self._builder is not None:
            self._builder.finish(last_word)
        if self._linker is not None:
            self._linker.finish()
