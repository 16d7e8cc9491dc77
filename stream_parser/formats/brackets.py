# compiled
"""Writes each sentence on a line, with its blocks, sequences and chains marked."""

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.buffer import Buffer
from stream_parser.packs.pack import Pack
from stream_parser.results.listeners import TreeListener
from stream_parser.results.structure.chains import Run
from stream_parser.results.structure.coding import Stretch
from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.trees import Tree
from stream_parser.text.cells import printable

OPENINGS = {"nominal": b"{", "verbal": b"<", "clip": b""}
CLOSINGS = {"nominal": b"}", "verbal": b">", "clip": b""}
ESCAPES = {ord(sign): f"\\{sign}" for sign in "\\[]{}<>|"}


class BracketsWriter(TreeListener):
    analyser: Analyser
    _out: Buffer
    _layout: Layout

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.analyser = pack.analyser(self)
        self._out = Buffer(escaped)
        self._layout = Layout(rules_of(pack.lang))

    def drain(self) -> bytes:
        return self._out.drain()

    def finish(self) -> bytes:
        return b""

    def on_tree(self, tree: Tree) -> None:
        out: Buffer = self._out
        self._layout.read(tree)
        cuts: set[int] = _cuts(self._layout)
        segment: Stretch
        for segment in self._layout.segments:
            if segment.index:
                out.put(b" ")
            if segment.index in cuts:
                out.put(b"| ")
            if segment.opens:
                out.put(b"[")
            out.put(OPENINGS[segment.kind])
            for id in range(segment.first, segment.last + 1):
                out.text(tree.node(id).form)
                out.put(b" " if id < segment.last else CLOSINGS[segment.kind])
            if segment.closes:
                out.put(b"]")
        out.put(b"\n")


def _cuts(layout: Layout) -> set[int]:
    """The segments that a mark comes before. A cut is shown before the clips of its sequence."""
    cuts: set[int] = set()
    chain: Run
    for chain in layout.chains:
        if chain.cut:
            first: Stretch = chain.sequences[0]
            index = first.index
            while index:
                before: Stretch = layout.segments[index - 1]
                if before.kind != "clip" or before.closes:
                    break
                index -= 1
                if before.opens:
                    break
            cuts.add(index)
    return cuts


def escaped(text: str) -> str:
    return printable(text.translate(ESCAPES))
