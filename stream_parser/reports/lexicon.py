"""The text's lemmas by category, and the forms that are worth handing to a later parse."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from unicodedata import combining, normalize

from sortedcontainers import SortedDict

from stream_parser.engine.chart import Chart
from stream_parser.formats.table_printer import Row, Table
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import LexiconRow
from stream_parser.reports.deductions import Deducer
from stream_parser.reports.observations import Finder, Finding

OPEN_CATEGORIES = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV"})
COLUMNS = ("category", "lemma", "count", "deduced", "forms")


class LexiconFinder(Finder):
    """Finds each word's category, lemma, way, spelling and, if it was settled, its features."""

    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._deducer = Deducer(pack)
        describe = pack.names.describe
        self._features = cache(lambda mask: (mask, tuple(map("=".join, describe(mask).items()))))

    def sentence(self, chart: Chart) -> None:
        words = self.reader.tree(chart).nodes[1:]
        self.found += [
            (
                word.upos,
                word.lemma,
                how.way,
                how.spelling,
                self._features(how.features) if how.is_settled else None,
            )
            for word, how in zip(words, self._deducer.deductions(chart), strict=True)
        ]


def lexicon_table(counts: Counter[Finding], reverse: bool) -> Table:
    """`reverse` sorts on the last letter first, which brings like endings together."""
    entries: dict[tuple[str, str], tuple[dict[str, int], set[str]]] = {}
    for (category, lemma, way, spelling, _), count in counts.items():
        ways, forms = entries.setdefault((category, lemma), ({}, set()))
        ways[way] = ways.get(way, 0) + count
        forms.add(_form(spelling, lemma))
    step = -1 if reverse else 1
    ordered = SortedDict(lambda key: (key[0], _bare(key[1])[::step], key[1]), entries)
    return Table("lexicon", COLUMNS, (_row(*key, *entry) for key, entry in ordered.items()))


def _row(category: str, lemma: str, ways: dict[str, int], forms: set[str]) -> Row:
    commonest_first = sorted(ways, key=ways.__getitem__, reverse=True)
    deduced = ", ".join([f"{way} {ways[way]}" for way in commonest_first])
    return category, lemma, sum(ways.values()), deduced, " ".join(sorted(forms))


def settled_rows(counts: Counter[Finding]) -> Iterator[LexiconRow]:
    """The readings that were in doubt, and that their context settled by a wide margin."""
    settled: Counter[Finding] = Counter()
    for (category, lemma, _, spelling, features), count in counts.items():
        if features and category in OPEN_CATEGORIES:
            form = _form(spelling, lemma)
            if form[0].isalpha() and form.isprintable() and " " not in form:
                settled[form, lemma, category, features] += count
    for (form, lemma, category, (_, features)), count in sorted(settled.items()):
        yield LexiconRow(form, lemma, category, features, count)


def _form(spelling: str, lemma: str) -> str:
    """A capital is kept only where the lemma has one."""
    return spelling.lower() if lemma == lemma.lower() else spelling


def _bare(lemma: str) -> str:
    letters = normalize("NFD", lemma.casefold())
    return letters if letters.isascii() else "".join([one for one in letters if not combining(one)])
