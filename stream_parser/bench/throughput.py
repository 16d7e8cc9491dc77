"""Words a second, from text to CoNLL-U, with the pack already loaded."""

import re
from collections.abc import Iterator
from time import perf_counter

from stream_parser.api.pipeline import Pipeline
from stream_parser.packs.pack import Pack
from stream_parser.text.sink import TokenSink
from stream_parser.text.tokeniser import Tokeniser

PIECE = 1 << 16
# The ID of a word, not that of a multiword token.
WORD_LINE = re.compile(rb"^\d+\t", re.MULTILINE)


def pieces(text: str) -> Iterator[str]:
    """The text cut as a reader of files would cut it."""
    return (text[start : start + PIECE] for start in range(0, len(text), PIECE))


def outputs(pipeline: Pipeline, text: str) -> Iterator[bytes]:
    """Run the text through, taking the output as it comes."""
    pipeline.begin("<text>")
    for piece in pieces(text):
        pipeline.feed(piece)
        yield pipeline.drain()
    pipeline.end()
    yield pipeline.drain()


def count_words(pack: Pack, text: str) -> int:
    """Syntactic words, punctuation included."""
    pipeline = Pipeline(pack, input="text", format="conllu")
    return sum(len(WORD_LINE.findall(output)) for output in outputs(pipeline, text))


def seconds_to_parse(pack: Pack, text: str) -> float:
    """One pass, from a cold word cache."""
    pack.lexicon.forget()
    pipeline = Pipeline(pack, input="text", format="conllu")
    start = perf_counter()
    for _ in outputs(pipeline, text):
        pass
    return perf_counter() - start


def run_tokeniser(pack: Pack, text: str, sink: TokenSink) -> None:
    """With an analyser as the sink, this times the stages up to its depth, with no output."""
    tokeniser = Tokeniser(pack.conventions, sink, False)
    for piece in pieces(text):
        tokeniser.feed(piece)
    tokeniser.close()
