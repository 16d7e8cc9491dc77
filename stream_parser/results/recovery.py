"""The tree of a sentence that was unpickled or built by hand, from its records."""

from collections.abc import Iterable, Sequence

from stream_parser.errors import UsageError
from stream_parser.results.trees import Edge, Node, Tree
from stream_parser.results.words import Link, Token, Word


def tree_of_words(words: Sequence[Word], lang: str, tokens: Sequence[Token] = ()) -> Tree:
    """A word is known by its place. With no `tokens`, each is a token with a space after it."""
    nodes = [Node(), *(_node(id, word, len(words)) for id, word in enumerate(words, 1))]
    if sum(len(token.words) for token in tokens) == len(words):
        places = iter(nodes[1:])
        for token in tokens:
            _spell(token, [next(places) for _ in token.words])
    return Tree(0, nodes, lang)


def edges_of(links: Iterable[Link]) -> list[Edge]:
    return [Edge(link.head.id, link.dependent.id, link.relation, link.rule) for link in links]


def _node(id: int, word: Word, size: int) -> Node:
    if not 0 <= word.head <= size:
        raise UsageError(f"the head of {word.form!r} is {word.head}, but there are {size} words")
    node = Node()
    node.id, node.start, node.end, node.head = id, word.start, word.end, word.head
    # Compiled, a node takes no subclass of str.
    node.form = node.token = str(word.form)
    node.lemma, node.upos, node.xpos = str(word.lemma), str(word.upos), str(word.xpos)
    node.feats = "|".join(map("=".join, word.features.items()))
    node.relation = str(word.relation)
    node.space_after = True
    return node


def _spell(token: Token, nodes: list[Node]) -> None:
    for part, node in enumerate(nodes, 1):
        node.token = str(token.form) if part == 1 else ""
        node.part = part if len(nodes) > 1 else 0
        node.space_after = token.space_after and part == len(nodes)
