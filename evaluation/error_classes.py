"""Sort subject-verb misses into the five classes of Giguet and Vergne (1997), and "other"."""

from collections.abc import Callable
from typing import NamedTuple

from attrs import frozen

from stream_parser.evaluation.nodes import Node, node_at
from stream_parser.evaluation.outcomes import Outcome
from stream_parser.evaluation.spans import Document, Span
from stream_parser.evaluation.subjects import SUBJECT_LABELS, Relation, is_verb

CLASSES = ("agreement", "ill-formed phrase", "coordination", "inversion", "tag", "other")
# A confusion within these pairs does not change what can be a subject.
SAME_CATEGORY = {"PROPN": "NOUN", "AUX": "VERB"}
INSIDE_PHRASE = ("det", "nummod", "amod", "case", "flat", "fixed", "compound")


class Twins(NamedTuple):
    """The words at one place of the text, in each tree."""

    gold: Node
    system: Node

    def differ(self, view: Callable[[Node], object]) -> bool:
        return view(self.gold) != view(self.system)


@frozen
class Miss:
    """`expected` is the gold subject and `computed` the system's, each seen in both trees."""

    verb: Twins
    expected: Twins | None
    computed: Twins | None

    @property
    def subjects(self) -> list[Twins]:
        return [subject for subject in (self.expected, self.computed) if subject]


def classify(outcome: Outcome, gold: Document, system: Document) -> str:
    """The first class whose test holds. Faults of earlier stages come first, as likely causes."""

    def twins(span: Span) -> Twins:
        return Twins(node_at(gold, span), node_at(system, span))

    def subject(relation: Relation | None) -> Twins | None:
        return twins(relation.subject_span) if relation else None

    miss = Miss(twins(outcome.relation.verb_span), subject(outcome.gold), subject(outcome.system))
    tests = (
        ("ill-formed phrase", _verb_is_cut_wrong),
        ("tag", _tag_is_wrong),
        ("ill-formed phrase", _phrase_is_wrong),
        ("coordination", _coordination_is_wrong),
        ("inversion", _subject_follows),
        ("agreement", _agreement_fails),
    )
    return next((name for name, holds in tests if holds(miss)), "other")


def _verb_is_cut_wrong(miss: Miss) -> bool:
    return miss.verb.differ(lambda node: node.span)


def _tag_is_wrong(miss: Miss) -> bool:
    return miss.verb.differ(lambda node: is_verb(node.word)) or any(
        subject.differ(lambda node: SAME_CATEGORY.get(node.word.upos, node.word.upos))
        for subject in miss.subjects
    )


def _phrase_is_wrong(miss: Miss) -> bool:
    return miss.verb.differ(lambda node: _end(node.head("aux"))) or any(
        subject.differ(_phrase) for subject in miss.subjects
    )


def _phrase(node: Node) -> tuple[int | None, bool]:
    """The word in whose phrase this one lies, if any, and whether it has a preposition."""
    return _end(node.head(*INSIDE_PHRASE)), bool(node.dependents("case"))


def _coordination_is_wrong(miss: Miss) -> bool:
    return miss.verb.differ(_lender) or any(subject.differ(_conjuncts) for subject in miss.subjects)


def _lender(verb: Node) -> int | None:
    """The conjunct from which a verb with no subject of its own takes one."""
    predicate = verb.head("aux", "cop") or verb
    dependents = predicate.dependents("nsubj", "expl", "csubj")
    if any(node.word.deprel.startswith(SUBJECT_LABELS) for node in dependents):
        return None
    return _end(predicate.head("conj"))


def _conjuncts(node: Node) -> tuple[int | None, bool]:
    return _end(node.head("conj")), bool(node.dependents("conj"))


def _subject_follows(miss: Miss) -> bool:
    return any(subject.gold.span > miss.verb.gold.span for subject in miss.subjects)


def _agreement_fails(miss: Miss) -> bool:
    """A subject that should have been refused, or a right one that seems not to agree."""
    if miss.expected and _disagree(miss.expected.system, miss.verb.system):
        return True
    return any(_disagree(subject.gold, miss.verb.gold) for subject in miss.subjects)


def _disagree(subject: Node, verb: Node) -> bool:
    features = subject.word.feats
    if subject.dependents("conj"):
        features = {"Number": "Plur"}
    elif subject.word.upos in ("NOUN", "PROPN"):
        features = features | {"Person": "3"}
    return any(
        features[name] != verb.word.feats[name]
        for name in ("Number", "Person")
        if name in features and name in verb.word.feats
    )


def _end(node: Node | None) -> int | None:
    return node.span.end if node else None
