"""The sentences to score: this parser's, or those in another parser's output."""

from collections.abc import Iterator, Sequence, Set
from itertools import accumulate, pairwise
from typing import NamedTuple

from stream_parser.errors import UsageError
from stream_parser.evaluation.gold import GoldSet
from stream_parser.evaluation.inputs import parser_input
from stream_parser.evaluation.links import Place
from stream_parser.evaluation.spans import Document, check_same_text
from stream_parser.formats.conllu_reader import ConlluSentence, read_conllu


class Pair(NamedTuple):
    """`uncertain` is None for a file, since CoNLL-U does not mark uncertain links."""

    gold: GoldSet
    system: list[ConlluSentence]
    uncertain: Set[Place] | None = None


def parsed(golds: Sequence[GoldSet], lang: str, kind: str) -> Iterator[Pair]:
    # Late, so that scoring a file needs no engine.
    from stream_parser.evaluation.own_parse import parse
    from stream_parser.packs.loading import load_pack

    pack = load_pack(lang)
    for gold in golds:
        yield Pair(gold, *parse(pack, parser_input(gold.sentences, kind), kind, gold.name))


def from_files(golds: Sequence[GoldSet], paths: Sequence[str], encoding: str | None) -> list[Pair]:
    """`paths` is one file for each gold set, or one file for them all."""
    if len(paths) not in (1, len(golds)):
        raise UsageError("give --system once, or once for each gold file")
    systems = [list(read_conllu(path, encoding)) for path in paths]
    if len(systems) == len(golds):
        return list(map(Pair, golds, systems))
    return _share_out(golds, Document(systems[0]))


def _share_out(golds: Sequence[GoldSet], system: Document) -> list[Pair]:
    whole = Document(sentence for gold in golds for sentence in gold.sentences)
    check_same_text(whole, system)
    firsts = accumulate((len(gold.sentences) for gold in golds[:-1]), initial=0)
    offsets = [whole.starts[first] for first in firsts]
    cuts = [system.sentence_at(offset) for offset in offsets]
    if [system.starts[cut] for cut in cuts] != offsets:
        # A system sentence runs from one gold file into the next: only the whole can be scored.
        name = " + ".join(gold.name for gold in golds)
        cases = [case for gold in golds for case in gold.cases]
        return [Pair(GoldSet(name, whole.sentences, cases=cases), system.sentences)]
    bounds = pairwise([*cuts, len(system.sentences)])
    parts = [system.sentences[start:end] for start, end in bounds]
    return list(map(Pair, golds, parts))
