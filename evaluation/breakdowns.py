"""Counts by class of outcome. An entry in BREAKDOWNS is a table in the report and in JSON."""

from collections import Counter
from collections.abc import Callable
from math import inf

from attrs import frozen

from stream_parser.evaluation.outcomes import Counts, count
from stream_parser.evaluation.subjects import NATURES
from stream_parser.evaluation.totals import Verb

# Each band with the longest distance in it.
DISTANCES = {"inverted": -1, "1": 1, "2-3": 3, "4-6": 6, "7-10": 10, "11-20": 20, "21+": inf}


@frozen
class Breakdown:
    title: str
    classes: tuple[str, ...]
    classify: Callable[[Verb], str]

    def counts(self, verbs: Counter[Verb]) -> dict[str, Counts]:
        groups: dict[str, list[Verb]] = {name: [] for name in self.classes}
        for verb in verbs.elements():
            groups[self.classify(verb)].append(verb)
        return {name: count(group) for name, group in groups.items()}


def _nature(verb: Verb) -> str:
    return verb.nature


def _distance(verb: Verb) -> str:
    return next(band for band, most in DISTANCES.items() if verb.distance <= most)


BREAKDOWNS = {
    "by_nature": Breakdown("Nature of subject", NATURES, _nature),
    "by_distance": Breakdown("Distance in words", tuple(DISTANCES), _distance),
}
