"""The text's lemmas by category, and the forms that are worth handing to a later parse."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from operator import itemgetter
from unicodedata import combining, normalize

from stream_parser.engine.chart import Chart
from stream_parser.formats.table_printer import Table
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import LexiconRow
from stream_parser.reports.deductions import Deducer
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.spooling import Finding, Tally, in_order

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
        words = self.tree(chart).nodes[1:]
        self.found += [
            (
                word.upos,
                word.lemma,
                how.way,
                how.spelling,
                self._features(how.features) if how.is_settled else (),
            )
            for word, how in zip(words, self._deducer.deductions(chart), strict=True)
        ]


def lexicon_table(batches: Batches, reverse: bool, settled: Tally | None = None) -> Table:
    """`reverse` sorts on the last letter first, which brings like endings together.

    `settled` gets the readings that were in doubt, and that their context settled by a wide margin.
    """
    ordered = in_order(_entries(Tally(batches), -1 if reverse else 1, settled))
    return Table("lexicon", COLUMNS, ((category, *rest) for category, _, *rest in ordered))


def _entries(found: Tally, step: int, settled: Tally | None) -> Iterator[Finding]:
    for (category, lemma), alike in groupby(found, itemgetter(0, 1)):
        ways: dict[str, int] = {}
        forms = set()
        for _, _, way, spelling, features, count, _ in sorted(alike, key=itemgetter(-1)):
            ways[way] = ways.get(way, 0) + count
            forms.add(form := _form(spelling, lemma))
            if settled is not None and features and _is_worth_saving(form, category):
                settled.add({(form, lemma, category, features): count})
        commonest_first = sorted(ways, key=ways.__getitem__, reverse=True)
        deduced = ", ".join([f"{way} {ways[way]}" for way in commonest_first])
        total = sum(ways.values())
        yield category, _bare(lemma)[::step], lemma, total, deduced, " ".join(sorted(forms))


def _is_worth_saving(form: str, category: str) -> bool:
    is_word = form[0].isalpha() and form.isprintable() and " " not in form
    return is_word and category in OPEN_CATEGORIES


def settled_rows(settled: Tally) -> Iterator[LexiconRow]:
    for form, lemma, category, (_, features), count, _ in settled:
        yield LexiconRow(form, lemma, category, features, count)


def _form(spelling: str, lemma: str) -> str:
    """A capital is kept only where the lemma has one."""
    return spelling.lower() if lemma == lemma.lower() else spelling


def _bare(lemma: str) -> str:
    letters = normalize("NFD", lemma.casefold())
    return letters if letters.isascii() else "".join([one for one in letters if not combining(one)])
