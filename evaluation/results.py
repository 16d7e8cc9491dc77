"""One run of the harness: a score for each gold set, and their pool."""

from collections.abc import Callable, Iterable, Sequence

from attrs import frozen

from stream_parser.evaluation.case_scoring import CaseScore, pool_cases, score_cases
from stream_parser.evaluation.gold import GoldSet
from stream_parser.evaluation.scoring import Score, score
from stream_parser.evaluation.stretches import Stretch
from stream_parser.evaluation.totals import Totals, pool


@frozen
class Results:
    """`input` is what this parser was given, or None where a file was scored."""

    system: str
    input: str | None
    parts: list[tuple[GoldSet, Totals]]
    pooled: Totals


@frozen
class CaseResults:
    system: str
    input: str | None
    parts: list[tuple[GoldSet, CaseScore]]
    pooled: CaseScore


def gather(
    golds: Sequence[GoldSet],
    stretches: Iterable[Stretch],
    system: str,
    kind: str | None,
    watch: Callable[[Score, Stretch], None],
) -> Results:
    """Only counts are kept. `watch` can take more from each stretch while it is at hand."""
    found: list[tuple[range, Totals]] = []
    for stretch in stretches:
        part = score(stretch.gold, stretch.system, uncertain=stretch.uncertain)
        watch(part, stretch)
        sets, earlier = stretch.sets, []
        if found and sets.start in found[-1][0]:
            sets, earlier = range(found[-1][0].start, sets.stop), [found.pop()[1]]
        found.append((sets, pool([*earlier, part])))
    parts = [(_joined(golds, sets), totals) for sets, totals in found]
    return Results(system, kind, parts, pool(totals for _, totals in parts))


def gather_cases(
    golds: Sequence[GoldSet], wholes: Iterable[Stretch], system: str, kind: str | None
) -> CaseResults:
    """No gold set is cut between two of the `wholes`."""
    pairs = [(_joined(golds, whole.sets), whole.system) for whole in wholes]
    parts = [(gold, score_cases(gold.cases, sentences)) for gold, sentences in pairs]
    return CaseResults(system, kind, parts, pool_cases([part for _, part in parts]))


def _joined(golds: Sequence[GoldSet], sets: range) -> GoldSet:
    """Where a system's sentence runs from one gold file into the next, they are scored as one."""
    joined = golds[sets.start : sets.stop]
    return GoldSet(
        " + ".join(gold.name for gold in joined),
        (),
        any(gold.model_labelled for gold in joined),
        [case for gold in joined for case in gold.cases],
    )
