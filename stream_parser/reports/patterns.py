"""The patterns of centres and blocks, by frequency."""

from collections import Counter

from stream_parser.formats.table_printer import Table, percentage
from stream_parser.reports.observations import Observation

EXAMPLE_WORDS = 12


class PatternsReport:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()
        self._examples: dict[tuple[str, str], str] = {}

    def add(self, seen: Observation) -> None:
        for block in seen.sentence.structure.blocks:
            key = (block.type, block.pattern)
            self._counts[key] += 1
            if key not in self._examples:
                forms = [word.form for segment in block.segments for word in segment.words]
                shown = forms[:EXAMPLE_WORDS] + ["…"] * (len(forms) > EXAMPLE_WORDS)
                self._examples[key] = " ".join(" ".join(shown).split())

    def table(self) -> Table:
        """Centres first; a share is of all the centres, or of all the other blocks."""
        counts = self._counts
        totals: Counter[bool] = Counter()
        for key, count in counts.items():
            totals[_is_centre(key)] += count
        rows = (
            (*key, counts[key], percentage(counts[key], totals[_is_centre(key)]), example)
            for key, example in sorted(
                self._examples.items(),
                key=lambda item: (not _is_centre(item[0]), -counts[item[0]], item[0]),
            )
        )
        return Table("patterns", ("type", "pattern", "count", "share", "example"), rows)


def _is_centre(key: tuple[str, str]) -> bool:
    return key[0] == "centre"
