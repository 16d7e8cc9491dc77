"""Sizes, speed, and the distributions of categories, deductions and blocks."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from time import perf_counter
from typing import Any

from stream_parser.engine.chart import Chart
from stream_parser.formats.table_printer import Row, Table, percentage
from stream_parser.packs.pack import Pack
from stream_parser.reports.deductions import Deducer
from stream_parser.reports.observations import Batches, Finder
from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.rules import rules_of

# Each size, with the section that has one value for each of its items.
SIZES = {
    "sentences": "blocks a sentence",
    "tokens": "token",
    "words": "category",
    "phrases": "phrase",
    "sequences": "sequence",
    "blocks": "block",
    "chains": "chain cut",
}
# These are listed by frequency, and the scales after them by value.
CLASSES = ("category", "deduction", "phrase", "block", "inclusion point", "chain cut")
SCALES = ("blocks a sentence", "inclusion depth")


class StatsFinder(Finder):
    """Finds sections, each with the values that a sentence adds to it."""

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._deducer = Deducer(pack)
        self._layout = Layout(rules_of(pack.lang))

    def sentence(self, chart: Chart) -> None:
        tree, layout = self.tree(chart), self._layout
        layout.read(tree)
        words = tree.nodes[1:]
        blocks = [block for block in layout.blocks if block.type != "centre"]
        self.found += [
            ("token", [word.part for word in words if word.part <= 1]),
            ("lemma", [(word.lemma, word.upos) for word in words]),
            ("category", [word.upos for word in words]),
            ("deduction", [how.way for how in self._deducer.deductions(chart)]),
            ("phrase", [word.kind for word in words if word.first]),
            ("sequence", [one.kind for one in layout.segments if one.kind != "clip"]),
            ("block", [block.type for block in blocks]),
            ("inclusion point", [block.inclusion for block in blocks]),
            ("chain cut", [chain.cut for chain in layout.chains]),
            ("blocks a sentence", [len(blocks)]),
            ("inclusion depth", [block.depth for block in blocks]),
        ]


def stats_table(batches: Batches) -> Table:
    start = perf_counter()
    sections: dict[str, Counter[Any]] = defaultdict(Counter)
    for batch in batches:
        pooled: dict[str, list[Any]] = defaultdict(list)
        for section, values in batch:
            pooled[section] += values
        for section, values in pooled.items():
            sections[section].update(values)
    seconds = perf_counter() - start
    return Table("stats", ("section", "name", "value", "share"), _rows(sections, seconds))


def _rows(sections: dict[str, Counter[Any]], seconds: float) -> Iterator[Row]:
    yield from (("size", name, sections[section].total(), None) for name, section in SIZES.items())
    yield ("size", "lemmas", len(sections["lemma"]), None)
    yield ("speed", "seconds", round(seconds, 2), None)
    yield ("speed", "words a second", round(sections["category"].total() / (seconds or 1)), None)
    for section in CLASSES:
        counts = sections[section].most_common()
        yield from _shares(section, [(name, count) for name, count in counts if name is not None])
    for section in SCALES:
        steps = sorted(sections[section].items())
        yield from _shares(section, [(str(step), count) for step, count in steps])


def _shares(section: str, counts: list[tuple[str, int]]) -> Iterator[Row]:
    total = sum(count for _, count in counts)
    return ((section, name, count, percentage(count, total)) for name, count in counts)
