"""The results as JSON. Counts are integers and ratios are percentages."""

import json

from attrs import asdict

from stream_parser.evaluation.bootstrap import FIGURES, intervals
from stream_parser.evaluation.breakdowns import BREAKDOWNS
from stream_parser.evaluation.misses import Miss
from stream_parser.evaluation.outcomes import MISS_KINDS, Ratios
from stream_parser.evaluation.results import Results
from stream_parser.evaluation.totals import Totals

DECIMALS = 4


def json_report(results: Results, misses: list[Miss] | None) -> str:
    pooled = _score(results.pooled)
    files = [
        {"name": gold.name, **(_score(score) if len(results.parts) > 1 else pooled)}
        for gold, score in results.parts
    ]
    report: dict[str, object] = {
        "system": results.system,
        "input": results.input,
        "model_labelled": any(gold.model_labelled for gold, _ in results.parts),
        **pooled,
        "files": files,
    }
    if misses is not None:
        report["errors"] = misses
    return dump(report)


def dump(report: dict[str, object]) -> str:
    # Escaped to ASCII, so that no control character reaches a terminal.
    return json.dumps(report, indent=2) + "\n"


def _score(score: Totals) -> dict[str, object]:
    subject_verb = ratio_fields(score.subject_verb)
    subject_verb["interval"] = {
        name: [round(bound, DECIMALS) for bound in bounds]
        for name, bounds in intervals(score).items()
    }
    for key, breakdown in BREAKDOWNS.items():
        rows = breakdown.counts(score.verbs)
        subject_verb[key] = {name: ratio_fields(counts) for name, counts in rows.items()}
    subject_verb["error_classes"] = {
        name: {kind: getattr(counts, kind) for kind in MISS_KINDS} | {"total": counts.misses}
        for name, counts in score.error_classes.items()
    }
    return {
        "subject_verb": subject_verb,
        **_rows(score.official),
        "relations": _rows(score.relations),
        "subtypes": _rows(score.subtypes),
        "certainty": _certainty(score.certainty),
    }


def _rows(rows: dict[str, Ratios]) -> dict[str, object]:
    return {name: ratio_fields(ratios) for name, ratios in rows.items()}


def _certainty(rows: dict[str, Ratios] | None) -> dict[str, object] | None:
    if rows is None:
        return None
    return {
        name: {key: ratio_fields(ratios)[key] for key in ("computed", "correct", "precision")}
        for name, ratios in rows.items()
    }


def ratio_fields(ratios: Ratios) -> dict[str, object]:
    return asdict(ratios) | {name: round(getattr(ratios, name), DECIMALS) for name in FIGURES}
