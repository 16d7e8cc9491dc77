"""Match the system's subject-verb relations with the pairs of each case."""

from collections.abc import Iterable, Iterator, Sequence

from attrs import frozen

from stream_parser.evaluation.cases import Case, FormPair, plain
from stream_parser.evaluation.outcomes import Counts, count
from stream_parser.evaluation.spans import Document, check_same_text
from stream_parser.evaluation.subjects import relations
from stream_parser.formats.conllu_records import ConlluSentence


@frozen
class CaseOutcome:
    """What became of one verb: its `kind` is correct, incorrect, silence or spurious."""

    case: Case
    kind: str
    verb: str
    gold_subject: str | None
    system_subject: str | None


@frozen
class CaseScore:
    cases: Sequence[Case]
    outcomes: Sequence[CaseOutcome]

    @property
    def subject_verb(self) -> Counts:
        return count(self.outcomes)

    @property
    def misses(self) -> list[CaseOutcome]:
        return [outcome for outcome in self.outcomes if outcome.kind != "correct"]

    @property
    def by_kind(self) -> dict[str, Counts]:
        groups: dict[str, list[CaseOutcome]] = {case.kind: [] for case in self.cases}
        for outcome in self.outcomes:
            groups[outcome.case.kind].append(outcome)
        return {kind: count(group) for kind, group in groups.items()}

    def figures(self) -> dict[str, float]:
        return self.subject_verb.figures()


def score_cases(cases: Sequence[Case], system: Iterable[ConlluSentence]) -> CaseScore:
    """Raises InputError if the texts differ."""
    expected, computed = Document(case.sentence for case in cases), Document(system)
    check_same_text(expected, computed)
    found: list[list[FormPair]] = [[] for _ in cases]
    for relation in relations(computed):
        pair = FormPair(relation.subject.form, relation.verb.form)
        found[expected.sentence_at(relation.verb_span.start)].append(pair)
    matches = map(_match, cases, found)
    return CaseScore(cases, [outcome for outcomes in matches for outcome in outcomes])


def pool_cases(scores: Sequence[CaseScore]) -> CaseScore:
    return CaseScore(
        [case for score in scores for case in score.cases],
        [outcome for score in scores for outcome in score.outcomes],
    )


def _match(case: Case, found: list[FormPair]) -> Iterator[CaseOutcome]:
    """Whole pairs are matched first, since one form of a verb can occur twice."""
    missed = []
    for pair in case.pairs:
        if same := _drain(found, pair.verb, pair.subject):
            yield CaseOutcome(case, "correct", pair.verb, pair.subject, same.subject)
        else:
            missed.append(pair)
    for pair in missed:
        if other := _drain(found, pair.verb):
            yield CaseOutcome(case, "incorrect", pair.verb, pair.subject, other.subject)
        else:
            yield CaseOutcome(case, "silence", pair.verb, pair.subject, None)
    for pair in found:
        yield CaseOutcome(case, "spurious", pair.verb, None, pair.subject)


def _drain(found: list[FormPair], verb: str, subject: str | None = None) -> FormPair | None:
    """Remove and return the first pair with this verb, and with this subject if one is given."""
    for index, pair in enumerate(found):
        if plain(pair.verb) == plain(verb) and plain(pair.subject) == plain(
            subject or pair.subject
        ):
            return found.pop(index)
    return None
