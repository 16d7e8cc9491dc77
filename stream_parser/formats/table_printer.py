"""Writes tables for a terminal, as TSV or as JSON, a row at a time."""

import json
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from stream_parser.formats.terminal import width
from stream_parser.text.cells import UNPRINTABLE, Cell, shown, tsv_line

Row: TypeAlias = Sequence[Cell]
FORMAT = 1
MEASURED_ROWS = 1000  # the rows that set the widths; a longer cell below pushes its neighbours
MAX_WIDTH = 40
BATCH = 500


class Table(NamedTuple):
    name: str
    columns: Sequence[str]
    rows: Iterable[Row]


def render(tables: Sequence[Table], format: str) -> Iterator[bytes]:
    if format == "json":
        return encoded(_json(tables))
    return encoded(_spaced(map(_tsv if format == "tsv" else _aligned, tables)))


def encoded(lines: Iterator[str]) -> Iterator[bytes]:
    while batch := list(islice(lines, BATCH)):
        yield "".join(batch).encode()


def percentage(part: int, whole: int) -> float | None:
    return round(100 * part / whole, 2) if whole else None


def _spaced(tables: Iterable[Iterator[str]]) -> Iterator[str]:
    for index, lines in enumerate(tables):
        yield "\n" if index else ""
        yield from lines


def _tsv(table: Table) -> Iterator[str]:
    return map(tsv_line, chain([table.columns], table.rows))


def aligned(rows: Iterable[Row], right: Sequence[bool] | None = None) -> Iterator[str]:
    """Lines of columns. Unless `right` says which columns go to the right, those of numbers do."""
    rows = iter(rows)
    first = list(islice(rows, MEASURED_ROWS + 1))
    columns = list(zip(*first, strict=True))
    widths = [max(width(shown(cell)) for cell in cells) for cells in columns]
    if right is None:  # A user's text, in which one long cell must not widen all the rows.
        right = [any(isinstance(cell, int | float) for cell in cells) for cells in columns]
        widths = [min(size, MAX_WIDTH) for size in widths]
    template = "  ".join(
        f"%{'' if on else '-'}{size}s" for size, on in zip(widths, right, strict=True)
    )
    for row in chain(first, rows):
        cells = tuple([cell if type(cell) in (str, int) else shown(cell) for cell in row])
        line = template % cells
        if not line.isprintable() or width(line) != len(line):
            line = "  ".join(map(_padded, map(shown, row), widths, right))
        yield line.rstrip()


def _aligned(table: Table) -> Iterator[str]:
    return (f"{line}\n" for line in aligned(chain([table.columns], table.rows)))


def _padded(text: str, size: int, to_right: bool) -> str:
    padding = " " * (size - width(text))
    return padding + text if to_right else text + padding


def _json(tables: Sequence[Table]) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    yield f'{{"format": {FORMAT}'
    for table in tables:
        yield f', "{table.name}": ['
        for index, row in enumerate(table.rows):
            text = encode(dict(zip(table.columns, row, strict=True)))
            yield (",\n" if index else "\n") + _escaped(text)
        yield "\n]"
    yield "}\n"


def _escaped(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(
        json.dumps(each)[1:-1] if unicodedata.category(each) in UNPRINTABLE else each
        for each in text
    )
