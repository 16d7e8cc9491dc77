"""Cuts a sentence's sequences into chains, in which each depends on the one before.

As in the papers, a predicate depends on its subject: inside a block each sequence depends on the
last, and the first bears the link of the whole block.
"""

from stream_parser.results.structure.blocks import Draft
from stream_parser.results.structure.coding import Span
from stream_parser.results.structure.conditions import Tree


def find_chains(blocks: list[Draft], tree: Tree) -> list[tuple[list[Span], str | None]]:
    block_of = {span: block for block in blocks for span in block.sequences}
    conjuncts = tree.of_class("conjunct")
    chains: list[tuple[list[Span], str | None]] = []
    for span in sorted(block_of):
        block, cut = block_of[span], None
        if chains:
            previous = chains[-1][0][-1]
            if span != block.sequences[0]:
                cut = None if block_of[previous] is block else "inclusion"
            else:
                cut = _cut_before(block, previous, tree, conjuncts)
        if cut or not chains:
            chains.append(([], cut))
        chains[-1][0].append(span)
    return chains


def _cut_before(block: Draft, previous: Span, tree: Tree, conjuncts: set[int]) -> str | None:
    governor = tree.heads[block.top]
    if block.top in tree.ancestors(previous.head):
        return "anteposition"
    if block.top in conjuncts:
        return "coordination"
    if previous.first <= governor <= previous.last:
        return None
    return "anteposition" if governor > block.top else "shared-governor"
