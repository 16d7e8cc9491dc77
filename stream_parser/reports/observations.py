"""What every report is made of: findings from each sentence, then one table of them all."""

import pickle
from collections import Counter
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import Any, TypeAlias

from stream_parser.formats.table_printer import Row
from stream_parser.packs.pack import Pack
from stream_parser.results.reading import TreeListener

Finding: TypeAlias = tuple[Any, ...]
Batches: TypeAlias = Iterable[list[Finding]]
KEPT_IN_MEMORY = 1 << 16  # bytes of a spool; the rest waits in a temporary file


class Finder(TreeListener):
    """Its `on_tree` adds to `found`. There is one for each language, and for each process."""

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self.analyser = pack.analyser(self)
        self.found: list[Finding] = []
        self.source = ""

    def begin(self, source: str) -> None:
        self.source = source

    def drain(self) -> list[Finding]:
        found, self.found = self.found, []
        return found


def counted(batches: Batches) -> Counter[Finding]:
    """In the order of first occurrence."""
    counts: Counter[Finding] = Counter()
    for batch in batches:
        counts.update(batch)
    return counts


class Spool:
    """Rows that wait for the end of the input, in bounded memory."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(KEPT_IN_MEMORY)  # noqa: SIM115, closed once read
        self._batches = 0

    def add(self, rows: list[Finding]) -> None:
        if rows:
            pickle.dump(rows, self._file)
            self._batches += 1

    def __iter__(self) -> Iterator[Row]:
        with self._file:
            self._file.seek(0)
            for _ in range(self._batches):
                yield from pickle.load(self._file)
