# compiled
"""Writes each phrase and link as a JSON object on a line, as soon as it is decided."""

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.buffer import Buffer
from stream_parser.formats.json_parts import json_escaped, put_extent, put_link, put_reference
from stream_parser.packs.pack import Pack
from stream_parser.results.listeners import EventListener
from stream_parser.results.snapshots import Snapshot
from stream_parser.results.trees import Node


class EventWriter(EventListener):
    analyser: Analyser
    _out: Buffer

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.analyser = pack.analyser(self)
        self._out = Buffer(json_escaped)

    def drain(self) -> bytes:
        return self._out.drain()

    def finish(self) -> bytes:
        return b""

    def on_phrase(self, sentence: int, kind: str, head: Node, members: list[Node]) -> None:
        out: Buffer = self._out
        out.put(b'{"event": "phrase", "sentence": ')
        out.number(sentence)
        out.put(b', "kind": "')
        out.text(kind)
        out.put(b'", "head": ')
        put_reference(out, head)
        for index in range(len(members)):
            out.put(b", " if index else b', "words": [')
            put_reference(out, members[index])
        out.put(b"]}\n")

    def on_link(self, event: str, sentence: int, head: Node, dependent: Node) -> None:
        out: Buffer = self._out
        out.put(b'{"event": "')
        out.text(event)
        out.put(b'", "sentence": ')
        out.number(sentence)
        out.put(b", ")
        put_link(out, dependent.relation, dependent.rule, head, dependent)
        out.put(b"}\n")

    def on_snapshot(self, snapshot: Snapshot) -> None:
        self._out.put(b'{"event": "sentence", ')
        put_extent(self._out, snapshot.surface())
        self._out.put(b"}\n")
