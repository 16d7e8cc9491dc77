"""Keeps, sorts and counts any number of rows in bounded memory, with temporary files."""

import heapq
import pickle
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from tempfile import SpooledTemporaryFile, gettempdir
from typing import Any, TypeAlias

Finding: TypeAlias = tuple[Any, ...]
KEPT_BYTES = 1 << 16  # of a spool
KEPT_ROWS = 16_000  # of a sort or a tally
BLOCK_ROWS = 200  # that a merge holds of each run
MERGED_RUNS = 32


class Spool:
    """Rows in the order that they came. They can be read once."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(KEPT_BYTES)  # noqa: SIM115, closed once read
        self._blocks = 0

    def add(self, rows: list[Finding]) -> None:
        if not rows:
            return
        try:
            pickle.dump(rows, self._file)
            self._file.flush()
        except OSError as error:
            cause = f"cannot write a temporary file: {error.strerror}"
            raise OSError(
                error.errno, f"{cause}; TMPDIR can name another folder", gettempdir()
            ) from None
        self._blocks += 1

    def __iter__(self) -> Iterator[Finding]:
        with self._file:
            self._file.seek(0)
            for _ in range(self._blocks):
                yield from pickle.load(self._file)


class _Runs:
    """Sorted runs. So many of one length are merged into a longer one, so few are ever open."""

    def __init__(self) -> None:
        self._by_length: list[list[Spool]] = []

    def add(self, rows: Iterator[Finding], level: int = 0) -> None:
        run = Spool()
        while block := list(islice(rows, BLOCK_ROWS)):
            run.add(block)
        if level == len(self._by_length):
            self._by_length.append([])
        self._by_length[level].append(run)
        if len(self._by_length[level]) == MERGED_RUNS:
            full, self._by_length[level] = self._by_length[level], []
            self.add(heapq.merge(*full), level + 1)

    def merged(self, last: list[Finding]) -> Iterator[Finding]:
        if self._by_length:  # The next sort needs the room.
            self.add(iter(last))
            last = []
        return heapq.merge(last, *[run for runs in self._by_length for run in runs])


def in_order(rows: Iterable[Finding]) -> Iterator[Finding]:
    """All are read before this returns."""
    runs, rows = _Runs(), iter(rows)
    while len(run := sorted(islice(rows, KEPT_ROWS))) == KEPT_ROWS:
        runs.add(iter(run))
        run.clear()
    return runs.merged(run)


class Tally:
    """Counts findings, which must sort."""

    def __init__(self, batches: Iterable[list[Finding]] = ()) -> None:
        self._counts: Counter[Finding] = Counter()
        self._runs = _Runs()
        self._spooled = 0
        for batch in batches:
            self.add(batch)

    def add(self, findings: list[Finding] | dict[Finding, int]) -> None:
        self._counts.update(findings)
        if len(self._counts) >= KEPT_ROWS:
            self._runs.add(iter(self._taken()))

    def __iter__(self) -> Iterator[Finding]:
        """Each finding in order, followed by its count and by the rank of its first occurrence."""
        rows = self._runs.merged(self._taken())
        if (held := next(rows, None)) is None:
            return
        for row in rows:
            if row[:-2] == held[:-2]:
                held = (*row[:-2], held[-2] + row[-2], min(held[-1], row[-1]))
            else:
                yield held
                held = row
        yield held

    def _taken(self) -> list[Finding]:
        ranked = enumerate(self._counts.items(), self._spooled)
        rows = sorted([(*finding, count, rank) for rank, (finding, count) in ranked])
        self._spooled += len(rows)
        self._counts.clear()
        return rows
