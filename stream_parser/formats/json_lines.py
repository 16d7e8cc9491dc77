# compiled
"""Writes each sentence as a JSON object on a line."""

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.buffer import Buffer
from stream_parser.formats.json_parts import json_escaped, put_extent
from stream_parser.formats.json_words import put_analysis, put_group
from stream_parser.packs.pack import Pack
from stream_parser.results.listeners import TreeListener
from stream_parser.results.structure.blocks import Draft
from stream_parser.results.structure.chains import Run
from stream_parser.results.structure.coding import Stretch
from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.trees import Tree


class JsonWriter(TreeListener):
    analyser: Analyser
    _out: Buffer
    _layout: Layout
    _features: dict[str, bytes]

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.analyser = pack.analyser(self)
        self._out = Buffer(json_escaped)
        self._layout = Layout(rules_of(pack.lang))
        self._features = {}

    def drain(self) -> bytes:
        return self._out.drain()

    def finish(self) -> bytes:
        return b""

    def on_tree(self, tree: Tree) -> None:
        out: Buffer = self._out
        out.put(b"{")
        put_extent(out, tree)
        out.put(b', "comments": [')
        for index in range(len(tree.comments)):
            out.put(b", " if index else b"")
            _put_string(out, tree.comments[index])
        out.put(b"], ")
        put_analysis(out, tree, self._features)
        out.put(b', "structure": ')
        self._layout.read(tree)
        _put_structure(out, self._layout)
        out.put(b"}\n")


def _put_structure(out: Buffer, layout: Layout) -> None:
    """Blocks and chains name their segments by index."""
    out.put(b'{"segments": [')
    segment: Stretch
    for segment in layout.segments:
        out.put(b", {" if segment.index else b"{")
        put_group(out, segment.kind, segment.head, segment.first, segment.last)
        out.put(b"}")
    out.put(b'], "blocks": [')
    for index in range(len(layout.blocks)):
        out.put(b", " if index else b"")
        _put_block(out, layout.blocks[index])
    out.put(b'], "chains": [')
    for index in range(len(layout.chains)):
        chain: Run = layout.chains[index]
        out.put(b', {"sequences": [' if index else b'{"sequences": [')
        _put_indexes(out, chain.sequences)
        out.put(b'], "cut": ')
        _put_string(out, chain.cut)
        out.put(b"}")
    out.put(b'], "pattern": ')
    _put_string(out, layout.pattern)
    out.put(b', "coded": [')
    for index in range(len(layout.coded)):
        out.put(b", " if index else b"")
        out.number(layout.coded[index])
    remainder, centre = layout.unclothed()
    out.put(b'], "remainder": ')
    _put_string(out, remainder)
    out.put(b', "centre": ')
    _put_string(out, centre)
    out.put(b"}")


def _put_block(out: Buffer, block: Draft) -> None:
    out.put(b'{"type": "')
    out.text(block.type)
    out.put(b'", "pattern": "')
    out.text(block.pattern)
    out.put(b'", "segments": [')
    _put_indexes(out, block.segments)
    out.put(b'], "depth": ')
    out.number(block.depth)
    out.put(b', "inclusion": ')
    _put_string(out, block.inclusion)
    out.put(b"}")


def _put_indexes(out: Buffer, segments: list[Stretch]) -> None:
    for index in range(len(segments)):
        segment: Stretch = segments[index]
        out.put(b", " if index else b"")
        out.number(segment.index)


def _put_string(out: Buffer, text: str | None) -> None:
    if text is None:
        out.put(b"null")
    else:
        out.put(b'"')
        out.text(text)
        out.put(b'"')
