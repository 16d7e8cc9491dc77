# compiled
"""Joins the tagger, the phrase builder and the linker into one sink for tokens."""

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.readings import Readings
from stream_parser.engine.linking.actions import Actions
from stream_parser.engine.linking.linker import Linker
from stream_parser.engine.phrases.builder import PhraseBuilder
from stream_parser.engine.scorer import Scorer
from stream_parser.engine.tagging.tagger import Tagger
from stream_parser.native import Int64s, int64s
from stream_parser.text.sink import Layout, TokenSink

DEPTHS = ("tags", "phrases", "links")


class Analyser(TokenSink):
    """`depth` stops the analysis after a stage, so that each can be timed."""

    chart: Chart
    lexicon: Lexicon
    listener: Listener
    tagger: Tagger
    builder: PhraseBuilder | None
    linker: Linker | None
    fired: Int64s  # times that each rule fired

    def __init__(
        self, lexicon: Lexicon, scorer: Scorer, listener: Listener, depth: str = "links"
    ) -> None:
        self.chart = scorer.queries.chart
        self.lexicon = lexicon
        self.listener = listener
        self.fired = int64s(scorer.tables.rule_count)
        readings = Readings(self.chart, scorer, lexicon)
        self.builder = self.linker = None
        if depth == "links":
            self.linker = Linker(scorer, Actions(readings, listener, self.fired))
        if depth != "tags":
            self.builder = PhraseBuilder(scorer, self.linker, self.fired)
        self.tagger = Tagger(readings, self.builder)

    def token(self, form: str, start: int, spaced: bool) -> None:
        self.tagger.add_token(self.lexicon.lexeme(form), start, spaced)

    def token_until(self, form: str, start: int, end: int, spaced: bool) -> None:
        row = self.chart.size
        self.token(form, start, spaced)
        self.chart.cells[row + F.END] = end

    def lay_out(self, layout: Layout) -> None:
        self.chart.layout = layout

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self.chart.space_after = spaced
        self.chart.cut = cut
        last_word = self.tagger.finish()
        if self.builder is not None:
            self.builder.finish(last_word)
        if self.linker is not None:
            self.linker.finish()
            self.listener.sentence(self.chart)
        self.chart.clear()
