"""The `Structure` record of a sentence, and its noun chunks."""

from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.records import Block, Chain, Segment, Structure
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.trees import Tree
from stream_parser.results.words import Word

NOUNS = ("NOUN", "PROPN", "PRON")


def layout_of(tree: Tree) -> Layout:
    layout = Layout(rules_of(tree.lang))
    layout.read(tree)
    return layout


def structure_of(tree: Tree, words: tuple[Word, ...]) -> Structure:
    layout = layout_of(tree)
    segments = [
        Segment(one.kind, words[one.head - 1], words[one.first - 1 : one.last])
        for one in layout.segments
    ]
    blocks = [
        Block(
            block.type,
            block.pattern,
            tuple([segments[one.index] for one in block.segments]),
            block.depth,
            block.inclusion,
        )
        for block in layout.blocks
    ]
    chains = [
        Chain(tuple([segments[one.index] for one in chain.sequences]), chain.cut)
        for chain in layout.chains
    ]
    coded = tuple([words[id - 1] for id in layout.coded])
    return Structure(
        tuple(segments), tuple(blocks), tuple(chains), layout.pattern, coded, *layout.unclothed()
    )


def noun_chunks_of(tree: Tree) -> list[tuple[int, int, int]]:
    """The first word, last word and head of each nominal sequence with a noun or a determiner.

    A chunk starts where a token does, so it leaves out the article of an amalgam.
    """
    chunks = []
    for segment in layout_of(tree).segments:
        first, head = segment.first, tree.node(segment.head)
        is_noun = head.upos in NOUNS or tree.node(first).upos == "DET"
        if segment.kind == "nominal" and is_noun and not head.relation.startswith("expl"):
            if tree.node(first).part > 1:
                first = tree.token_end(first) + 1
            if first <= head.id:
                chunks.append((first, segment.last, head.id))
    return chunks
