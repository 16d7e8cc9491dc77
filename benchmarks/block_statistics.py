"""Prints the block statistics of docs/structure.md, for our parse of a treebank and for its trees.

python benchmarks/block_statistics.py fr_sequoia-ud-train.conllu
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import stream_parser
from stream_parser import Structure, Word
from stream_parser.formats.conllu_reader import ConlluSentence, read_conllu
from stream_parser.results.recovery import tree_of_words
from stream_parser.results.structure.analysis import structure_of

BODIES = {
    (): "no sequence",
    ("nominal",): "nominal",
    ("verbal",): "predicate first",
    ("verbal", "nominal"): "predicate first",
    ("nominal", "verbal"): "subject first",
}


def observations(structure: Structure) -> Iterator[tuple[str, str]]:
    for block in structure.blocks:
        yield "depth", str(block.depth)
        if block.inclusion:
            yield "inclusion point", block.inclusion
        kinds = tuple(segment.kind for segment in block.segments if segment.kind != "clip")
        body = BODIES.get(kinds[:2], "other")
        yield "body of the centre" if block.type == "centre" else "body of other blocks", body
        if block.type != "centre":
            yield "kind of clip", block.type
    for chain in structure.chains:
        for index, sequence in enumerate(chain.sequences):
            yield "sequence", sequence.kind
            if index or chain.cut:
                yield "link to the sequence before", "dependent" if index else f"cut: {chain.cut}"
    centre = next(block for block in structure.blocks if block.type == "centre")
    outcome = "the tree's centre" if structure.centre == centre.pattern else "another centre"
    yield "unclothing", outcome if structure.centre else "no centre"


def figures(structures: Iterable[Structure]) -> dict[tuple[str, str], str]:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for structure in structures:
        for topic, value in observations(structure):
            counts[topic][value] += 1
    sentences, blocks = counts["unclothing"].total(), counts["depth"].total()
    return {
        ("all", "sentences"): str(sentences),
        ("all", "blocks a sentence"): f"{blocks / max(sentences, 1):.1f}",
    } | {
        (topic, value): f"{count / values.total():.1%}"
        for topic, values in counts.items()
        for value, count in values.items()
    }


def gold_structure(sentence: ConlluSentence, lang: str) -> Structure:
    words = tuple(
        Word(one.id, one.form, 0, 0, one.lemma, one.upos, one.feats, one.head or 0, one.deprel)
        for one in sentence.words
    )
    return structure_of(tree_of_words(words, lang), words)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("treebank")
    options.add_argument("--lang", default="fr")
    arguments = options.parse_args()
    try:
        parser, gold = stream_parser.load(arguments.lang), list(read_conllu(arguments.treebank))
        parsed = parser.parse((f"{sentence.text}\n" for sentence in gold), input="lines")
        ours = figures(sentence.structure for sentence in parsed)
        theirs = figures(gold_structure(one, parser.lang) for one in gold)
    except stream_parser.StreamParserError as error:
        raise SystemExit(str(error)) from None
    print(f"{'':55}{'our parse':>12}{'gold trees':>12}")
    for key in sorted(ours | theirs):
        print(f"{key[0]:30}{key[1]:25}{ours.get(key, '0'):>12}{theirs.get(key, '0'):>12}")


if __name__ == "__main__":
    main()
