"""Gives features to the forms of a verb, from a pack's tables of endings."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

Features = tuple[str, ...]
GAP = "-"


class Conjugations:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._tenses = settings["tenses"]
        self._cells = settings["cells"]
        self._unused = settings["unused_endings"].split()
        self._endings = {
            infinitive: self.table(rows)
            for infinitives, rows in settings["conjugations"].items()
            for infinitive in infinitives.split()
        }

    def table(self, rows: dict[str, str]) -> dict[str, list[Features]]:
        """A row has a cell for each person, or each gender and number; `|` parts variants."""
        table = defaultdict(list)
        for tense, row in rows.items():
            cells = row.split()
            for cell, features in zip(cells, self._cells[str(len(cells))], strict=True):
                for text in cell.split("|") if cell != GAP else ():
                    table[text].append(tuple(sorted(f"{self._tenses[tense]} {features}".split())))
        return table

    def analyse(self, lemma: str, forms: Iterable[str]) -> Iterator[tuple[str, Features]]:
        """A form has the ending that follows the regular stem, or else the longest that fits."""
        infinitive = next((ending for ending in self._endings if lemma.endswith(ending)), None)
        if infinitive is None:
            return
        stem, endings = lemma.removesuffix(infinitive), self._endings[infinitive]
        for form in forms:
            regular = [form[len(stem) :]] if form.startswith(stem) else []
            for ending in (*regular, *(form[start:] for start in range(len(form)))):
                if ending in endings or ending in self._unused:
                    yield from ((form, features) for features in endings.get(ending, ()))
                    break
