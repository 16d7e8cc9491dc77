"""The text's lemmas by category, and the forms that are worth handing to a later parse."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from unicodedata import combining, normalize

from sortedcontainers import SortedDict

from stream_parser.formats.table_printer import Row, Table
from stream_parser.packs.names import Names
from stream_parser.packs.user_lexicon.file import LexiconRow
from stream_parser.reports.observations import Deduction, Observation

OPEN_CATEGORIES = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV"})


class LexiconReport:
    """`reverse` sorts on the last letter first, which brings like endings together."""

    def __init__(self, reverse: bool = False) -> None:
        step = -1 if reverse else 1
        self._forms: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._ways = SortedDict(lambda key: (key[0], _bare(key[1])[::step], key[1]))

    def add(self, seen: Observation) -> None:
        for word, deduction in zip(seen.sentence.words, seen.deductions, strict=True):
            key = word.upos, word.lemma
            if key not in self._ways:
                self._ways[key] = Counter()
            self._ways[key][deduction.way] += 1
            self._forms[key][_form(deduction, word.lemma)] += 1

    def table(self) -> Table:
        return Table("lexicon", ("category", "lemma", "count", "deduced", "forms"), self._rows())

    def _rows(self) -> Iterator[Row]:
        for key, ways in self._ways.items():
            deduced = ", ".join(f"{way} {count}" for way, count in ways.most_common())
            yield (*key, ways.total(), deduced, " ".join(sorted(self._forms[key])))


class SettledForms:
    """Counts the readings that were in doubt, and that their context settled by a wide margin."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self._counts: Counter[tuple[str, str, str, int]] = Counter()

    def add(self, seen: Observation) -> None:
        for word, deduction in zip(seen.sentence.words, seen.deductions, strict=True):
            was_in_doubt = deduction.by_context and deduction.source != "list"
            if was_in_doubt and deduction.is_sure and word.upos in OPEN_CATEGORIES:
                form = _form(deduction, word.lemma)
                if form[0].isalpha() and form.isprintable() and " " not in form:
                    self._counts[form, word.lemma, word.upos, deduction.features] += 1

    def rows(self) -> Iterator[LexiconRow]:
        for (form, lemma, category, mask), count in sorted(self._counts.items()):
            features = tuple(map("=".join, self._names.describe(mask).items()))
            yield LexiconRow(form, lemma, category, features, count)


def _form(deduction: Deduction, lemma: str) -> str:
    """A capital is kept only where the lemma has one."""
    return deduction.spelling.lower() if lemma == lemma.lower() else deduction.spelling


def _bare(lemma: str) -> str:
    return "".join(each for each in normalize("NFD", lemma.casefold()) if not combining(each))
