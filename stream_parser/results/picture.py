"""A sentence's tree as an SVG picture, for a notebook."""

from collections.abc import Iterator
from html import escape
from itertools import accumulate

from stream_parser.results.trees import Node, Tree
from stream_parser.text.cells import printable

# In pixels. The font is of fixed width, so a text can be measured with no browser.
FORM_SIZE, LABEL_SIZE = 14, 11
CHARACTER_WIDTH = 0.62  # of the font's size
GAP = 16
LEVEL_HEIGHT = 22
CORNER = 6
WORDS_HEIGHT = 42


def picture_of(tree: Tree) -> str:
    """It takes the colour of the text round it, so it suits a dark page too."""
    words = tree.nodes[1:]
    edges = [0, *accumulate(map(_width, words))]
    middles = {node.id: (edges[node.id - 1] + edges[node.id]) // 2 for node in words}
    levels = _levels(words)
    base = (max(levels.values(), default=0) + 1) * LEVEL_HEIGHT + LABEL_SIZE
    shapes = [shape for node in words for shape in _word(node, middles, levels, base)]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{edges[-1]}" '
        f'height="{base + WORDS_HEIGHT}" font-family="monospace" '
        f'font-size="{LABEL_SIZE}" text-anchor="middle" fill="currentColor" style="max-width:none">'
        f"{''.join(shapes)}</svg>"
    )


def _width(node: Node) -> int:
    label = LABEL_SIZE * max(len(node.upos), len(node.relation))
    return round(CHARACTER_WIDTH * max(FORM_SIZE * len(printable(node.form)), label)) + GAP


def _levels(words: list[Node]) -> dict[int, int]:
    """Each arc lies above the shorter ones that it overlaps."""
    levels = {}
    heights = [0] * (len(words) + 1)  # over the gap after each word
    for node in sorted(words, key=lambda node: abs(node.head - node.id)):
        if node.head:
            gaps = range(min(node.head, node.id), max(node.head, node.id))
            levels[node.id] = 1 + max((heights[gap] for gap in gaps), default=0)
            for gap in gaps:
                heights[gap] = levels[node.id]
    return levels


def _word(node: Node, middles: dict[int, int], levels: dict[int, int], base: int) -> Iterator[str]:
    x = middles[node.id]
    yield f'<text x="{x}" y="{base + 18}" font-size="{FORM_SIZE}">{_safe(node.form)}</text>'
    yield f'<text x="{x}" y="{base + 34}" opacity=".7">{_safe(node.upos)}</text>'
    if node.head:
        top = base - levels[node.id] * LEVEL_HEIGHT
        turn = CORNER if node.head < node.id else -CORNER
        start = middles[node.head] + turn  # Beside the arrow that the head itself receives.
        path = (
            f"M{start} {base}V{top + CORNER}q0 {-CORNER} {turn} {-CORNER}"
            f"H{x - turn}q{turn} 0 {turn} {CORNER}V{base}"
        )
        label = (start + x) // 2
    else:
        top, label = LABEL_SIZE + 3, x
        path = f"M{x} {top}V{base}"
    dashes = ' stroke-dasharray="4 3"' if node.uncertain else ""
    yield f'<path d="{path}" fill="none" stroke="currentColor" opacity=".6"{dashes}/>'
    yield f'<path d="M{x} {base + 1}l-3 -7h6z"/>'
    yield f'<text x="{label}" y="{top - 3}">{_safe(node.relation)}</text>'


def _safe(text: str) -> str:
    """A notebook would read what stands between two dollar signs as a formula."""
    return escape(printable(text)).replace("$", "<tspan>$</tspan>")
