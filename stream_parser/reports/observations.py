"""What every report is made of: findings from each sentence, then one table of them all."""

from collections.abc import Iterable
from typing import TypeAlias

from stream_parser.packs.pack import Pack
from stream_parser.reports.spooling import Finding
from stream_parser.results.listeners import TreeListener

Batches: TypeAlias = Iterable[list[Finding]]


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
