"""Show each subject-verb miss in its sentence."""

from collections.abc import Iterator
from typing import TypeAlias

from stream_parser.evaluation.outcomes import Outcome
from stream_parser.evaluation.scoring import Score
from stream_parser.evaluation.spans import Document, Span
from stream_parser.evaluation.subjects import Relation
from stream_parser.formats.comments import comment_value

Miss: TypeAlias = dict[str, str | int | None]
LEGEND = "[verb]  {gold subject}  <system subject>"


def describe_misses(score: Score) -> Iterator[Miss]:
    for outcome in score.misses:
        sentence = score.gold[outcome.index]
        yield {
            "outcome": outcome.kind,
            "class": outcome.error_class,
            "file": sentence.name,
            "line": sentence.line,
            "sent_id": comment_value(sentence.comments, "sent_id"),
            "verb": outcome.relation.verb.form,
            "gold_subject": _subject(outcome.gold),
            "system_subject": _subject(outcome.system),
            "nature": outcome.relation.nature,
            "text": sentence.text,
            "marked": _marked(outcome, score),
        }


def _subject(relation: Relation | None) -> str | None:
    return relation.subject.form if relation else None


def _marked(outcome: Outcome, score: Score) -> str:
    """The gold sentence, with brackets round the tokens that the verb and its subjects touch."""
    sentence = score.gold[outcome.index]
    marks = [(outcome.relation.verb_span, "[]")]
    if outcome.gold:
        marks.append((outcome.gold.subject_span, "{}"))
    if outcome.system:
        marks.append((outcome.system.subject_span, "<>"))
    spans = Document([sentence]).spans[0]
    pieces = []
    for token in sentence.tokens:
        start, end = spans[token.words[0].id - 1]
        form = token.form
        for span, brackets in marks:
            if span.overlaps(Span(outcome.offset + start, outcome.offset + end)):
                form = brackets[0] + form + brackets[1]
        pieces.append(form + " " * token.space_after)
    return "".join(pieces).rstrip()
