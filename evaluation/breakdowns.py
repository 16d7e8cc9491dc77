"""Counts by class of outcome. An entry in BREAKDOWNS is a table in the report and in JSON."""

from collections.abc import Callable, Iterable
from math import inf

from attrs import frozen

from stream_parser.evaluation.outcomes import Counts, Outcome, count
from stream_parser.evaluation.subjects import NATURES

# Each band with the longest distance in it.
DISTANCES = {"inverted": -1, "1": 1, "2-3": 3, "4-6": 6, "7-10": 10, "11-20": 20, "21+": inf}


@frozen
class Breakdown:
    title: str
    classes: tuple[str, ...]
    classify: Callable[[Outcome], str]

    def counts(self, outcomes: Iterable[Outcome]) -> dict[str, Counts]:
        groups: dict[str, list[Outcome]] = {name: [] for name in self.classes}
        for outcome in outcomes:
            groups[self.classify(outcome)].append(outcome)
        return {name: count(group) for name, group in groups.items()}


def _nature(outcome: Outcome) -> str:
    return outcome.relation.nature


def _distance(outcome: Outcome) -> str:
    return next(band for band, most in DISTANCES.items() if outcome.relation.distance <= most)


BREAKDOWNS = {
    "by_nature": Breakdown("Nature of subject", NATURES, _nature),
    "by_distance": Breakdown("Distance in words", tuple(DISTANCES), _distance),
}
