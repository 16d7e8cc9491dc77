"""The sentences to score: this parser's, or those in another parser's output."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, tee

from stream_parser.errors import UsageError
from stream_parser.evaluation.gold import GoldSet
from stream_parser.evaluation.inputs import parser_pieces
from stream_parser.evaluation.stretches import Parsed, Stretch, stretches
from stream_parser.formats.conllu_reader import ConlluSentence, read_conllu

SAMPLED_SENTENCES = 100


def parsed(golds: Sequence[GoldSet], lang: str, kind: str, words: float) -> Iterator[Stretch]:
    """DEPS gets case markers if the first gold sentences have any."""
    # Late, so that scoring a file needs no engine.
    from stream_parser.evaluation.own_parse import parses
    from stream_parser.packs.loading import load_pack

    pack = load_pack(lang)
    for number, gold in enumerate(golds):
        sentences = iter(gold.sentences)
        sample = list(islice(sentences, SAMPLED_SENTENCES))
        expected, given = tee(chain(sample, sentences))
        system = parses(pack, parser_pieces(given, kind), kind, gold.name, _has_markers(sample))
        yield from stretches(((number, sentence) for sentence in expected), system, words)


def from_files(
    golds: Sequence[GoldSet], paths: Sequence[str], encoding: str | None, words: float
) -> Iterator[Stretch]:
    """`paths` is one file for each gold set, or one file for them all."""
    if len(paths) not in (1, len(golds)):
        raise UsageError("give --system once, or once for each gold file")
    numbers = range(len(golds))
    groups = [numbers] if len(paths) == 1 else [range(number, number + 1) for number in numbers]
    for group, path in zip(groups, paths, strict=True):
        expected = ((number, sentence) for number in group for sentence in golds[number].sentences)
        yield from stretches(expected, map(Parsed, read_conllu(path, encoding)), words)


def _has_markers(sentences: Iterable[ConlluSentence]) -> bool:
    return any(
        edge.startswith(f"{word.head}:{word.deprel}:")
        for sentence in sentences
        for word in sentence.words
        for edge in word.deps.split("|")
    )
