"""The path of the text up to each stage. A stage's own cost is the step from the one before."""

import pytest

from stream_parser.bench.throughput import run_tokeniser
from stream_parser.engine.chart import Listener
from stream_parser.text.sink import TokenSink

pytestmark = pytest.mark.benchmark(group="stages")


class CountingSink(TokenSink):
    def __init__(self):
        self.tokens = 0

    def token(self, form, start, spaced):
        self.tokens += 1

    def end_sentence(self, spaced, cut):
        pass


def test_tokens(time_passes, pack, text):
    def tokenise():
        sink = CountingSink()
        run_tokeniser(pack, text, sink)
        return sink.tokens

    assert time_passes("to tokens", tokenise) > 0


@pytest.mark.parametrize("depth", ["tags", "phrases", "links"])
def test_up_to(time_passes, pack, text, depth):
    def parse():
        analyser = pack.analyser(Listener(), depth)
        run_tokeniser(pack, text, analyser)
        return analyser.chart.number

    assert time_passes(f"to {depth}", parse) > 1
