"""Parses the text of an example."""

from stream_parser.engine.analyser import Analyser
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector
from stream_parser.results.events import SentenceEvent
from stream_parser.results.sentence import Sentence
from stream_parser.text.tokeniser import Tokeniser


def analyse(
    pack: Pack, analyser: Analyser, collector: SentenceCollector, text: str
) -> list[Sentence]:
    """`collector` is the analyser's listener."""
    tokeniser = Tokeniser(pack.conventions, analyser, True)
    tokeniser.feed(str(text))
    tokeniser.close()
    return [event.result for event in collector.drain() if isinstance(event, SentenceEvent)]


def written(relation: str, head: str, dependent: str) -> str:
    return f"{relation}({head}, {dependent})"
