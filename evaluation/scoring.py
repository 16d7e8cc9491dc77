"""Score a system's sentences against gold sentences of the same text."""

from collections.abc import Iterable, Sequence, Set

from attrs import evolve, frozen

from stream_parser.evaluation.error_classes import CLASSES, classify
from stream_parser.evaluation.links import (
    JudgedLink,
    Place,
    by_certainty,
    by_relation,
    by_subtype,
    judge,
)
from stream_parser.evaluation.official import official_scores
from stream_parser.evaluation.outcomes import Counts, Outcome, Ratios, count, match
from stream_parser.evaluation.spans import Document, check_same_text
from stream_parser.evaluation.trees import check_trees
from stream_parser.formats.conllu_records import ConlluSentence


@frozen
class Score:
    """`official` maps tokens, sentences, words, upos, features, lemmas, uas and las to ratios.

    `knows_doubts` says whether the system told its uncertain links from its sure ones.
    """

    gold: Sequence[ConlluSentence]
    outcomes: Sequence[Outcome]
    official: dict[str, Ratios]
    links: Sequence[JudgedLink] = ()
    knows_doubts: bool = False

    @property
    def subject_verb(self) -> Counts:
        return count(self.outcomes)

    @property
    def misses(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.kind != "correct"]

    @property
    def error_classes(self) -> dict[str, Counts]:
        misses = self.misses
        return {name: count(m for m in misses if m.error_class == name) for name in CLASSES}

    @property
    def relations(self) -> dict[str, Ratios]:
        return by_relation(self.gold, self.links) if self.links else {}

    @property
    def subtypes(self) -> dict[str, Ratios]:
        return by_subtype(self.gold, self.links) if self.links else {}

    @property
    def certainty(self) -> dict[str, Ratios] | None:
        return by_certainty(self.links) if self.knows_doubts else None

    def figures(self) -> dict[str, float]:
        """The headline percentages by name. Those of the UD scorer are F1."""
        official = {name: ratios.f1 for name, ratios in self.official.items()}
        return self.subject_verb.figures() | official


def score(
    gold: Iterable[ConlluSentence],
    system: Iterable[ConlluSentence],
    *,
    official: bool = True,
    uncertain: Set[Place] | None = None,
) -> Score:
    """Raises InputError if the texts differ.

    `official=False` skips the slower UD scorer, and the counts of links that need its alignment.
    `uncertain` holds the dependents of the system's uncertain links, where they are known.
    """
    expected, computed = Document(gold), Document(system)
    check_same_text(expected, computed)
    outcomes = [_classed(item, expected, computed) for item in match(expected, computed)]
    if not official:
        return Score(expected.sentences, outcomes, {})
    check_trees(expected.sentences)
    check_trees(computed.sentences)
    scores, alignment = official_scores(expected.sentences, computed.sentences)
    links = judge(expected.sentences, computed.sentences, alignment, uncertain or set())
    return Score(expected.sentences, outcomes, scores, links, uncertain is not None)


def _classed(outcome: Outcome, gold: Document, system: Document) -> Outcome:
    if outcome.kind == "correct":
        return outcome
    return evolve(outcome, error_class=classify(outcome, gold, system))


def pool(scores: Sequence[Score]) -> Score:
    """The score of several texts taken as one: counts are added, not ratios averaged."""
    gold: list[ConlluSentence] = []
    outcomes: list[Outcome] = []
    for part in scores:
        outcomes += [evolve(item, index=item.index + len(gold)) for item in part.outcomes]
        gold += part.gold
    official = {name: _add([part.official[name] for part in scores]) for name in scores[0].official}
    links = [link for part in scores for link in part.links]
    return Score(gold, outcomes, official, links, all(part.knows_doubts for part in scores))


def _add(parts: Sequence[Ratios]) -> Ratios:
    return Ratios(
        correct=sum(part.correct for part in parts),
        expected=sum(part.expected for part in parts),
        computed=sum(part.computed for part in parts),
    )
