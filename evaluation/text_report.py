"""The results as tables for a terminal."""

from collections.abc import Iterator

from stream_parser.evaluation.bootstrap import FIGURES, intervals
from stream_parser.evaluation.breakdowns import BREAKDOWNS, Breakdown
from stream_parser.evaluation.misses import LEGEND, Miss
from stream_parser.evaluation.official import MEASURES
from stream_parser.evaluation.outcomes import MISS_KINDS
from stream_parser.evaluation.ratio_tables import (
    RATIOS,
    counts_table,
    page,
    percentages,
    ratios_table,
    table,
)
from stream_parser.evaluation.results import Results
from stream_parser.evaluation.totals import Totals

HEADLINES = ("tokens", "sentences", "upos", "lemmas", "uas", "las")


def text_report(results: Results, misses: list[Miss] | None) -> str:
    score = results.pooled
    sections = [_misses(misses)] if misses else []
    sections += [_heading(results), _subject_verb(score)]
    sections += [_breakdown(breakdown, score) for breakdown in BREAKDOWNS.values()]
    sections += [_error_classes(score), ratios_table("Relation", score.relations.items())]
    if subtypes := score.subtypes:
        sections.append(ratios_table("Subtype", subtypes.items()))
    sections += [_certainty(score), _official(score)]
    if len(results.parts) > 1:
        sections.append(_files(results))
    return page(sections)


def _heading(results: Results) -> Iterator[str]:
    for gold, score in results.parts:
        caveat = "; model-labelled, so only a rough check" if gold.model_labelled else ""
        size = f"sentences: {len(score.by_sentence)}, words: {score.words}"
        yield f"Gold:   {gold.name} ({size}{caveat})"
    yield f"System: {results.system}" + (f" --input {results.input}" if results.input else "")


def _subject_verb(score: Totals) -> Iterator[str]:
    bounds = intervals(score)
    rows = [
        (title, value, "{:.2f} - {:.2f}".format(*bounds[name]))
        for title, name, value in zip(RATIOS, FIGURES, percentages(score.subject_verb), strict=True)
    ]
    return table([("Subject-verb", "%", "95% interval"), *rows])


def _breakdown(breakdown: Breakdown, score: Totals) -> Iterator[str]:
    groups = breakdown.counts(score.verbs) | {"total": score.subject_verb}
    return counts_table(breakdown.title, groups.items())


def _error_classes(score: Totals) -> Iterator[str]:
    rows = [
        (name, *(str(getattr(counts, kind)) for kind in MISS_KINDS), str(counts.misses))
        for name, counts in score.error_classes.items()
    ]
    return table([("Class of subject error", *MISS_KINDS, "total"), *rows])


def _certainty(score: Totals) -> Iterator[str]:
    groups = score.certainty
    if groups is None:
        return iter(["Sure and uncertain links: not marked in a --system file"])
    rows = [
        (name, str(ratios.computed), str(ratios.correct), percentages(ratios)[0])
        for name, ratios in groups.items()
    ]
    return table([("Links", "computed", "correct", "precision"), *rows])


def _official(score: Totals) -> Iterator[str]:
    rows = [(MEASURES[name], *percentages(ratios)) for name, ratios in score.official.items()]
    return table([("UD scorer", *RATIOS), *rows])


def _files(results: Results) -> Iterator[str]:
    scores = [(gold.name, score) for gold, score in results.parts] + [("pooled", results.pooled)]
    rows = [
        (
            name,
            *percentages(score.subject_verb),
            *(f"{score.official[measure].f1:.2f}" for measure in HEADLINES),
        )
        for name, score in scores
    ]
    return table([("File", "subject P", "R", "F1", *map(MEASURES.__getitem__, HEADLINES)), *rows])


def _misses(misses: list[Miss]) -> Iterator[str]:
    yield f"Misses: {LEGEND}"
    for miss in misses:
        sent_id = f" ({miss['sent_id']})" if miss["sent_id"] else ""
        yield ""
        yield (
            f"{miss['file']}:{miss['line']}{sent_id}: {miss['outcome']}: {miss['verb']}; "
            f"gold {miss['gold_subject'] or '-'}, system {miss['system_subject'] or '-'}; "
            f"class: {miss['class']}"
        )
        yield f"  {miss['marked']}"
