"""Gold sentences: the user's files, or the set that ships with the package."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from attrs import frozen

from stream_parser.errors import InputError
from stream_parser.evaluation.cases import Case, parse_cases
from stream_parser.evaluation.fact_cases import FactCase, holds_facts, parse_fact_cases
from stream_parser.evaluation.trees import check_trees
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu, read_pieces
from stream_parser.gold import bundled_conllu
from stream_parser.text.sources import read_text, source_name


@frozen
class GoldSet:
    """Trees, which are read as they are taken, and only once; or `cases` of pairs or of `facts`."""

    name: str
    sentences: Iterable[ConlluSentence]
    model_labelled: bool = False
    cases: Sequence[Case] = ()
    facts: Sequence[FactCase] = ()


def read_gold(path: str, encoding: str | None = None) -> GoldSet:
    pieces, name = iter(read_text(path, encoding)), source_name(path)
    opening = ""
    for piece in pieces:
        opening += piece
        if piece.strip():
            break
    if not opening.lstrip().startswith("{"):
        return GoldSet(path, _checked(read_pieces(chain([opening], pieces), name), path))
    text = opening + "".join(pieces)
    if holds_facts(text, name):
        facts = list(parse_fact_cases(text, name))
        return GoldSet(path, [case.sentence for case in facts], facts=facts)
    cases = list(parse_cases(text, name))
    return GoldSet(path, [case.sentence for case in cases], cases=cases)


def bundled_gold(lang: str) -> GoldSet:
    name = f"bundled {lang}.conllu"
    sentences = parse_conllu(bundled_conllu(lang), name)
    return GoldSet(name, _checked(sentences, name), model_labelled=True)


def _checked(sentences: Iterable[ConlluSentence], name: str) -> Iterator[ConlluSentence]:
    sentence = None
    for sentence in sentences:
        check_trees([sentence])
        yield sentence
    if sentence is None:
        raise InputError(f"{name}: no sentences to score against")
