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
        self._vowels = dict.fromkeys(map(ord, settings.get("vowels", "")), "")
        added = settings.get("added", {})
        self._without_added = added.get("except", "").split()
        self._added = {
            infinitive: self.table(rows)
            for infinitives, rows in added.get("conjugations", {}).items()
            for infinitive in infinitives.split()
        }

    def added(self, lemma: str) -> Iterator[tuple[str, Features]]:
        """The forms that every verb makes on the stem of its infinitive."""
        for infinitive, endings in self._added.items():
            if lemma.endswith(infinitive) and lemma not in self._without_added:
                for ending, readings in endings.items():
                    yield from ((lemma.removesuffix(infinitive) + ending, one) for one in readings)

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
        """Each form with each of its sets of features."""
        infinitive = next((ending for ending in self._endings if lemma.endswith(ending)), None)
        if infinitive is None:
            return
        stem, endings = lemma.removesuffix(infinitive), self._endings[infinitive]
        for form in forms:
            ending = self._ending(form, stem, endings)
            yield from ((form, features) for features in endings.get(ending, ()))

    def _ending(self, form: str, stem: str, endings: dict[str, list[Features]]) -> str:
        """The one after the regular stem, or the stem with other vowels; or else the longest."""
        regular = form[len(stem) :]
        if form.startswith(stem) and (regular in endings or regular in self._unused):
            return regular
        tails = (form[start:] for start in range(len(form)))
        fitting = [tail for tail in tails if tail in endings or tail in self._unused]
        if fitting and ord(fitting[0][0]) in self._vowels:
            for tail in fitting:
                if form[: -len(tail)].translate(self._vowels) == stem.translate(self._vowels):
                    return tail
        return fitting[0] if fitting else ""
