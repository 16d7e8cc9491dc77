"""Score a system's sentences against gold sentences of the same text."""

from collections.abc import Iterable, Sequence

from attrs import evolve, frozen

from stream_parser.evaluation.official import official_scores
from stream_parser.evaluation.outcomes import Counts, Outcome, Ratios, count, match
from stream_parser.evaluation.spans import Document, check_same_text
from stream_parser.evaluation.trees import check_trees
from stream_parser.formats.conllu_records import ConlluSentence


@frozen
class Score:
    """`official` maps tokens, sentences, words, upos, features, lemmas, uas and las to ratios."""

    gold: Sequence[ConlluSentence]
    outcomes: Sequence[Outcome]
    official: dict[str, Ratios]

    @property
    def subject_verb(self) -> Counts:
        return count(self.outcomes)

    @property
    def misses(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.kind != "correct"]

    def figures(self) -> dict[str, float]:
        """The headline percentages by name. Those of the UD scorer are F1."""
        counts = self.subject_verb
        return {
            "subject_precision": counts.precision,
            "subject_recall": counts.recall,
            "subject_f1": counts.f1,
        } | {name: ratios.f1 for name, ratios in self.official.items()}


def score(
    gold: Iterable[ConlluSentence], system: Iterable[ConlluSentence], *, official: bool = True
) -> Score:
    """Raises InputError if the texts differ. `official=False` skips the slower UD scorer."""
    expected, computed = Document(gold), Document(system)
    check_same_text(expected, computed)
    scores = {}
    if official:
        check_trees(expected.sentences)
        check_trees(computed.sentences)
        scores = official_scores(expected.sentences, computed.sentences)
    return Score(expected.sentences, match(expected, computed), scores)


def pool(scores: Sequence[Score]) -> Score:
    """The score of several texts taken as one: counts are added, not ratios averaged."""
    gold: list[ConlluSentence] = []
    outcomes: list[Outcome] = []
    for part in scores:
        outcomes += [evolve(item, index=item.index + len(gold)) for item in part.outcomes]
        gold += part.gold
    official = {name: _add([part.official[name] for part in scores]) for name in scores[0].official}
    return Score(gold, outcomes, official)


def _add(parts: Sequence[Ratios]) -> Ratios:
    return Ratios(
        correct=sum(part.correct for part in parts),
        expected=sum(part.expected for part in parts),
        computed=sum(part.computed for part in parts),
    )
