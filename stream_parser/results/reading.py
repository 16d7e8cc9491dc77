# compiled
"""Copies results out of the chart, which is valid only while a listener is being called."""

from typing import final
from weakref import WeakKeyDictionary

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine.chart import Chart, Listener
from stream_parser.native import Int32s, Int64s
from stream_parser.packs.names import Names
from stream_parser.packs.pack import Pack
from stream_parser.results.trees import Edge, Node, Tree

# Kept with the pack, since a program may make a reader for each short text.
_FEATS: "WeakKeyDictionary[Names, dict[int, str]]" = WeakKeyDictionary()


@final
class ChartReader:
    relations: list[str]
    rules: list[str]
    kinds: list[str]
    _names: Names
    _categories: list[str]
    _fine_tags: list[str]
    _feats: dict[int, str]
    _lang: str

    def __init__(self, pack: Pack) -> None:
        self.relations = pack.names.relations
        self.rules = pack.names.rules
        self.kinds = pack.names.kinds
        self._names = pack.names
        self._categories = pack.lexicon.categories
        self._fine_tags = pack.lexicon.fine_tags.names
        self._feats = _FEATS.setdefault(pack.names, {})
        self._lang = pack.lang

    def tree(self, chart: Chart) -> Tree:
        """The finished sentence."""
        tree: Tree = self._tree(chart, True)
        if chart.extra_size:
            self._add_extras(chart, tree)
        return tree

    def surface(self, chart: Chart) -> Tree:
        """The same with no analysis: its nodes are only placed, and hold their tokens."""
        return self._tree(chart, False)

    def placed(self, chart: Chart, row: int) -> Node:
        """A node with only what is certain while the sentence arrives: id, form and span."""
        cells: Int64s = chart.cells
        node: Node = Node.__new__(Node)  # To blank every field would double the cost.
        if row == F.ROOT:
            node.id = 0
            node.form = ""
            node.start = node.end = cells[F.FIRST_ROW + F.START]
        else:
            node.id = cells[row + F.POSITION]
            node.form = chart.form(row)
            node.start = cells[row + F.START]
            node.end = cells[row + F.END]
        return node

    def _tree(self, chart: Chart, is_analysed: bool) -> Tree:
        root: Node = Node()
        root.start = root.end = chart.cells[F.FIRST_ROW + F.START]
        nodes: list[Node] = [root]
        row: int = F.FIRST_ROW
        while row:
            nodes.append(self._node(chart, row) if is_analysed else self._spelled(chart, row))
            row = chart.cells[row + F.NEXT]
        tree: Tree = Tree(chart.number, nodes, self._lang)
        tree.comments = chart.comments
        tree.cut = chart.cut
        tree.document = chart.layout.document
        return tree

    def _spelled(self, chart: Chart, row: int) -> Node:
        cells: Int64s = chart.cells
        node: Node = self.placed(chart, row)
        node.part = cells[row + F.PART]
        if node.part:
            token = cells[row + F.TOKEN_CARD]
            node.token = chart.cards.text(token, P.TYPED) if node.part == 1 else ""
        else:
            node.token = node.form
        following = cells[row + F.NEXT]
        if not following:
            node.space_after = chart.space_after
        else:
            node.space_after = cells[following + F.PART] <= 1 and cells[following + F.SPACED] != 0
        return node

    def _node(self, chart: Chart, row: int) -> Node:
        cells: Int64s = chart.cells
        cards: Int32s = chart.cards.cells
        choice = cells[row + F.CHOICE]
        node: Node = self._spelled(chart, row)
        is_typed = cards[choice + P.CHOICE_LEMMA_TEXT] == cards[cells[row + F.CARD] + P.TYPED]
        node.lemma = node.form if is_typed else chart.lemma(row)
        node.upos = self._categories[cards[choice + P.CHOICE_TAG]]
        node.xpos = self._fine_tags[cards[choice + P.CHOICE_XPOS]]
        node.feats = self._describe(cells[row + F.FEATURES])
        node.head = cells[cells[row + F.HEAD] + F.POSITION]
        node.relation = self.relations[cells[row + F.RELATION]]
        node.rule = self.rules[cells[row + F.RULE]]
        node.uncertain = cells[row + F.UNCERTAIN] != 0
        node.runner_up = cells[cells[row + F.RUNNER_UP] + F.POSITION]
        if cells[row + F.INDEX]:
            node.kind = self.kinds[cells[row + F.KIND]]
            node.first = cells[cells[row + F.FIRST] + F.POSITION]
            node.last = cells[cells[row + F.LAST] + F.POSITION]
        else:
            node.kind = ""
            node.first = node.last = 0
        return node

    def _describe(self, features: int) -> str:
        feats: str | None = self._feats.get(features)
        if feats is None:
            feats = self._names.feats(features)
            self._feats[features] = feats
        return feats

    def _add_extras(self, chart: Chart, tree: Tree) -> None:
        """By dependent, head and relation. Of two rules that make one link, the last is named."""
        cells: Int64s = chart.cells
        extras: Int64s = chart.extra_cells
        rules: dict[tuple[int, int, int, int], int] = {}
        for link in range(0, chart.extra_size, F.EXTRA_WIDTH):
            dependent: int = cells[extras[link + F.EXTRA_DEPENDENT] + F.POSITION]
            head: int = cells[extras[link + F.EXTRA_HEAD] + F.POSITION]
            relation: int = extras[link + F.EXTRA_RELATION]
            layer: int = extras[link + F.EXTRA_LAYER]
            rules[dependent, head, relation, layer] = extras[link + F.EXTRA_RULE]
        for key in sorted(rules):
            edge: Edge = Edge.__new__(Edge)
            edge.dependent, edge.head, relation, layer = key
            edge.relation, edge.rule = self.relations[relation], self.rules[rules[key]]
            (tree.enhanced if layer == C.ENHANCED else tree.antecedents).append(edge)


class TreeListener(Listener):
    """Hears of each sentence as a `Tree`."""

    reader: ChartReader

    def __init__(self, pack: Pack) -> None:
        self.reader = ChartReader(pack)

    def sentence(self, chart: Chart) -> None:
        self.on_tree(self.reader.tree(chart))

    def on_tree(self, tree: Tree) -> None:
        """The sentence is complete."""


class TreeCollector(TreeListener):
    _trees: list[Tree]

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._trees = []

    def on_tree(self, tree: Tree) -> None:
        self._trees.append(tree)

    def drain(self) -> list[Tree]:
        trees, self._trees = self._trees, []
        return trees


class EventListener(TreeListener):
    """Also hears of each phrase and link as it is decided, with nodes that are only placed."""

    def phrase(self, chart: Chart, head: int) -> None:
        cells: Int64s = chart.cells
        top: Node = self.reader.placed(chart, head)
        members: list[Node] = []
        row = cells[head + F.FIRST]
        while row:
            members.append(top if row == head else self.reader.placed(chart, row))
            row = F.NOWHERE if row == cells[head + F.LAST] else cells[row + F.NEXT]
        self.on_phrase(chart.number, self.reader.kinds[cells[head + F.KIND]], top, members)
        row = cells[head + F.FIRST]
        member: Node
        for member in members:
            if row != head:
                self._tell("link", chart, row, member)
            row = cells[row + F.NEXT]

    def link(self, chart: Chart, dependent: int) -> None:
        self._tell("link", chart, dependent, self.reader.placed(chart, dependent))

    def unlink(self, chart: Chart, dependent: int) -> None:
        self._tell("unlink", chart, dependent, self.reader.placed(chart, dependent))

    def _tell(self, event: str, chart: Chart, row: int, dependent: Node) -> None:
        cells: Int64s = chart.cells
        dependent.relation = self.reader.relations[cells[row + F.RELATION]]
        dependent.rule = self.reader.rules[cells[row + F.RULE]]
        self.on_link(event, chart.number, self.reader.placed(chart, cells[row + F.HEAD]), dependent)

    def on_phrase(self, sentence: int, kind: str, head: Node, members: list[Node]) -> None:
        """The links among its words follow at once."""

    def on_link(self, event: str, sentence: int, head: Node, dependent: Node) -> None:
        """`event` is "link" or "unlink". The dependent bears the relation and the rule."""
