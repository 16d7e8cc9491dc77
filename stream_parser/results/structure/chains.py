# compiled in structure
"""Cuts a sentence's sequences into chains, in which each depends on the one before.

As in the papers, a predicate depends on its subject: inside a block each sequence depends on the
last, and the first bears the link of the whole block.
"""

from typing import final

from stream_parser.results.structure.blocks import Draft
from stream_parser.results.structure.coding import Stretch
from stream_parser.results.structure.word_sets import CONJUNCT, WordSets


@final
class Run:
    """A chain, before it is a record."""

    sequences: list[Stretch]
    cut: str | None


def find_chains(segments: list[Stretch], blocks: list[Draft], words: WordSets) -> list[Run]:
    chains: list[Run] = []
    chain: Run | None = None
    previous: Stretch | None = None
    segment: Stretch
    for segment in segments:
        if segment.kind != "clip":
            cut = (
                None if previous is None else _cut(segment, blocks[segment.block], previous, words)
            )
            if chain is None or cut is not None:
                chain = Run()
                chain.sequences = []
                chain.cut = cut
                chains.append(chain)
            chain.sequences.append(segment)
            previous = segment
    return chains


def _cut(sequence: Stretch, block: Draft, previous: Stretch, words: WordSets) -> str | None:
    if sequence.first != block.body:
        return None if previous.block == sequence.block else "inclusion"
    governor = words.heads[block.top]
    if words.is_under(previous.head, block.top):
        return "anteposition"
    if words.holds(CONJUNCT, block.top):
        return "coordination"
    if previous.first <= governor <= previous.last:
        return None
    return "anteposition" if governor > block.top else "shared-governor"
