"""What a score comes to in counts, which add up and take no memory for each word."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from attrs import frozen

from stream_parser.evaluation.error_classes import CLASSES
from stream_parser.evaluation.links import JudgedLink, by_certainty, by_relation, by_subtype
from stream_parser.evaluation.official import MEASURES
from stream_parser.evaluation.outcomes import Counts, Ratios, count


class Verb(NamedTuple):
    """An outcome without its sentences."""

    kind: str
    nature: str
    distance: int
    error_class: str | None


@frozen
class Totals:
    """`official` maps the names of the UD scorer's measures to ratios.

    `by_sentence` counts the verbs of each gold sentence. `knows_doubts` says whether the system
    told its uncertain links from its sure ones.
    """

    words: int
    verbs: Counter[Verb]
    by_sentence: list[Ratios]
    official: dict[str, Ratios]
    links: Counter[JudgedLink]
    gold_relations: Counter[str]
    knows_doubts: bool

    @property
    def subject_verb(self) -> Counts:
        return count(self.verbs.elements())

    @property
    def error_classes(self) -> dict[str, Counts]:
        misses = [verb for verb in self.verbs.elements() if verb.error_class]
        return {name: count(m for m in misses if m.error_class == name) for name in CLASSES}

    @property
    def relations(self) -> dict[str, Ratios]:
        return by_relation(self.gold_relations, self.links)

    @property
    def subtypes(self) -> dict[str, Ratios]:
        return by_subtype(self.gold_relations, self.links)

    @property
    def certainty(self) -> dict[str, Ratios] | None:
        return by_certainty(self.links) if self.knows_doubts else None

    def figures(self) -> dict[str, float]:
        """The headline percentages by name. Those of the UD scorer are F1."""
        official = {name: ratios.f1 for name, ratios in self.official.items()}
        return self.subject_verb.figures() | official


def pool(parts: Iterable[Totals]) -> Totals:
    """Several texts taken as one: counts are added, not ratios averaged."""
    words, knows_doubts = 0, True
    verbs, links, gold_relations = Counter[Verb](), Counter[JudgedLink](), Counter[str]()
    by_sentence: list[Ratios] = []
    official: dict[str, Ratios] = {}
    for part in parts:
        words += part.words
        verbs += part.verbs
        by_sentence += part.by_sentence
        links += part.links
        gold_relations += part.gold_relations
        knows_doubts &= part.knows_doubts
        for name, ratios in part.official.items():
            official[name] = ratios + official.get(name, Ratios(0, 0, 0))
    official = {name: official[name] for name in MEASURES if name in official}
    return Totals(words, verbs, by_sentence, official, links, gold_relations, knows_doubts)
