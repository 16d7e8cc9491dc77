"""The patterns of centres and blocks, by frequency."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from stream_parser.formats.table_printer import Table, percentage
from stream_parser.packs.pack import Pack
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.spooling import KEPT_ROWS, Finding, Tally, in_order
from stream_parser.results.structure.blocks import Draft
from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.trees import Tree

EXAMPLE_WORDS = 12


class PatternsFinder(Finder):
    """Finds each block's type and pattern, with an example the first time."""

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._layout = Layout(rules_of(pack.lang))
        self._seen: set[tuple[str, str]] = set()

    def on_tree(self, tree: Tree) -> None:
        self._layout.read(tree)
        if len(self._seen) > KEPT_ROWS:
            self._seen.clear()
        for block in self._layout.blocks:
            key = (block.type, block.pattern)
            self.found.append((*key, "" if key in self._seen else _example(tree, block)))
            self._seen.add(key)


def _example(tree: Tree, block: Draft) -> str:
    forms = [node.form for one in block.segments for node in tree.nodes[one.first : one.last + 1]]
    shown = forms[:EXAMPLE_WORDS] + ["…"] * (len(forms) > EXAMPLE_WORDS)
    return " ".join(" ".join(shown).split())


def patterns_table(batches: Batches) -> Table:
    """Centres first; a share is of all the centres, or of all the other blocks."""
    totals: Counter[bool] = Counter()
    rows = (
        (type, pattern, -count, percentage(-count, totals[is_other]), example)
        for is_other, count, type, pattern, example in in_order(_patterns(Tally(batches), totals))
    )
    return Table("patterns", ("type", "pattern", "count", "share", "example"), rows)


def _patterns(found: Tally, totals: Counter[bool]) -> Iterator[Finding]:
    """Each as it is to be sorted, with its first example. This adds their counts to the totals."""
    for (type, pattern), alike in groupby(found, itemgetter(0, 1)):
        examples = [(rank, example, count) for _, _, example, count, rank in alike]
        count = sum(map(itemgetter(2), examples))
        totals[type != "centre"] += count
        yield type != "centre", -count, type, pattern, min(examples)[1]
