"""Score a system's sentences against gold sentences of the same text."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set

from attrs import evolve, frozen

from stream_parser.evaluation.error_classes import classify
from stream_parser.evaluation.links import JudgedLink, Place, judge
from stream_parser.evaluation.official import official_scores
from stream_parser.evaluation.outcomes import Outcome, Ratios, count, match
from stream_parser.evaluation.spans import Document, check_same_text
from stream_parser.evaluation.totals import Totals, Verb
from stream_parser.evaluation.trees import check_trees
from stream_parser.formats.conllu_records import ConlluSentence


@frozen
class Score(Totals):
    """The counts, with the sentences and the outcomes that they come from."""

    gold: Sequence[ConlluSentence]
    outcomes: Sequence[Outcome]

    @property
    def misses(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.kind != "correct"]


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
    scores: dict[str, Ratios] = {}
    links, gold_relations = Counter[JudgedLink](), Counter[str]()
    if official:
        check_trees(expected.sentences)
        check_trees(computed.sentences)
        scores, alignment = official_scores(expected.sentences, computed.sentences)
        links.update(judge(expected.sentences, computed.sentences, alignment, uncertain or set()))
        gold_relations.update(word.deprel for one in expected.sentences for word in one.words)
    return Score(
        words=sum(len(sentence.words) for sentence in expected.sentences),
        verbs=Counter(map(_verb, outcomes)),
        by_sentence=_by_sentence(outcomes, len(expected.sentences)),
        official=scores,
        links=links,
        gold_relations=gold_relations,
        knows_doubts=official and uncertain is not None,
        gold=expected.sentences,
        outcomes=outcomes,
    )


def _classed(outcome: Outcome, gold: Document, system: Document) -> Outcome:
    if outcome.kind == "correct":
        return outcome
    return evolve(outcome, error_class=classify(outcome, gold, system))


def _verb(outcome: Outcome) -> Verb:
    relation = outcome.relation
    return Verb(outcome.kind, relation.nature, relation.distance, outcome.error_class)


def _by_sentence(outcomes: Iterable[Outcome], sentences: int) -> list[Ratios]:
    groups: list[list[Outcome]] = [[] for _ in range(sentences)]
    for outcome in outcomes:
        groups[outcome.index].append(outcome)
    return list(map(count, groups))
