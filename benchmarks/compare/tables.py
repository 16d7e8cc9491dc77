"""The figures as Markdown."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from math import nan
from typing import Any

from benchmarks.compare.parts import Row
from benchmarks.compare.ways import BASELINE, ON_THREADS, RELEASE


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
    if figures.get("ways"):
        tables[:0] = [_table(write(figures["ways"])) for write in (_ways, _threads)]
    return "\n\n".join([figures["setting"], *tables]) + "\n"


def _table(rows: Iterable[list[str]]) -> str:
    head, *body = rows
    rule = ["---", *["---:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, rule, *body))


def _megabytes(row: Row) -> str:
    return f"{row['peak_bytes'] / 1e6:,.1f} MB" if row["peak_bytes"] else ""


def _ways(rows: list[Row]) -> Iterator[list[str]]:
    alone = {row["way"]: row for row in rows if row["threads"] == 1}
    del alone[ON_THREADS["control"]]
    peers = {f"`{RELEASE}`": alone[BASELINE]}
    if "spaCy sm" in alone:
        peers["spaCy sm"] = alone["spaCy sm"]
    against = [f"Against {name}" for name in peers]
    yield ["Way", "Words a second", *against, "Cold start", against[0], "Peak memory"]
    for name, row in alone.items():
        speed = words_per_second(row)
        yield [
            name,
            f"{speed:,.0f}",
            *(f"{speed / words_per_second(peer):.2f}×" for peer in peers.values()),
            f"{row['start_up'] * 1000:,.0f} ms",
            f"{row['start_up'] / alone[BASELINE]['start_up']:.2f}×",
            _megabytes(row),
        ]


def _threads(rows: list[Row]) -> Iterator[list[str]]:
    yield ["Way", "Two threads against one"]
    for name in ON_THREADS.values():
        one, two = (row for row in rows if row["way"] == name)
        yield [name, f"{net_seconds(one) / net_seconds(two):.2f}×"]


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
