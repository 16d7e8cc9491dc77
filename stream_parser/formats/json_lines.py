# compiled
"""Writes each sentence as a JSON object on a line."""

import json

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.buffer import Buffer
from stream_parser.formats.json_parts import (
    escaped,
    put_extent,
    put_link,
    put_place,
    put_reference,
    put_truth,
)
from stream_parser.packs.pack import Pack
from stream_parser.results.reading import TreeListener
from stream_parser.results.structure.blocks import Draft
from stream_parser.results.structure.chains import Run
from stream_parser.results.structure.coding import Stretch
from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.trees import Edge, Node, Tree, features_of


class JsonWriter(TreeListener):
    analyser: Analyser
    _out: Buffer
    _layout: Layout
    _features: dict[str, bytes]

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.analyser = pack.analyser(self)
        self._out = Buffer(escaped)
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
        out.put(b'], "tokens": [')
        _put_tokens(out, tree)
        out.put(b'], "words": [')
        self._put_words(tree)
        out.put(b'], "phrases": [')
        _put_phrases(out, tree)
        out.put(b'], "links": [')
        _put_links(out, tree)
        out.put(b'], "enhanced": [')
        _put_edges(out, tree, tree.enhanced)
        out.put(b'], "antecedents": [')
        _put_edges(out, tree, tree.antecedents)
        out.put(b'], "structure": ')
        self._layout.read(tree)
        _put_structure(out, self._layout)
        out.put(b"}\n")

    def _put_words(self, tree: Tree) -> None:
        out: Buffer = self._out
        for id in range(1, tree.size() + 1):
            node: Node = tree.node(id)
            out.put(b", {" if id > 1 else b"{")
            put_place(out, node)
            out.put(b', "lemma": "')
            out.text(node.lemma)
            out.put(b'", "upos": "')
            out.text(node.upos)
            out.put(b'", "xpos": "')
            out.text(node.xpos)
            out.put(b'", "features": ')
            out.put(self._feature_object(node.feats))
            out.put(b', "head": ')
            out.number(node.head)
            out.put(b', "relation": "')
            out.text(node.relation)
            out.put(b'"}')

    def _feature_object(self, feats: str) -> bytes:
        written: bytes | None = self._features.get(feats)
        if written is None:
            written = self._features[feats] = json.dumps(features_of(feats)).encode()
        return written


def _put_tokens(out: Buffer, tree: Tree) -> None:
    for id in range(1, tree.size() + 1):
        node: Node = tree.node(id)
        if node.part <= 1:
            last = tree.token_end(id)
            out.put(b', {"form": "' if id > 1 else b'{"form": "')
            out.text(node.token)
            out.put(b'", "start": ')
            out.number(node.start)
            out.put(b', "end": ')
            out.number(node.end)
            out.put(b', "space_after": ')
            put_truth(out, tree.node(last).space_after)
            _put_ids(out, id, last)
            out.put(b"}")


def _put_phrases(out: Buffer, tree: Tree) -> None:
    opening: bytes = b"{"
    node: Node
    for node in tree.nodes:
        if node.first:
            out.put(opening)
            _put_group(out, node.kind, node.id, node.first, node.last)
            out.put(b', "start": ')
            out.number(tree.node(node.first).start)
            out.put(b', "end": ')
            out.number(tree.node(node.last).end)
            out.put(b"}")
            opening = b", {"


def _put_links(out: Buffer, tree: Tree) -> None:
    for id in range(1, tree.size() + 1):
        node: Node = tree.node(id)
        out.put(b", {" if id > 1 else b"{")
        put_link(out, node.relation, node.rule, tree.node(node.head), node)
        out.put(b', "uncertain": ')
        put_truth(out, node.uncertain)
        if node.runner_up:
            out.put(b', "runner_up": ')
            put_reference(out, tree.node(node.runner_up))
            out.put(b"}")
        else:
            out.put(b', "runner_up": null}')


def _put_edges(out: Buffer, tree: Tree, edges: list[Edge]) -> None:
    for index in range(len(edges)):
        edge: Edge = edges[index]
        out.put(b", {" if index else b"{")
        put_link(out, edge.relation, edge.rule, tree.node(edge.head), tree.node(edge.dependent))
        out.put(b"}")


def _put_structure(out: Buffer, layout: Layout) -> None:
    """Blocks and chains name their segments by index."""
    out.put(b'{"segments": [')
    segment: Stretch
    for segment in layout.segments:
        out.put(b", {" if segment.index else b"{")
        _put_group(out, segment.kind, segment.head, segment.first, segment.last)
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


def _put_group(out: Buffer, kind: str, head: int, first: int, last: int) -> None:
    out.put(b'"kind": "')
    out.text(kind)
    out.put(b'", "head": ')
    out.number(head)
    _put_ids(out, first, last)


def _put_ids(out: Buffer, first: int, last: int) -> None:
    out.put(b', "words": [')
    for id in range(first, last + 1):
        out.number(id)
        out.put(b", " if id < last else b"]")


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
