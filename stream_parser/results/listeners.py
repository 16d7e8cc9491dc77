# compiled
"""Listeners that copy results out of the chart, for formats, reports and the API to build on."""

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.engine.shelf import ShelfListener
from stream_parser.native import Int64s
from stream_parser.packs.pack import Pack
from stream_parser.results.naming import Naming
from stream_parser.results.snapshots import Snapshot
from stream_parser.results.trees import Node, Tree


class SnapshotListener(ShelfListener):
    naming: Naming

    def __init__(self, pack: Pack) -> None:
        super().__init__()
        self.naming = Naming(pack)

    def shelved(self, source: Chart, sentence: bytes) -> None:
        self.on_snapshot(Snapshot(self.naming, source, sentence))

    def on_snapshot(self, snapshot: Snapshot) -> None:
        """The sentence is complete."""


class TreeListener(SnapshotListener):
    def tree(self, chart: Chart) -> Tree:
        """For a class that overrides `sentence`, to read the chart too."""
        snapshot: Snapshot = Snapshot(self.naming, chart, self.packed(chart))
        return snapshot.tree()

    def on_snapshot(self, snapshot: Snapshot) -> None:
        self.on_tree(snapshot.tree())

    def on_tree(self, tree: Tree) -> None:
        """The sentence is complete."""


class SnapshotCollector(SnapshotListener):
    _snapshots: list[Snapshot]

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._snapshots = []

    def on_snapshot(self, snapshot: Snapshot) -> None:
        self._snapshots.append(snapshot)

    def drain(self) -> list[Snapshot]:
        snapshots, self._snapshots = self._snapshots, []
        return snapshots


class EventListener(SnapshotListener):
    """Hears of each phrase and link as it is decided, with nodes that are only placed."""

    def phrase(self, chart: Chart, head: int) -> None:
        cells: Int64s = chart.cells
        top: Node = _placed(chart, head)
        members: list[Node] = []
        row = cells[head + F.FIRST]
        while row:
            members.append(top if row == head else _placed(chart, row))
            row = F.NOWHERE if row == cells[head + F.LAST] else cells[row + F.NEXT]
        self.on_phrase(chart.number, self.naming.kinds[cells[head + F.KIND]], top, members)
        row = cells[head + F.FIRST]
        member: Node
        for member in members:
            if row != head:
                self._tell("link", chart, row, member)
            row = cells[row + F.NEXT]

    def link(self, chart: Chart, dependent: int) -> None:
        self._tell("link", chart, dependent, _placed(chart, dependent))

    def unlink(self, chart: Chart, dependent: int) -> None:
        self._tell("unlink", chart, dependent, _placed(chart, dependent))

    def _tell(self, event: str, chart: Chart, row: int, dependent: Node) -> None:
        cells: Int64s = chart.cells
        dependent.relation = self.naming.relations[cells[row + F.RELATION]]
        dependent.rule = self.naming.rules[cells[row + F.RULE]]
        self.on_link(event, chart.number, _placed(chart, cells[row + F.HEAD]), dependent)

    def on_phrase(self, sentence: int, kind: str, head: Node, members: list[Node]) -> None:
        """The links among its words follow at once."""

    def on_link(self, event: str, sentence: int, head: Node, dependent: Node) -> None:
        """`event` is "link" or "unlink". The dependent bears the relation and the rule."""


def _placed(chart: Chart, row: int) -> Node:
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
