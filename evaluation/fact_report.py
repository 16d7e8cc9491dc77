"""The results on cases of facts, as tables or as JSON."""

from collections.abc import Callable, Iterator

from stream_parser.evaluation.fact_cases import FactCase
from stream_parser.evaluation.fact_scoring import FactScore, Tally, Verdict
from stream_parser.evaluation.json_report import dump
from stream_parser.evaluation.ratio_tables import page, table

GROUPS: dict[str, Callable[[FactCase], str]] = {
    "kind": lambda case: case.kind,
    "language": lambda case: case.lang or "unnamed",
    "file": lambda case: case.sentence.name,
}


def fact_text_report(score: FactScore, *, errors: bool = False) -> str:
    sections = [_failures(score)] if errors and score.failed else []
    sections.append(_heading(score))
    for name, key in GROUPS.items():
        tallies = score.by(key)
        if name == "kind" or len(tallies) > 1:
            sections.append(_table(name.capitalize(), [*tallies.items(), ("total", score.tally)]))
    return page(sections)


def fact_json_report(score: FactScore, *, errors: bool = False) -> str:
    groups = {
        f"by_{name}": {group: _fields(tally) for group, tally in score.by(key).items()}
        for name, key in GROUPS.items()
    }
    report: dict[str, object] = {
        "system": score.system,
        "cases": {**_fields(score.tally), "skipped": score.skipped, **groups},
    }
    if errors:
        report["errors"] = [_error(verdict) for verdict in score.failed]
    return dump(report)


def _heading(score: FactScore) -> Iterator[str]:
    for name, tally in score.by(GROUPS["file"]).items():
        yield f"Gold:   {name} (cases: {tally.total})"
    yield f"System: {score.system}"
    if score.skipped:
        yield f"Cases of other languages, not scored: {score.skipped}"


def _table(title: str, rows: list[tuple[str, Tally]]) -> Iterator[str]:
    cells = [(name, str(one.total), str(one.passed), f"{one.rate:.2f}") for name, one in rows]
    return table([(title, "cases", "passed", "rate"), *cells])


def _failures(score: FactScore) -> Iterator[str]:
    yield "Failed cases:"
    for verdict in score.failed:
        yield ""
        yield f"{verdict.case.sentence.place} ({verdict.case.kind}): {verdict.case.text}"
        for fact, form, expected, found in verdict.failures:
            subject = fact if form is None else f"{form}: {fact}"
            yield f"  {subject}: expected {expected}, found {found}"


def _fields(tally: Tally) -> dict[str, object]:
    return {"total": tally.total, "passed": tally.passed, "rate": round(tally.rate, 3)}


def _error(verdict: Verdict) -> dict[str, object]:
    case = verdict.case
    return {
        "file": case.sentence.name,
        "line": case.sentence.line,
        "kind": case.kind,
        "lang": case.lang,
        "text": case.text,
        "failures": [failure._asdict() for failure in verdict.failures],
    }
