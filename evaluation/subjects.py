"""Extract subject-verb relations from UD trees, the same way for gold and system."""

import unicodedata
from collections.abc import Iterator, Sequence

from attrs import frozen

from stream_parser.evaluation.spans import Document, Span
from stream_parser.formats.conllu_records import ConlluSentence, ConlluWord

NATURES = ("NP", "clause", "relative", "pronoun")
SUBJECT_LABELS = ("nsubj", "expl:subj", "csubj")
RELATIVES = frozenset(
    {"qui", "que", "qu'", "lequel", "laquelle", "lesquels", "lesquelles"}
    | {"quien", "quienes", "cual", "cuales"}
)
# These also point or ask, so their PronType must not say otherwise.
POSSIBLE_RELATIVES = frozenset({"who", "whom", "whose", "which", "that"})


@frozen
class Relation:
    """A finite verb and its subject."""

    sentence: ConlluSentence
    verb: ConlluWord
    subject: ConlluWord
    verb_span: Span
    subject_span: Span

    @property
    def nature(self) -> str:
        if _has_label(self.subject, "csubj"):
            return "clause"
        if self.subject.upos != "PRON":
            return "NP"
        form = unicodedata.normalize("NFC", self.subject.form).lower().replace("’", "'")
        may_be = form in POSSIBLE_RELATIVES and "Rel" in self.subject.feats.get("PronType", "Rel")
        return "relative" if may_be or form in RELATIVES else "pronoun"

    @property
    def distance(self) -> int:
        """In words; negative where the subject follows its verb."""
        return self.verb.id - self.subject.id


def relations(document: Document) -> Iterator[Relation]:
    for sentence, spans in zip(document.sentences, document.spans, strict=True):
        for verb, subject in subject_pairs(sentence.words):
            yield Relation(sentence, verb, subject, spans[verb.id - 1], spans[subject.id - 1])


def subject_pairs(words: Sequence[ConlluWord]) -> Iterator[tuple[ConlluWord, ConlluWord]]:
    """Each finite verb that has a subject, with that subject."""
    subjects = _own_subjects(words)
    for verb in filter(is_verb, words):
        predicate = verb
        if verb.head and (_has_label(verb, "aux") or _has_label(verb, "cop")):
            predicate = words[verb.head - 1]
        if subject := _shared_subject(predicate, words, subjects):
            yield verb, subject


def is_verb(word: ConlluWord) -> bool:
    return word.feats.get("VerbForm") == "Fin" and word.feats.get("Mood") != "Imp"


def _own_subjects(words: Sequence[ConlluWord]) -> dict[int | None, ConlluWord]:
    """The preferred subject of each head."""
    ranked = sorted(
        (rank, "outer" in word.deprel.split(":"), word.id)
        for word in words
        if "subj" in word.deprel
        for rank, label in enumerate(SUBJECT_LABELS)
        if _has_label(word, label)
    )
    return {words[number - 1].head: words[number - 1] for _, _, number in reversed(ranked)}


def _shared_subject(
    predicate: ConlluWord, words: Sequence[ConlluWord], subjects: dict[int | None, ConlluWord]
) -> ConlluWord | None:
    for _ in words:  # A bound, in case the conjuncts form a cycle.
        if predicate.id in subjects or not predicate.head or not _has_label(predicate, "conj"):
            break
        predicate = words[predicate.head - 1]
    return subjects.get(predicate.id)


def _has_label(word: ConlluWord, label: str) -> bool:
    return word.deprel == label or word.deprel.startswith(label + ":")
