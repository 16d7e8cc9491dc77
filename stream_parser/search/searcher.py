"""Searches what one process parses, or is given."""

from collections import Counter
from typing import NamedTuple

from stream_parser.engine.chart import Chart
from stream_parser.formats.conllu_writer import ConlluListener
from stream_parser.matching.graph import Graph, sentences
from stream_parser.matching.matcher import Matcher
from stream_parser.packs.pack import Pack
from stream_parser.search.keys import Key, Value
from stream_parser.search.outputs import Origin, Output, place


class Found(NamedTuple):
    """`groups` counts the matches by the values of the keys; `cut` has places at the bound."""

    written: list[str]
    groups: Counter[tuple[Value, ...]]
    cut: list[str]
    preamble: str = ""


class Searcher:
    """With no `output` it only counts."""

    def __init__(
        self, pack: Pack, matcher: Matcher, keys: list[Key], output: Output | None
    ) -> None:
        self._listener = _Listener(pack)
        self.analyser = pack.analyser(self._listener)
        self._matcher = matcher
        self._values = [key.value for key in keys]
        self._output = output
        self._graph = Graph()
        self._found = Found([], Counter(), [])
        self.begin("")

    def begin(self, source: str) -> None:
        self._given = Origin(source, None, None)

    def take_conllu(self, data: bytes) -> None:
        for _ in sentences(self._graph, data):
            self._search(self._given)

    def drain(self) -> Found:
        origins, self._listener.origins = self._listener.origins, []
        for _, origin in zip(sentences(self._graph, self._listener.drain()), origins, strict=True):
            self._search(origin)
        found, self._found = self._found, Found([], Counter(), [])
        if self._output and found.written and origins:
            return found._replace(preamble=self._output.preamble(self._listener.pack))
        return found

    def _search(self, origin: Origin) -> None:
        graph, (written, groups, cut, _) = self._graph, self._found
        matches = self._matcher.matches(graph)
        if self._matcher.is_cut_short:
            cut.append(place(graph, origin))
        if not matches:
            return
        if self._values:
            for match in matches:
                groups[tuple([value(graph, match) for value in self._values])] += 1
        else:
            groups[()] += len(matches)
        if self._output:
            written.append(self._output.sentence(graph, matches, origin))


class _Listener(ConlluListener):
    def __init__(self, pack: Pack) -> None:
        ConlluListener.__init__(self, pack)
        self.pack = pack
        self.origins: list[Origin] = []

    def sentence(self, chart: Chart) -> None:
        ConlluListener.sentence(self, chart)
        source, document = chart.layout.source, chart.layout.document
        self.origins.append(Origin(source, None if document == source else document, self.pack))
