"""The figures as Markdown."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from math import nan
from typing import Any

from benchmarks.compare.parts import Row


def net_seconds(row: Row) -> float:
    """Without start-up; not a number if the text was too short to tell."""
    seconds: float = row["seconds"] - row["start_up"]
    return seconds if seconds > 0 else nan


def words_per_second(row: Row) -> float:
    return float(row["words"] / net_seconds(row))


def by_case(rows: list[Row]) -> dict[str, list[Row]]:
    return {case: list(runs) for case, runs in groupby(rows, lambda row: row["case"])}


def markdown(figures: dict[str, Any]) -> str:
    writers = {"speed": _speed, "accuracy": _accuracy, "scaling": _scaling, "stages": _stages}
    tables = [_table(write(figures[part])) for part, write in writers.items() if figures.get(part)]
    return "\n\n".join([figures["setting"], *tables]) + "\n"


def _table(rows: Iterable[list[str]]) -> str:
    head, *body = rows
    rule = ["---", *["---:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, rule, *body))


def _megabytes(row: Row) -> str:
    return f"{row['peak_bytes'] / 1e6:,.1f} MB"


def _speed(rows: list[Row]) -> Iterator[list[str]]:
    peer = next((row for row in rows if row["system"] == "spaCy sm"), rows[0])
    against = f"Against {peer['system']}"
    yield ["System", "Words", "Words a second", against, "Cold start", against, "Peak memory"]
    for row in sorted(rows, key=lambda row: row["system"] != rows[0]["system"]):
        yield [
            row["system"],
            f"{row['words']:,}",
            f"{words_per_second(row):,.0f}",
            f"{words_per_second(row) / words_per_second(peer):.1f}×",
            f"{row['start_up'] * 1000:,.0f} ms",
            f"{peer['start_up'] / row['start_up']:.1f}×",
            _megabytes(row),
        ]


def _accuracy(rows: list[Row]) -> Iterator[list[str]]:
    yield ["System", f"Subject-verb F1 on {', '.join(rows[0]['gold'])}"]
    for row in rows:
        yield [row["system"], f"{row['f1']:.1f}"]


def _scaling(rows: list[Row]) -> Iterator[list[str]]:
    sizes = [f"{row['size']:,} words" for row in rows[1:3]]
    yield ["Text", *sizes, "Ratio", *(f"Memory, {size}" for size in sizes)]
    for case, (_, small, large) in by_case(rows).items():
        times = [f"{net_seconds(row):.2f} s" for row in (small, large)]
        ratio = f"{net_seconds(large) / net_seconds(small):.1f}"
        yield [case, *times, ratio, _megabytes(small), _megabytes(large)]


def _stages(rows: list[Row]) -> Iterator[list[str]]:
    total = sum(row["seconds"] for row in rows)
    yield ["Stage", "Share of the time"]
    for row in rows:
        yield [row["stage"], f"{row['seconds'] / total:.0%}"]
