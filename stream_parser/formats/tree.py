"""Draws each sentence as a tree for a terminal: a word a line, in the order of the text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from stream_parser.formats.terminal import (
    BOLD,
    CYAN,
    FAINT,
    LIT,
    WIDTH,
    Brush,
    fitted,
    width,
    wrapped,
)
from stream_parser.packs.pack import Pack
from stream_parser.results.listeners import SnapshotCollector
from stream_parser.text.cells import printable

MAX_BRANCHES = 24  # columns for the drawing
MAX_FORM, MAX_RELATION, MAX_TAG = 20, 16, 6
# A junction, by whether its vertical line goes up and down.
FIRST = {(False, True): "╭", (True, True): "├", (True, False): "╰"}
OWN = {(False, True): "┬", (True, True): "┼", (True, False): "┴"}


class Row(NamedTuple):
    form: str
    head: int  # below 0 if it has none
    relation: str
    upos: str
    lemma: str


class TreeWriter:
    def __init__(self, pack: Pack, colour: bool = False) -> None:
        self._collector = SnapshotCollector(pack)
        self.analyser = pack.analyser(self._collector)
        self._brush = Brush(colour)

    def drain(self) -> bytes:
        drawings = []
        for snapshot in self._collector.drain():
            tree = snapshot.tree()
            rows = [Row(n.form, n.head, n.relation, n.upos, n.lemma) for n in tree.nodes[1:]]
            drawings.append(drawn(f"{tree.number}. {tree.text(1, len(rows))}", rows, self._brush))
        return "".join(drawings).encode()

    def finish(self) -> bytes:
        return b""


def drawn(title: str, rows: Sequence[Row], brush: Brush, names: Mapping[int, str] = {}) -> str:
    """The title, the tree and a blank line. The words of `names` are lit."""
    heading = [brush.paint(BOLD, line) for line in wrapped(title)]
    return "\n".join([*heading, *tree_lines(rows, brush, names), "", ""])


def tree_lines(rows: Sequence[Row], brush: Brush, names: Mapping[int, str] = {}) -> Iterator[str]:
    """Where a link is not drawn, its branch is dotted and the number of its head is given."""
    branches = _branches([0, *(row.head for row in rows)])
    forms = [
        f"[{names[n]}] {row.form}" if n in names else row.form for n, row in enumerate(rows, 1)
    ]
    relations = [
        f"{row.head if row.head >= 0 else '_'}:{row.relation}" if "┄" in branch else row.relation
        for row, branch in zip(rows, branches, strict=True)
    ]
    columns = [
        _column(forms, MAX_FORM),
        _column(relations, MAX_RELATION),
        _column([row.upos for row in rows], MAX_TAG),
    ]
    digits = len(str(len(rows)))
    room = WIDTH - digits - len(branches[0]) - sum(width + 2 for width, _ in columns) - 2
    for word, (form, relation, tag) in enumerate(zip(*(c for _, c in columns), strict=True), 1):
        lemma = fitted(printable(rows[word - 1].lemma), room).rstrip()
        yield "  ".join(
            (
                brush.paint(FAINT, f"{word:{digits}} {branches[word - 1]} ")
                + brush.paint(LIT if word in names else BOLD, form),
                brush.paint(CYAN, relation),
                tag,
                brush.paint(FAINT, lemma),
            )
        ).rstrip()


def _column(cells: list[str], limit: int) -> tuple[int, list[str]]:
    cells = [printable(cell) for cell in cells]
    size = min(max(map(width, cells)), limit)
    return size, [fitted(cell, size) for cell in cells]


def _branches(heads: list[int]) -> list[str]:
    """Each head has one vertical line, to the right of its own head's, that its dependents join."""
    children: list[list[int]] = [[] for _ in heads]
    for word, head in enumerate(heads):
        if word and head >= 0:
            children[head].append(word)
    columns = _columns(children)
    last = max(columns.values())
    step = 2 if 2 * last + 2 <= MAX_BRANCHES else 1
    size = step * last + 2
    grid = [[" "] * size for _ in heads]
    for word, head in enumerate(heads):
        start = step * columns.get(head, columns.get(word, last))
        grid[word][start:] = ("─" if head in columns else "┄") * (size - start)
    for head, column in columns.items():
        if head:
            top, bottom = min(head, children[head][0]), max(head, children[head][-1])
            for word in range(top, bottom + 1):
                joins = OWN if word == head else FIRST if heads[word] == head else {}
                grid[word][step * column] = joins.get((word > top, word < bottom), "│")
    return ["".join(line) for line in grid[1:]]


def _columns(children: list[list[int]]) -> dict[int, int]:
    """The column of each head's line. One that is too deep, or in a cycle, has none."""
    columns = {0: 0}
    taken = [0] * MAX_BRANCHES  # a bit for each word that a line passes
    waiting = [(root, 0) for root in children[0]]
    for head, above in waiting:
        if children[head]:
            top, bottom = min(head, children[head][0]), max(head, children[head][-1])
            span = (2 << bottom) - (1 << top)
            free = (c for c in range(above + 1, MAX_BRANCHES - 1) if not taken[c] & span)
            if (column := next(free, None)) is not None:
                columns[head] = column
                taken[column] |= span
                waiting += [(child, column) for child in children[head]]
    return columns
