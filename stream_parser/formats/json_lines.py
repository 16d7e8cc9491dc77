"""Writes sentences and events as JSON, one object a line."""

import json
from typing import Any

from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import EventCollector, SentenceCollector
from stream_parser.results.events import Event, LinkEvent, PhraseEvent, SentenceEvent, WordRef
from stream_parser.results.sentence import Sentence
from stream_parser.results.structure.records import Structure
from stream_parser.results.words import Link, Word

# Left raw, these would end a line for some readers or act on a terminal.
ESCAPES = {code: f"\\u{code:04x}" for code in (*range(0x7F, 0xA0), 0x2028, 0x2029)}


class JsonWriter:
    _collector_class = SentenceCollector

    def __init__(self, pack: Pack) -> None:
        self._collector = self._collector_class(pack)
        self.analyser = pack.analyser(self._collector)

    def drain(self) -> bytes:
        lines = [
            json.dumps(self._object(event), ensure_ascii=False) + "\n"
            for event in self._collector.drain()
        ]
        return "".join(lines).translate(ESCAPES).encode("utf-8", "backslashreplace")

    def finish(self) -> bytes:
        return b""

    def _object(self, event: Event) -> dict[str, Any]:
        assert isinstance(event, SentenceEvent)
        return _sentence(event.result)


class EventWriter(JsonWriter):
    _collector_class = EventCollector

    def _object(self, event: Event) -> dict[str, Any]:
        start = {"event": event.event, "sentence": event.sentence}
        if isinstance(event, LinkEvent):
            return start | _link(event)
        if isinstance(event, PhraseEvent):
            words = [_reference(word) for word in event.words]
            return start | {"kind": event.kind, "head": _reference(event.head), "words": words}
        return start | _extent(event.result)


def _extent(sentence: Sentence) -> dict[str, Any]:
    return {
        "sentence": sentence.number,
        "text": sentence.text,
        "start": sentence.start,
        "end": sentence.end,
        "cut": sentence.cut,
    }


def _sentence(sentence: Sentence) -> dict[str, Any]:
    return _extent(sentence) | {
        "comments": sentence.comments,
        "tokens": [
            {
                "form": token.form,
                "start": token.start,
                "end": token.end,
                "space_after": token.space_after,
                "words": [word.id for word in token.words],
            }
            for token in sentence.tokens
        ],
        "words": [_word(word) for word in sentence.words],
        "phrases": [
            {
                "kind": phrase.kind,
                "head": phrase.head.id,
                "words": [word.id for word in phrase.words],
                "start": phrase.start,
                "end": phrase.end,
            }
            for phrase in sentence.phrases
        ],
        "links": [_link(link) | _doubt(link) for link in sentence.links],
        "enhanced": [_link(link) for link in sentence.enhanced],
        "antecedents": [_link(link) for link in sentence.antecedents],
        "structure": _structure(sentence.structure),
    }


def _structure(structure: Structure) -> dict[str, Any]:
    """Blocks and chains name their segments by index."""
    index = {segment.head.id: at for at, segment in enumerate(structure.segments)}
    return {
        "segments": [
            {"kind": one.kind, "head": one.head.id, "words": [word.id for word in one.words]}
            for one in structure.segments
        ],
        "blocks": [
            {
                "type": block.type,
                "pattern": block.pattern,
                "segments": [index[segment.head.id] for segment in block.segments],
                "depth": block.depth,
                "inclusion": block.inclusion,
            }
            for block in structure.blocks
        ],
        "chains": [
            {"sequences": [index[one.head.id] for one in chain.sequences], "cut": chain.cut}
            for chain in structure.chains
        ],
        "pattern": structure.pattern,
        "coded": [word.id for word in structure.coded],
        "remainder": structure.remainder,
        "centre": structure.centre,
    }


def _word(word: Word) -> dict[str, Any]:
    return _reference(word) | {
        "lemma": word.lemma,
        "upos": word.upos,
        "features": word.features,
        "head": word.head,
        "relation": word.relation,
    }


def _link(link: Link | LinkEvent) -> dict[str, Any]:
    return {
        "relation": link.relation,
        "rule": link.rule,
        "head": _reference(link.head),
        "dependent": _reference(link.dependent),
    }


def _doubt(link: Link) -> dict[str, Any]:
    return {"uncertain": link.uncertain, "runner_up": link.runner_up and _reference(link.runner_up)}


def _reference(word: Word | WordRef) -> dict[str, Any]:
    return {"id": word.id, "form": word.form, "start": word.start, "end": word.end}
