# compiled
"""Writes links as TSV, one a row: the tree, then the enhanced graph, then antecedents."""

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.buffer import Buffer
from stream_parser.packs.pack import Pack
from stream_parser.results.listeners import TreeListener
from stream_parser.results.trees import Edge, Node, Tree
from stream_parser.text.cells import tsv_line

WORD_COLUMNS = ("id", "form", "lemma", "upos", "start", "end")
COLUMNS = (
    *("sentence", "layer", "relation"),
    *[f"{side}_{column}" for side in ("head", "dependent") for column in WORD_COLUMNS],
    *("rule", "uncertain"),
)


class RelationsWriter(TreeListener):
    analyser: Analyser
    _out: Buffer
    _header: bytes

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.analyser = pack.analyser(self)
        self._out = Buffer(cell)
        self._header = tsv_line(COLUMNS).encode()

    def drain(self) -> bytes:
        return self._out.drain()

    def finish(self) -> bytes:
        """The header, if it is not written yet: a text with no sentence still has one."""
        header, self._header = self._header, b""
        return header

    def on_tree(self, tree: Tree) -> None:
        self._out.put(self.finish())
        for id in range(1, tree.size() + 1):
            node: Node = tree.node(id)
            self._put_link(tree, b"\ttree\t", node.relation, node.head, id, node.rule)
            self._out.put(b"\tyes\n" if node.uncertain else b"\tno\n")
        self._put_edges(tree, b"\tenhanced\t", tree.enhanced)
        self._put_edges(tree, b"\tantecedence\t", tree.antecedents)

    def _put_edges(self, tree: Tree, layer: bytes, edges: list[Edge]) -> None:
        edge: Edge
        for edge in edges:
            self._put_link(tree, layer, edge.relation, edge.head, edge.dependent, edge.rule)
            self._out.put(b"\tno\n")

    def _put_link(
        self, tree: Tree, layer: bytes, relation: str, head: int, dependent: int, rule: str
    ) -> None:
        out: Buffer = self._out
        out.number(tree.number)
        out.put(layer)
        out.text(relation)
        out.put(b"\t")
        _put_word(out, tree.node(head))
        _put_word(out, tree.node(dependent))
        out.text(rule)


def _put_word(out: Buffer, node: Node) -> None:
    out.number(node.id)
    out.put(b"\t")
    out.text(node.form)
    out.put(b"\t")
    out.text(node.lemma)
    out.put(b"\t")
    out.text(node.upos)
    out.put(b"\t")
    out.number(node.start)
    out.put(b"\t")
    out.number(node.end)
    out.put(b"\t")


def cell(text: str) -> str:
    return tsv_line([" ".join(text.split())]).removesuffix("\n")
