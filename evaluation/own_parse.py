"""Parse once, for both the CoNLL-U that users get and the doubts that it does not show."""

from collections import deque
from collections.abc import Iterable, Iterator

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart, Listener
from stream_parser.evaluation.links import Place
from stream_parser.evaluation.stretches import Parsed
from stream_parser.formats.conllu_markers import with_markers
from stream_parser.formats.conllu_reader import ConlluReader, ConlluSentence
from stream_parser.formats.conllu_writer import ConlluListener
from stream_parser.formats.readers import open_reader
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import rows


class _Recorder(Listener):
    def __init__(self, pack: Pack, name: str, markers: bool) -> None:
        self._writer = ConlluListener(pack)
        self._reader = ConlluReader(f"the parse of {name}")
        self._markers = markers
        self._uncertain: deque[set[int]] = deque()

    def sentence(self, chart: Chart) -> None:
        self._writer.sentence(chart)
        cells, words = chart.cells, rows(chart, F.FIRST_ROW, F.NOWHERE)
        self._uncertain.append(
            {cells[row + F.POSITION] for row in words if cells[row + F.UNCERTAIN]}
        )

    def drain(self) -> Iterator[Parsed]:
        text = self._writer.drain().decode()
        for sentence in self._reader.feed(with_markers(text) if self._markers else text):
            yield Parsed(sentence, self._uncertain.popleft())


def parses(
    pack: Pack, pieces: Iterable[str], kind: str, name: str, markers: bool = False
) -> Iterator[Parsed]:
    recorder = _Recorder(pack, name, markers)
    source = open_reader(pack, pack.analyser(recorder), kind, name)
    for piece in pieces:
        source.feed(piece)
        yield from recorder.drain()
    source.close()
    yield from recorder.drain()


def parse(pack: Pack, text: str, kind: str, name: str) -> tuple[list[ConlluSentence], set[Place]]:
    """The sentences, and the dependents of their uncertain links."""
    found = list(parses(pack, [text], kind, name))
    uncertain = {(index, word) for index, one in enumerate(found) for word in one.uncertain or ()}
    return [one.sentence for one in found], uncertain
