"""Parse once, for both the CoNLL-U that users get and the doubts that it does not show."""

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart, Listener
from stream_parser.evaluation.links import Place
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu
from stream_parser.formats.conllu_writer import ConlluListener
from stream_parser.formats.readers import open_reader
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import rows


class _Recorder(Listener):
    def __init__(self, pack: Pack) -> None:
        self.writer = ConlluListener(pack.names)
        self.uncertain: set[Place] = set()
        self._index = 0

    def sentence(self, chart: Chart) -> None:
        self.writer.sentence(chart)
        for row in rows(chart, F.FIRST_ROW, F.NOWHERE):
            if chart.cells[row + F.UNCERTAIN]:
                self.uncertain.add((self._index, chart.cells[row + F.POSITION]))
        self._index += 1


def parse(pack: Pack, text: str, kind: str, name: str) -> tuple[list[ConlluSentence], set[Place]]:
    """The sentences, and the dependents of their uncertain links."""
    recorder = _Recorder(pack)
    source = open_reader(pack, pack.analyser(recorder), kind, name)
    source.feed(text)
    source.close()
    sentences = parse_conllu(recorder.writer.drain().decode(), f"the parse of {name}")
    return list(sentences), recorder.uncertain
