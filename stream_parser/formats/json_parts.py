# compiled in formats
"""The pieces of JSON that sentences and events share."""

import json
import re

from stream_parser.formats.buffer import Buffer
from stream_parser.results.trees import Node, Tree

# Left raw, these would end a line for some readers or act on a terminal.
UNSAFE_IN_JSON = "[\x7f-\x9f\u2028\u2029]"


def json_escaped(text: str) -> str:
    """The inside of a JSON string."""
    quoted = json.dumps(text, ensure_ascii=False)
    return re.sub(
        UNSAFE_IN_JSON, lambda found: f"\\u{ord(found[0]):04x}", quoted[1 : len(quoted) - 1]
    )


def put_extent(out: Buffer, tree: Tree) -> None:
    out.put(b'"sentence": ')
    out.number(tree.number)
    out.put(b', "text": "')
    last = tree.size()
    node: Node
    for node in tree.nodes:
        out.text(node.token)
        if node.space_after and node.id < last:
            out.put(b" ")
    out.put(b'", "start": ')
    out.number(tree.node(1).start)
    out.put(b', "end": ')
    out.number(tree.node(last).end)
    out.put(b', "cut": ')
    put_truth(out, tree.cut)
    if isinstance(tree.document, str):
        out.put(b', "document": "')
        out.text(tree.document)
        out.put(b'"')
    elif tree.document is not None:
        out.put(f', "document": {tree.document}'.encode())


def put_link(out: Buffer, relation: str, rule: str, head: Node, dependent: Node) -> None:
    out.put(b'"relation": "')
    out.text(relation)
    out.put(b'", "rule": "')
    out.text(rule)
    out.put(b'", "head": {')
    put_place(out, head)
    out.put(b'}, "dependent": {')
    put_place(out, dependent)
    out.put(b"}")


def put_reference(out: Buffer, node: Node) -> None:
    out.put(b"{")
    put_place(out, node)
    out.put(b"}")


def put_place(out: Buffer, node: Node) -> None:
    out.put(b'"id": ')
    out.number(node.id)
    out.put(b', "form": "')
    out.text(node.form)
    out.put(b'", "start": ')
    out.number(node.start)
    out.put(b', "end": ')
    out.number(node.end)


def put_truth(out: Buffer, value: bool) -> None:
    out.put(b"true" if value else b"false")
