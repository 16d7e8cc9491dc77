"""Writes each sentence on a line, with its blocks, sequences and chains marked."""

from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector
from stream_parser.results.events import SentenceEvent
from stream_parser.results.structure.analysis import analyse
from stream_parser.results.structure.records import Segment, Structure
from stream_parser.results.structure.rules import rules_of
from stream_parser.text.cells import printable

SHAPES = {"nominal": "{%s}", "verbal": "<%s>", "clip": "%s"}
CUT = "|"
ESCAPES = {ord(sign): f"\\{sign}" for sign in "\\[]{}<>|"}


class BracketsWriter:
    def __init__(self, pack: Pack) -> None:
        self._collector = SentenceCollector(pack)
        self.analyser = pack.analyser(self._collector)
        self._rules = rules_of(pack.lang)

    def drain(self) -> bytes:
        return "".join(
            bracketed(analyse(event.result.words, self._rules)) + "\n"
            for event in self._collector.drain()
            if isinstance(event, SentenceEvent)
        ).encode()

    def finish(self) -> bytes:
        return b""


def bracketed(structure: Structure) -> str:
    opening = {block.segments[0].head.id for block in structure.blocks}
    closing = {block.segments[-1].head.id for block in structure.blocks}
    cuts = {chain.sequences[0].head.id for chain in structure.chains if chain.cut}
    parts: list[str] = []
    clips = 0  # A cut is shown before the clips of its sequence.
    for segment in structure.segments:
        key = segment.head.id
        if key in cuts:
            parts.insert(len(parts) - clips, CUT)
        parts.append("[" * (key in opening) + _segment(segment) + "]" * (key in closing))
        clips = 0 if key in opening else clips
        clips = clips + 1 if segment.kind == "clip" and key not in closing else 0
    return " ".join(parts)


def _segment(segment: Segment) -> str:
    text = " ".join(word.form for word in segment.words)
    return SHAPES[segment.kind] % printable(text.translate(ESCAPES))
