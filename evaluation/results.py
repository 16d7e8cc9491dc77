"""One run of the harness: a score for each gold set, and their pool."""

from collections.abc import Iterable

from attrs import frozen

from stream_parser.evaluation.case_scoring import CaseScore, pool_cases, score_cases
from stream_parser.evaluation.gold import GoldSet
from stream_parser.evaluation.scoring import Score, pool, score
from stream_parser.evaluation.systems import Pair


@frozen
class Results:
    """`input` is what this parser was given, or None where a file was scored."""

    system: str
    input: str | None
    parts: list[tuple[GoldSet, Score]]
    pooled: Score


@frozen
class CaseResults:
    system: str
    input: str | None
    parts: list[tuple[GoldSet, CaseScore]]
    pooled: CaseScore


def gather(pairs: Iterable[Pair], system: str, kind: str | None) -> Results:
    parts = [
        (gold, score(gold.sentences, sentences, uncertain=uncertain))
        for gold, sentences, uncertain in pairs
    ]
    return Results(system, kind, parts, pool([part for _, part in parts]))


def gather_cases(pairs: Iterable[Pair], system: str, kind: str | None) -> CaseResults:
    parts = [(pair.gold, score_cases(pair.gold.cases, pair.system)) for pair in pairs]
    return CaseResults(system, kind, parts, pool_cases([part for _, part in parts]))
