"""The results as tables for a terminal."""

import unicodedata
from collections.abc import Iterator, Sequence

from stream_parser.evaluation.bootstrap import FIGURES, intervals
from stream_parser.evaluation.breakdowns import BREAKDOWNS, Breakdown
from stream_parser.evaluation.misses import LEGEND, describe_misses
from stream_parser.evaluation.official import MEASURES
from stream_parser.evaluation.outcomes import Ratios
from stream_parser.evaluation.results import Results
from stream_parser.evaluation.scoring import Score

COUNTS = ("expected", "computed", "correct", "incorrect", "silence", "spurious")
RATIOS = ("precision", "recall", "F1")
HEADLINES = ("tokens", "sentences", "upos", "lemmas", "uas", "las")
# Controls, format characters such as direction overrides, surrogates and line separators.
UNPRINTABLE = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})


def text_report(results: Results, *, errors: bool = False) -> str:
    score = results.pooled
    sections = [_misses(score)] if errors and score.misses else []
    sections += [_heading(results), _subject_verb(score)]
    sections += [_breakdown(breakdown, score) for breakdown in BREAKDOWNS.values()]
    sections.append(_official(score))
    if len(results.parts) > 1:
        sections.append(_files(results))
    return "\n".join("".join(_printable(line) + "\n" for line in lines) for lines in sections)


def _heading(results: Results) -> Iterator[str]:
    for gold, _ in results.parts:
        words = sum(len(sentence.words) for sentence in gold.sentences)
        caveat = "; model-labelled, so only a rough check" if gold.model_labelled else ""
        yield f"Gold:   {gold.name} (sentences: {len(gold.sentences)}, words: {words}{caveat})"
    yield f"System: {results.system}" + (f" --input {results.input}" if results.input else "")


def _subject_verb(score: Score) -> Iterator[str]:
    bounds = intervals(score)
    rows = [
        (title, value, "{:.2f} - {:.2f}".format(*bounds[name]))
        for title, name, value in zip(RATIOS, FIGURES, _ratios(score.subject_verb), strict=True)
    ]
    return _table([("Subject-verb", "%", "95% interval"), *rows])


def _breakdown(breakdown: Breakdown, score: Score) -> Iterator[str]:
    groups = breakdown.counts(score.outcomes) | {"total": score.subject_verb}
    rows = [
        (name, *(str(getattr(counts, column)) for column in COUNTS), *_ratios(counts))
        for name, counts in groups.items()
    ]
    return _table([(breakdown.title, *COUNTS, *RATIOS), *rows])


def _official(score: Score) -> Iterator[str]:
    rows = [(MEASURES[name], *_ratios(ratios)) for name, ratios in score.official.items()]
    return _table([("UD scorer", *RATIOS), *rows])


def _files(results: Results) -> Iterator[str]:
    scores = [(gold.name, score) for gold, score in results.parts] + [("pooled", results.pooled)]
    rows = [
        (
            name,
            *_ratios(score.subject_verb),
            *(f"{score.official[measure].f1:.2f}" for measure in HEADLINES),
        )
        for name, score in scores
    ]
    return _table([("File", "subject P", "R", "F1", *map(MEASURES.__getitem__, HEADLINES)), *rows])


def _misses(score: Score) -> Iterator[str]:
    yield f"Misses: {LEGEND}"
    for miss in describe_misses(score):
        sent_id = f" ({miss['sent_id']})" if miss["sent_id"] else ""
        yield ""
        yield (
            f"{miss['file']}:{miss['line']}{sent_id}: {miss['outcome']}: {miss['verb']}; "
            f"gold {miss['gold_subject'] or '-'}, system {miss['system_subject'] or '-'}"
        )
        yield f"  {miss['marked']}"


def _ratios(ratios: Ratios) -> tuple[str, str, str]:
    return (
        f"{ratios.precision:.2f}" if ratios.computed else "-",
        f"{ratios.recall:.2f}" if ratios.expected else "-",
        f"{ratios.f1:.2f}" if ratios.computed or ratios.expected else "-",
    )


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    for title, *cells in rows:
        yield "  ".join([title.ljust(first), *map(str.rjust, cells, others)])


def _printable(line: str) -> str:
    return "".join(
        ascii(character)[1:-1] if unicodedata.category(character) in UNPRINTABLE else character
        for character in line
    )
