# compiled in engine
"""The sink for tokens: it queues them, runs the core, and hands each sentence to the listener."""

from collections.abc import Callable
from typing import Any, Final

from stream_parser.engine import packed as P
from stream_parser.engine import queue as Q
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.core import Core
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.linking.actions import Actions
from stream_parser.engine.linking.linker import Linker
from stream_parser.engine.phrases.builder import PhraseBuilder
from stream_parser.engine.queue import Queue
from stream_parser.engine.readings import Readings
from stream_parser.engine.scorer import Scorer
from stream_parser.engine.shelf import Shelf, ShelfListener
from stream_parser.engine.tagging.arrivals import Arrivals
from stream_parser.engine.tagging.intake import Intake
from stream_parser.engine.tagging.tagger import Tagger
from stream_parser.native import Int64s, int64s, lock_released
from stream_parser.text.sink import Layout, TokenSink

DEPTHS = ("tags", "phrases", "links")
BATCH_TOKENS: Final = 1024  # the sentence that passes this ends a batch
# A shorter batch keeps the lock: to get it back can take longer than the work.
FEWEST_TOKENS_TO_RELEASE: Final = 100


class Analyser(TokenSink):
    """`depth` stops the analysis after a stage, so that each can be timed."""

    chart: Chart
    lexicon: Lexicon
    listener: Listener
    builder: PhraseBuilder | None
    linker: Linker | None
    fired: Int64s  # times that each rule fired
    _scorer: Scorer
    _queue: Queue
    _arrivals: Arrivals
    _intake: Intake
    _core: Core
    _shelver: ShelfListener | None  # the listener, if it needs no chart
    _is_eager: bool  # the listener hears of phrases and links, not only of sentences
    _is_holding: bool  # results may wait, since the caller will `catch_up`
    _is_batching: bool  # even those of whole sentences
    _waiting: list[tuple[Any, ...]]  # the source of each whole sentence in the queue

    def __init__(
        self, lexicon: Lexicon, scorer: Scorer, listener: Listener, depth: str = "links"
    ) -> None:
        self.chart = scorer.queries.chart
        self.chart.hidden = lexicon.hidden
        self.lexicon = lexicon
        self.listener = listener
        self.fired = int64s(scorer.tables.rule_count)
        self._scorer = scorer
        self._queue = Queue(lexicon, self.chart.cards)
        self._is_eager = _hears_of_links(listener)
        readings = Readings(scorer, lexicon)
        self.builder = self.linker = None
        if depth == "links":
            actions = Actions(readings, listener if self._is_eager else None, self.fired)
            self.linker = Linker(scorer, actions)
        if depth != "tags":
            self.builder = PhraseBuilder(scorer, self.linker, self.fired)
        self._intake = Intake(lexicon, self._queue)
        self._arrivals = Arrivals(lexicon, self._intake)
        tagger = Tagger(self._queue, readings, self.builder, lexicon.idiom_table)
        self._core = Core(tagger, self.linker)
        self._shelver = None
        if isinstance(listener, ShelfListener) and self.linker is not None:
            self._shelver = None if _overrides(listener, ShelfListener, "sentence") else listener
        self._is_holding = self._is_batching = False
        self._waiting = []

    def token(self, form: str, start: int, spaced: bool) -> None:
        self.token_in(form, 0, len(form), start, spaced)

    def token_in(self, text: str, first: int, last: int, start: int, spaced: bool) -> None:
        self._arrivals.add(text, first, last, start, start + last - first, spaced)
        if self._is_eager and not self._is_holding:
            self.catch_up()

    def token_until(self, form: str, start: int, end: int, spaced: bool) -> None:
        self._arrivals.add(form, 0, len(form), start, end, spaced)
        if self._is_eager and not self._is_holding:
            self.catch_up()

    def hide(self) -> None:
        """Read the next token as if the lexicon did not know it."""
        self._arrivals.sort = P.AS_NEW

    def impose(self, words: list[str]) -> None:
        """Fix the words of the next token: none if it is to stay whole."""
        self._arrivals.imposed = words

    def lay_out(self, layout: Layout) -> None:
        self.chart.layout = layout

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self.chart.space_after = spaced
        self.chart.cut = cut
        self._arrivals.pass_on()
        self._intake.end_sentence()
        if self._is_batching:
            self._waiting.append(self.chart.source())
            self.chart.begin_sentence()
            if self._queue.back >= BATCH_TOKENS * Q.TOKEN_WIDTH:
                self._run_batch()
        else:
            self._core.advance()
            self._deliver()
            self._queue.clear()
            self.chart.begin_sentence()

    def hold(self) -> None:
        """From now on, results may wait for `catch_up`: each stage is quicker in a long run."""
        self._is_holding = True
        self._is_batching = not self._is_eager and self._scorer.arbiter is None

    def catch_up(self) -> None:
        """Tell the listener of all that the tokens so far decide."""
        if self._is_eager:
            self._arrivals.pass_on()
            self._core.advance()
        elif self._waiting:
            self._run_batch()

    def in_one_run(self, feed: Callable[[str], None], text: str) -> None:
        """Call `feed(text)`, which sends tokens here, and hold the results only until it ends."""
        self.hold()
        try:
            feed(text)
        finally:
            self._is_holding = self._is_batching = False
            self.catch_up()

    def _run_batch(self) -> None:
        sources, self._waiting = self._waiting, []
        unfinished = self.chart.source()
        if self._shelver is not None:
            self._shelve(len(sources), self._shelver.shelf)
        for source in sources:
            self.chart.restore(source)
            if self._shelver is not None:
                self._shelver.shelved(self.chart, self._shelver.shelf.take())
            else:
                self._core.advance()
                self._deliver()
        self.chart.restore(unfinished)
        if self._queue.front == self._queue.back:
            self._queue.clear()

    def _shelve(self, sentences: int, shelf: Shelf) -> None:
        shelf.clear()
        if self._queue.back - self._queue.front < FEWEST_TOKENS_TO_RELEASE * Q.TOKEN_WIDTH:
            self._core.shelve(sentences, shelf)
        else:
            with lock_released():
                self._core.shelve(sentences, shelf)

    def _deliver(self) -> None:
        try:
            if self.linker is not None:
                self.listener.sentence(self.chart)
        finally:
            self.chart.clear()


def _overrides(listener: Any, base: Any, name: str) -> bool:
    return getattr(type(listener), name) is not getattr(base, name)


def _hears_of_links(listener: Listener) -> bool:
    return any(_overrides(listener, Listener, name) for name in ("phrase", "link", "unlink"))
