"""Match the system's subject-verb relations with the gold ones, and count the outcomes."""

from collections import Counter
from collections.abc import Iterable
from typing import Protocol

from attrs import frozen

from stream_parser.evaluation.spans import Document, Span
from stream_parser.evaluation.subjects import Relation, relations

MISS_KINDS = ("incorrect", "silence", "spurious")


@frozen
class Outcome:
    """What became of one verb. Its gold sentence has this `index`, and starts at `offset`.

    `error_class` is set for a miss, once both trees have been looked at.
    """

    index: int
    offset: int
    gold: Relation | None
    system: Relation | None
    error_class: str | None = None

    @property
    def kind(self) -> str:
        if self.gold is None:
            return "spurious"
        if self.system is None:
            return "silence"
        same = self.gold.subject_span.overlaps(self.system.subject_span)
        return "correct" if same else "incorrect"

    @property
    def relation(self) -> Relation:
        """The relation that classes this outcome: the gold one, unless it is spurious."""
        relation = self.gold or self.system
        assert relation is not None
        return relation


@frozen
class Ratios:
    """Precision, recall and F1, in percent."""

    correct: int
    expected: int
    computed: int

    def __add__(self, other: "Ratios") -> "Ratios":
        return Ratios(
            self.correct + other.correct,
            self.expected + other.expected,
            self.computed + other.computed,
        )

    @property
    def precision(self) -> float:
        return _percent(self.correct, self.computed)

    @property
    def recall(self) -> float:
        return _percent(self.correct, self.expected)

    @property
    def f1(self) -> float:
        return _percent(2 * self.correct, self.expected + self.computed)


@frozen
class Counts(Ratios):
    incorrect: int
    silence: int
    spurious: int

    @property
    def misses(self) -> int:
        return self.incorrect + self.silence + self.spurious

    def figures(self) -> dict[str, float]:
        return {
            "subject_precision": self.precision,
            "subject_recall": self.recall,
            "subject_f1": self.f1,
        }


class HasKind(Protocol):
    @property
    def kind(self) -> str: ...


def count(outcomes: Iterable[HasKind]) -> Counts:
    kinds = Counter(outcome.kind for outcome in outcomes)
    both = kinds["correct"] + kinds["incorrect"]
    return Counts(
        correct=kinds["correct"],
        expected=both + kinds["silence"],
        computed=both + kinds["spurious"],
        incorrect=kinds["incorrect"],
        silence=kinds["silence"],
        spurious=kinds["spurious"],
    )


def match(gold: Document, system: Document) -> list[Outcome]:
    """One outcome for each verb that has a subject on either side, in the order of the text."""
    expected, computed = _by_verb(gold), _by_verb(system)
    outcomes = []
    for key in sorted(expected.keys() | computed.keys()):
        index = gold.sentence_at(key[0].start)
        outcomes.append(Outcome(index, gold.starts[index], expected.get(key), computed.get(key)))
    return outcomes


def _by_verb(document: Document) -> dict[tuple[Span, int], Relation]:
    # The rank tells apart two verbs within one multiword token.
    ranks: Counter[Span] = Counter()
    found = {}
    for relation in relations(document):
        found[relation.verb_span, ranks[relation.verb_span]] = relation
        ranks[relation.verb_span] += 1
    return found


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
