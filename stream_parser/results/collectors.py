# compiled
"""Listeners that collect the public records of events."""

from collections.abc import Iterator
from typing import Any

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.packs.names import Names
from stream_parser.packs.pack import Pack
from stream_parser.results.building import mould_of, moulded
from stream_parser.results.events import Event, LinkEvent, PhraseEvent, SentenceEvent, WordRef
from stream_parser.results.listeners import EventListener, SnapshotListener
from stream_parser.results.sentence import sentence_of
from stream_parser.results.snapshots import Snapshot
from stream_parser.results.trees import Node

REFERENCE = mould_of(WordRef)
PHRASE_EVENT = mould_of(PhraseEvent)
LINK_EVENT = mould_of(LinkEvent)
SENTENCE_EVENT = mould_of(SentenceEvent)


class SentenceCollector(SnapshotListener):
    """Collects one `SentenceEvent` for each sentence."""

    names: Names
    _events: list[Event]

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.names = pack.names
        self._events = []

    def drain(self) -> list[Event]:
        events, self._events = self._events, []
        return events

    def on_snapshot(self, snapshot: Snapshot) -> None:
        self._events.append(_ending(snapshot))


class EventCollector(EventListener):
    """Collects every event."""

    _events: list[Event]
    _references: dict[int, WordRef]  # of this sentence, by id

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._events = []
        self._references = {}

    def drain(self) -> list[Event]:
        events, self._events = self._events, []
        return events

    def on_phrase(self, sentence: int, kind: str, head: Node, members: list[Node]) -> None:
        words = tuple([self._reference(member) for member in members])
        self._events.append(moulded(PHRASE_EVENT, (sentence, kind, self._reference(head), words)))

    def on_link(self, event: str, sentence: int, head: Node, dependent: Node) -> None:
        above, below = self._reference(head), self._reference(dependent)
        values = (event, sentence, dependent.relation, dependent.rule, above, below)
        self._events.append(moulded(LINK_EVENT, values))

    def on_snapshot(self, snapshot: Snapshot) -> None:
        self._references.clear()
        self._events.append(_ending(snapshot))

    def _reference(self, node: Node) -> Any:
        reference = self._references.get(node.id)
        if reference is None:
            reference = moulded(REFERENCE, (node.id, node.form, node.start, node.end))
            self._references[node.id] = reference
        return reference


def _ending(snapshot: Snapshot) -> Any:
    return moulded(SENTENCE_EVENT, (snapshot.number, sentence_of(snapshot)))


def rows(chart: Chart, first: int, last: int) -> Iterator[int]:
    """The words from `first` to `last`, or to the end of the sentence."""
    while first:
        yield first
        first = F.NOWHERE if first == last else chart.cells[first + F.NEXT]


def phrase_rows(chart: Chart, head: int) -> Iterator[int]:
    return rows(chart, chart.cells[head + F.FIRST], chart.cells[head + F.LAST])
