"""Lay out counts and ratios for a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from stream_parser.evaluation.outcomes import MISS_KINDS, Counts, Ratios
from stream_parser.formats.table_printer import aligned
from stream_parser.text.cells import printable

TOTALS = ("expected", "computed", "correct")
RATIOS = ("precision", "recall", "F1")


def page(sections: Iterable[Iterable[str]]) -> str:
    return "\n".join("".join(printable(line) + "\n" for line in lines) for lines in sections)


def counts_table(title: str, rows: Iterable[tuple[str, Counts]]) -> Iterator[str]:
    return ratios_table(title, rows, (*TOTALS, *MISS_KINDS))


def ratios_table(
    title: str, rows: Iterable[tuple[str, Ratios]], columns: Sequence[str] = TOTALS
) -> Iterator[str]:
    cells = [
        (name, *(str(getattr(ratios, column)) for column in columns), *percentages(ratios))
        for name, ratios in rows
    ]
    return table([(title, *columns, *RATIOS), *cells])


def percentages(ratios: Ratios) -> tuple[str, str, str]:
    return (
        f"{ratios.precision:.2f}" if ratios.computed else "-",
        f"{ratios.recall:.2f}" if ratios.expected else "-",
        f"{ratios.f1:.2f}" if ratios.computed or ratios.expected else "-",
    )


def table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    return aligned(rows, [False, *(True for _ in rows[0][1:])])
