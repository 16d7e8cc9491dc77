# compiled in formats
"""A sentence's tokens, words, phrases and links, as JSON."""

import json

from stream_parser.formats.buffer import Buffer
from stream_parser.formats.json_parts import put_link, put_place, put_reference, put_truth
from stream_parser.results.trees import Edge, Node, Tree, features_of


def put_analysis(out: Buffer, tree: Tree, known_features: dict[str, bytes]) -> None:
    out.put(b'"tokens": [')
    _put_tokens(out, tree)
    out.put(b'], "words": [')
    _put_words(out, tree, known_features)
    out.put(b'], "phrases": [')
    _put_phrases(out, tree)
    out.put(b'], "links": [')
    _put_links(out, tree)
    out.put(b'], "enhanced": [')
    _put_edges(out, tree, tree.enhanced)
    out.put(b'], "antecedents": [')
    _put_edges(out, tree, tree.antecedents)
    out.put(b"]")


def _put_words(out: Buffer, tree: Tree, known_features: dict[str, bytes]) -> None:
    for id in range(1, tree.size() + 1):
        node: Node = tree.nodes[id]
        features: bytes | None = known_features.get(node.feats)
        if features is None:
            features = known_features[node.feats] = json.dumps(features_of(node.feats)).encode()
        out.put(b", {" if id > 1 else b"{")
        put_place(out, node)
        out.put(b', "lemma": "')
        out.text(node.lemma)
        out.put(b'", "upos": "')
        out.text(node.upos)
        out.put(b'", "xpos": "')
        out.text(node.xpos)
        out.put(b'", "features": ')
        out.put(features)
        out.put(b', "head": ')
        out.number(node.head)
        out.put(b', "relation": "')
        out.text(node.relation)
        out.put(b'"}')


def _put_tokens(out: Buffer, tree: Tree) -> None:
    for id in range(1, tree.size() + 1):
        node: Node = tree.nodes[id]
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
            put_group(out, node.kind, node.id, node.first, node.last)
            out.put(b', "start": ')
            out.number(tree.node(node.first).start)
            out.put(b', "end": ')
            out.number(tree.node(node.last).end)
            out.put(b"}")
            opening = b", {"


def _put_links(out: Buffer, tree: Tree) -> None:
    for id in range(1, tree.size() + 1):
        node: Node = tree.nodes[id]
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


def put_group(out: Buffer, kind: str, head: int, first: int, last: int) -> None:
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
