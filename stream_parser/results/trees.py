# compiled
"""A parsed sentence as formats, reports and searches read it: cheap, and tied to no pack."""

from typing import Final, final

KEPT_FEATURES: Final = 4096
_features: dict[str, dict[str, str]] = {}


@final
class Node:
    """A word, with its link, its share of a token, and the phrase that it heads if any."""

    id: int
    form: str
    start: int
    end: int
    lemma: str
    upos: str
    xpos: str
    feats: str  # as in CoNLL-U, but empty for none
    head: int
    relation: str
    rule: str
    uncertain: bool
    runner_up: int  # 0 for none
    token: str  # as typed, on its first word only
    part: int  # place in an amalgam from 1; 0 outside one
    space_after: bool  # on the last word of a token only
    kind: str
    first: int
    last: int

    def __init__(self) -> None:
        self.id = self.start = self.end = self.head = self.runner_up = 0
        self.part = self.first = self.last = 0
        self.form = self.lemma = self.upos = self.xpos = self.feats = ""
        self.relation = self.rule = self.token = self.kind = ""
        self.uncertain = self.space_after = False


@final
class Edge:
    """A link beyond the tree."""

    head: int
    dependent: int
    relation: str
    rule: str

    def __init__(self, head: int, dependent: int, relation: str, rule: str) -> None:
        self.head = head
        self.dependent = dependent
        self.relation = relation
        self.rule = rule


@final
class Tree:
    """`nodes[id]` is the word with that id, and `nodes[0]` the empty head of the root."""

    number: int
    nodes: list[Node]
    lang: str  # finds the pack again, as `Pack.lang` does
    enhanced: list[Edge]
    antecedents: list[Edge]
    comments: tuple[str, ...]
    cut: bool
    document: str | int | None

    def __init__(self, number: int, nodes: list[Node], lang: str) -> None:
        self.number = number
        self.nodes = nodes
        self.lang = lang
        self.enhanced = []
        self.antecedents = []
        self.comments = ()
        self.cut = False
        self.document = None

    def node(self, id: int) -> Node:
        return self.nodes[id]

    def size(self) -> int:
        """The number of words, which is the id of the last."""
        return len(self.nodes) - 1

    def depth(self, id: int) -> int:
        """The steps up to the root. It is bounded, since words made by hand may hold a cycle."""
        depth: int = 0
        while self.node(id).head and depth < self.size():
            id = self.node(id).head
            depth += 1
        return depth

    def subtree(self, top: int) -> list[int]:
        """The word and those under it, in the order of the text."""
        ids: list[int] = []
        for id in range(1, self.size() + 1):
            ancestor = id
            for _ in range(self.size()):
                if ancestor == top or not ancestor:
                    break
                ancestor = self.node(ancestor).head
            if ancestor == top:
                ids.append(id)
        return ids

    def token_start(self, id: int) -> int:
        """The first word of the token that holds this one."""
        return id - max(self.node(id).part - 1, 0)

    def token_end(self, id: int) -> int:
        """The last word of the token that holds this one."""
        while id < self.size() and self.node(id + 1).part > 1:
            id += 1
        return id

    def text(self, first: int, last: int) -> str:
        """The tokens that hold these words, with one space wherever white space parts them."""
        pieces: list[str] = []
        for id in range(self.token_start(first), last + 1):
            node: Node = self.node(id)
            pieces.append(node.token)
            if node.space_after and id < last:
                pieces.append(" ")
        return "".join(pieces)


def features_of(feats: str) -> dict[str, str]:
    """The result is shared: copy it before any change."""
    found: dict[str, str] | None = _features.get(feats)
    if found is None:
        pairs = [pair.partition("=") for pair in feats.split("|") if pair]
        found = {name: value for name, _, value in pairs}
        if len(_features) < KEPT_FEATURES:
            _features[feats] = found
    return found
