"""The sentences with a subject-verb miss as a page, with the gold tree above the system's."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from stream_parser.evaluation.case_scoring import CaseOutcome
from stream_parser.evaluation.links import universal
from stream_parser.evaluation.outcomes import Outcome
from stream_parser.evaluation.results import CaseResults
from stream_parser.evaluation.scoring import Score
from stream_parser.evaluation.spans import Document, Span
from stream_parser.evaluation.stretches import Stretch
from stream_parser.evaluation.traced import SystemTrees
from stream_parser.formats.viewer import page
from stream_parser.formats.viewer.trees import Json, plain_tree

NO_MISS = "No subject-verb miss."


def entries_of(score: Score, stretch: Stretch, trees: SystemTrees) -> list[str]:
    gold, system = Document(score.gold), Document(stretch.system)
    by_sentence = defaultdict(list)
    for miss in score.misses:
        by_sentence[miss.index].append(miss)
    return [_entry(gold, system, misses, trees) for misses in by_sentence.values()]


def case_html_report(results: CaseResults, wholes: Sequence[Stretch], trees: SystemTrees) -> str:
    """A case has no gold tree, so its pairs are in the notes only."""
    entries = []
    for (_, score), whole in zip(results.parts, wholes, strict=True):
        gold, system = Document(case.sentence for case in score.cases), Document(whole.system)
        notes = defaultdict(list)
        for miss in score.misses:
            notes[miss.case.sentence.place].append(_case_note(miss))
        for index, sentence in enumerate(gold.sentences):
            if sentence.place in notes:
                numbers = _overlapping(system, gold.spans[index])
                shown = [trees.tree(system.sentences[number]) for number in numbers]
                entries.append(page.entry(sentence.text, shown, notes[sentence.place]))
    return html_report(entries, trees)


def html_report(entries: list[str], trees: SystemTrees) -> str:
    return page.opening(trees.book, NO_MISS) + "".join(entries) + page.CLOSING


def _entry(gold: Document, system: Document, misses: list[Outcome], trees: SystemTrees) -> str:
    index = misses[0].index
    sentence, spans = gold.sentences[index], gold.spans[index]
    numbers = _overlapping(system, spans)
    expected = plain_tree(sentence) | {"name": "Gold"}
    _mark_links(expected, gold, index, system)
    _mark_words(expected, spans, misses, "gold")
    shown = [expected]
    for number in numbers:
        shown.append(trees.tree(system.sentences[number]) | {"name": "System"})
        _mark_links(shown[-1], system, number, gold)
        _mark_words(shown[-1], system.spans[number], misses, "system")
    return page.entry(sentence.text, shown, [_note(miss, sentence.place) for miss in misses])


def _overlapping(document: Document, spans: list[Span]) -> range:
    return range(document.sentence_at(spans[0].start), document.sentence_at(spans[-1].end - 1) + 1)


def _links(document: Document, index: int) -> Iterator[tuple[Span, Span | None, str]]:
    spans = document.spans[index]
    for word, span in zip(document.sentences[index].words, spans, strict=True):
        yield span, spans[word.head - 1] if word.head else None, universal(word.deprel)


def _mark_links(tree: Json, own: Document, index: int, other: Document) -> None:
    numbers = _overlapping(other, own.spans[index])
    known = {link for number in numbers for link in _links(other, number)}
    for shown, link in zip(tree["links"], _links(own, index), strict=False):
        shown["differs"] = link not in known


def _mark_words(tree: Json, spans: list[Span], misses: list[Outcome], side: str) -> None:
    missed = {miss.relation.verb_span for miss in misses}
    missed |= {relation.subject_span for miss in misses if (relation := getattr(miss, side))}
    for word, span in zip(tree["words"], spans, strict=True):
        word["missed"] = any(map(span.overlaps, missed))


def _note(miss: Outcome, place: str) -> str:
    gold, system = (side.subject.form if side else "-" for side in (miss.gold, miss.system))
    return (
        f"{place}: {miss.kind}: {miss.relation.verb.form}; "
        f"gold {gold}, system {system}; class: {miss.error_class}"
    )


def _case_note(miss: CaseOutcome) -> str:
    return (
        f"{miss.case.sentence.place} ({miss.case.kind}): {miss.kind}: {miss.verb}; "
        f"gold {miss.gold_subject or '-'}, system {miss.system_subject or '-'}"
    )
