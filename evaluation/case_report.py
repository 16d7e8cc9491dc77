"""The results on cases, as tables or as JSON."""

from collections.abc import Iterator

from stream_parser.evaluation.case_scoring import CaseOutcome, CaseScore
from stream_parser.evaluation.json_report import dump, ratio_fields
from stream_parser.evaluation.ratio_tables import counts_table, page
from stream_parser.evaluation.results import CaseResults


def case_text_report(results: CaseResults, *, errors: bool = False) -> str:
    score = results.pooled
    sections = [_misses(score)] if errors and score.misses else []
    sections.append(_heading(results))
    sections.append(counts_table("Kind", [*score.by_kind.items(), ("total", score.subject_verb)]))
    if len(results.parts) > 1:
        files = [(gold.name, part.subject_verb) for gold, part in results.parts]
        sections.append(counts_table("File", [*files, ("pooled", score.subject_verb)]))
    return page(sections)


def case_json_report(results: CaseResults, *, errors: bool = False) -> str:
    report: dict[str, object] = {
        "system": results.system,
        "input": results.input,
        **_score(results.pooled),
        "files": [{"name": gold.name, **_score(score)} for gold, score in results.parts],
    }
    if errors:
        report["errors"] = [_miss(outcome) for outcome in results.pooled.misses]
    return dump(report)


def _heading(results: CaseResults) -> Iterator[str]:
    for gold, _ in results.parts:
        yield f"Gold:   {gold.name} (sentences: {len(gold.cases)})"
    yield f"System: {results.system}" + (f" --input {results.input}" if results.input else "")


def _misses(score: CaseScore) -> Iterator[str]:
    yield "Misses:"
    for miss in score.misses:
        yield ""
        yield (
            f"{miss.case.sentence.place} ({miss.case.kind}): {miss.kind}: {miss.verb}; "
            f"gold {miss.gold_subject or '-'}, system {miss.system_subject or '-'}"
        )
        yield f"  {miss.case.sentence.text}"


def _score(score: CaseScore) -> dict[str, object]:
    by_kind = {kind: ratio_fields(counts) for kind, counts in score.by_kind.items()}
    return {"subject_verb": ratio_fields(score.subject_verb) | {"by_kind": by_kind}}


def _miss(outcome: CaseOutcome) -> dict[str, object]:
    sentence = outcome.case.sentence
    return {
        "outcome": outcome.kind,
        "file": sentence.name,
        "line": sentence.line,
        "kind": outcome.case.kind,
        "verb": outcome.verb,
        "gold_subject": outcome.gold_subject,
        "system_subject": outcome.system_subject,
        "text": sentence.text,
    }
