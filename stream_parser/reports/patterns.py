"""The patterns of centres and blocks, by frequency."""

from collections import Counter

from stream_parser.formats.table_printer import Table, percentage
from stream_parser.packs.pack import Pack
from stream_parser.reports.observations import Batches, Finder, counted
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
        for block in self._layout.blocks:
            key = (block.type, block.pattern)
            self.found.append((key, "" if key in self._seen else _example(tree, block)))
            self._seen.add(key)


def _example(tree: Tree, block: Draft) -> str:
    forms = [node.form for one in block.segments for node in tree.nodes[one.first : one.last + 1]]
    shown = forms[:EXAMPLE_WORDS] + ["…"] * (len(forms) > EXAMPLE_WORDS)
    return " ".join(" ".join(shown).split())


def patterns_table(batches: Batches) -> Table:
    """Centres first; a share is of all the centres, or of all the other blocks."""
    counts: Counter[tuple[str, str]] = Counter()
    totals: Counter[bool] = Counter()
    examples: dict[tuple[str, str], str] = {}
    for (key, example), count in counted(batches).items():
        counts[key] += count
        totals[_is_centre(key)] += count
        examples.setdefault(key, example)
    rows = (
        (*key, counts[key], percentage(counts[key], totals[_is_centre(key)]), examples[key])
        for key in sorted(counts, key=lambda key: (not _is_centre(key), -counts[key], key))
    )
    return Table("patterns", ("type", "pattern", "count", "share", "example"), rows)


def _is_centre(key: tuple[str, str]) -> bool:
    return key[0] == "centre"
