# compiled
"""A finished sentence as integers. It costs little, and its objects are built only on demand."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import shelved as S
from stream_parser.engine.chart import Chart
from stream_parser.native import Int32s, cells_in, mask_at, text_at
from stream_parser.results.naming import Naming
from stream_parser.results.trees import Edge, Node, Tree


@final
class Snapshot:
    naming: Naming
    packed: bytes  # as `engine/shelved.py` says
    size: int  # in words
    number: int
    comments: tuple[str, ...]
    document: str | int | None
    cut: bool
    _space_after: bool

    def __init__(self, naming: Naming, source: Chart, packed: bytes) -> None:
        self.naming = naming
        self.packed = packed
        self.size = cells_in(packed)[S.WORD_COUNT]
        self.number = source.number
        self.comments = source.comments
        self.document = source.layout.document
        self.cut = source.cut
        self._space_after = source.space_after

    def record(self, id: int) -> int:
        return S.WORDS + (id - 1) * S.WIDTH

    def lemma(self, record: int, form: str) -> str:
        """Many are their word's form, and share its string."""
        cells: Int32s = cells_in(self.packed)
        lemma: int = cells[record + S.LEMMA]
        return form if lemma == cells[record + S.FORM] else text_at(cells, lemma)

    def tree(self) -> Tree:
        tree: Tree = self.surface()
        for id in range(1, self.size + 1):
            self._analyse(tree.node(id))
        if cells_in(self.packed)[S.EDGE_COUNT]:
            self._add_edges(tree)
        return tree

    def surface(self) -> Tree:
        """The tree with no analysis: its nodes have only their place, form and token."""
        root: Node = Node()
        root.start = root.end = mask_at(cells_in(self.packed), S.WORDS + S.START)
        nodes: list[Node] = [root]
        for id in range(1, self.size + 1):
            nodes.append(self._spelled(id))
        tree: Tree = Tree(self.number, nodes, self.naming.lang)
        tree.comments = self.comments
        tree.cut = self.cut
        tree.document = self.document
        return tree

    def _spelled(self, id: int) -> Node:
        cells: Int32s = cells_in(self.packed)
        record = self.record(id)
        node: Node = Node.__new__(Node)  # To blank every field would double the cost.
        node.id = id
        node.form = text_at(cells, cells[record + S.FORM])
        node.start = mask_at(cells, record + S.START)
        node.end = mask_at(cells, record + S.END)
        node.part = cells[record + S.PART]
        node.token = text_at(cells, cells[record + S.TOKEN]) if node.part else node.form
        node.space_after = cells[record + S.SPACED] != 0 if id < self.size else self._space_after
        return node

    def _analyse(self, node: Node) -> None:
        cells: Int32s = cells_in(self.packed)
        record = self.record(node.id)
        node.lemma = self.lemma(record, node.form)
        node.upos = self.naming.categories[cells[record + S.TAG]]
        node.xpos = self.naming.fine_tags[cells[record + S.XPOS]]
        node.feats = self.naming.feats(mask_at(cells, record + S.FEATURES))
        node.head = cells[record + S.HEAD]
        node.relation = self.naming.relations[cells[record + S.RELATION]]
        node.rule = self.naming.rules[cells[record + S.RULE]]
        node.uncertain = cells[record + S.UNCERTAIN] != 0
        node.runner_up = cells[record + S.RUNNER_UP]
        node.first, node.last = cells[record + S.FIRST], cells[record + S.LAST]
        node.kind = self.naming.kinds[cells[record + S.KIND]] if node.first else ""

    def _add_edges(self, tree: Tree) -> None:
        """By dependent, head and relation. Of two rules that make one link, the last is named."""
        cells: Int32s = cells_in(self.packed)
        rules: dict[tuple[int, int, int, int], int] = {}
        for index in range(cells[S.EDGE_COUNT]):
            link = self.record(self.size + 1) + index * S.EDGE_WIDTH
            dependent: int = cells[link + S.EDGE_DEPENDENT]
            head: int = cells[link + S.EDGE_HEAD]
            relation: int = cells[link + S.EDGE_RELATION]
            layer: int = cells[link + S.EDGE_LAYER]
            rules[dependent, head, relation, layer] = cells[link + S.EDGE_RULE]
        for key in sorted(rules):
            edge: Edge = Edge.__new__(Edge)
            edge.dependent, edge.head, relation, layer = key
            edge.relation = self.naming.relations[relation]
            edge.rule = self.naming.rules[rules[key]]
            (tree.enhanced if layer == C.ENHANCED else tree.antecedents).append(edge)
