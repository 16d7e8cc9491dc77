"""The path of the text up to each stage. A stage's own cost is the step from the one before."""

import pytest

from stream_parser.measuring.throughput import outputs, pieces
from stream_parser.pipeline import Pipeline
from stream_parser.text.sink import TokenSink
from stream_parser.text.tokeniser import Tokeniser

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
        tokeniser = Tokeniser(pack.conventions, sink, False)
        for piece in pieces(text):
            tokeniser.feed(piece)
        tokeniser.close()
        return sink.tokens

    assert time_passes("to tokens", tokenise) > 0


@pytest.mark.parametrize("depth", ["tags", "phrases", "links"])
def test_up_to(time_passes, pack, text, depth):
    def parse():
        return b"".join(outputs(Pipeline(pack, input="text", format="none", depth=depth), text))

    assert time_passes(f"to {depth}", parse) == b""
