"""One sentence as CoNLL-U, on its own. Streams are written by `formats/conllu_writer.py`."""

import re
from collections.abc import Iterator
from unicodedata import normalize

from stream_parser.results.trees import Node, Tree
from stream_parser.text.spelling import printed

REFERENCE = "ref"
SENTENCE_ID = re.compile(r"#\s*sent_id\s*=")
# These would speak of a text or of columns that the rows may not have.
REPLACED = re.compile(r"#\s*(text|global\.columns|cut)\s*=")


def conllu_of(tree: Tree) -> str:
    return "".join(f"{line}\n" for line in (*_comments(tree), *_rows(tree), ""))


def enhanced_edges(tree: Tree) -> list[list[tuple[int, str]]]:
    """By id, each word's heads and relations as DEPS has them: a `ref` stands alone."""
    edges = [[(node.head, node.relation)] for node in tree.nodes]
    for edge in tree.enhanced:
        own, new = edges[edge.dependent], (edge.head, edge.relation)
        if own[0][1] != REFERENCE and new not in own:
            edges[edge.dependent] = [new] if edge.relation == REFERENCE else sorted([*own, new])
    return edges


def _comments(tree: Tree) -> Iterator[str]:
    yield from (normalize("NFC", line) for line in tree.comments if not REPLACED.match(line))
    if not any(map(SENTENCE_ID.match, tree.comments)):
        yield f"# sent_id = {tree.number}"
    pieces = [(node.token and printed(node.token)) + " " * node.space_after for node in tree.nodes]
    yield f"# text = {''.join(pieces).rstrip(' ')}"
    if tree.cut:
        yield "# cut = yes"


def _rows(tree: Tree) -> Iterator[str]:
    for node, edges in zip(tree.nodes[1:], enhanced_edges(tree)[1:], strict=True):
        if node.part == 1:
            last = tree.node(tree.token_end(node.id))
            blanks = "\t_" * 7
            yield f"{node.id}-{last.id}\t{printed(node.token)}{blanks}\t{_miscellany(last, True)}"
        deps = "|".join([f"{head}:{relation}" for head, relation in edges])
        yield (
            f"{node.id}\t{printed(node.form)}\t{printed(node.lemma) or '_'}\t{node.upos or '_'}\t"
            f"{node.xpos or '_'}\t{node.feats or '_'}\t{node.head}\t{node.relation}\t{deps}\t"
            f"{_miscellany(node, not node.part)}"
        )


def _miscellany(node: Node, is_token: bool) -> str:
    spacing = "SpaceAfter=No|" if is_token and not node.space_after else ""
    return f"{spacing}TokenRange={node.start}:{node.end}"
