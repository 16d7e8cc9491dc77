# compiled
"""How each word got its reading: what the chart knows and a tree does not say."""

from typing import Final, final

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.morphology import LISTED
from stream_parser.engine.readings import CERTAIN
from stream_parser.engine.words import Entry, Lexeme
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.additions import is_guessed

KEPT_SOURCES: Final = 1 << 14
VERBS = ("VERB", "AUX")
WITH_CONTEXT = {way: f"{way}+context" for way in ("list", "root", "ending", "guess", "shape")}


@final
class Deduction:
    spelling: str
    way: str  # list, root, ending, guess or shape; +context if its spelling allows several tags
    is_settled: bool  # it is in no list, and the context chose by a wide margin
    features: int  # the reading's own, before any rule set one


@final
class Deducer:
    _lexicon: Lexicon
    _sources: dict[Entry, str]

    def __init__(self, pack: Pack) -> None:
        self._lexicon = pack.lexicon
        self._sources = {}

    def deductions(self, chart: Chart) -> list[Deduction]:
        """One for each word, in order."""
        deductions: list[Deduction] = []
        row: int = F.FIRST_ROW
        while row:
            deductions.append(self._deduction(chart, row))
            row = chart.cells[row + F.NEXT]
        return deductions

    def _deduction(self, chart: Chart, row: int) -> Deduction:
        lexeme: Lexeme = chart.lexeme(row)
        entry: Entry = chart.entry(row)
        source: str | None = self._sources.get(entry)
        if source is None:
            if len(self._sources) >= KEPT_SOURCES:
                self._sources.clear()
            source = self._sources[entry] = self._source(lexeme, entry)
        tags = chart.cells[row + F.MAY]
        by_context = tags & (tags - 1) != 0
        is_sure = chart.cells[row + F.CONFIDENCE] == CERTAIN and not chart.cells[row + F.EXPRESSION]
        deduction: Deduction = Deduction()
        deduction.spelling = lexeme.spelling
        deduction.way = WITH_CONTEXT[source] if by_context else source
        deduction.is_settled = by_context and is_sure and source != "list"
        deduction.features = entry.features
        return deduction

    def _source(self, lexeme: Lexeme, entry: Entry) -> str:
        morphology = self._lexicon.morphology
        reading = lexeme.reading(entry.choice)
        found: list[int] = []
        if is_guessed(lexeme.tag_class):
            morphology.guess(lexeme.lower, found)
            is_word: bool = lexeme.lower[len(lexeme.lower) - 1].isalpha()
            return "guess" if reading in found and is_word else "shape"
        source = morphology.look_up(lexeme.lower, found)
        if found and reading not in found:
            return "shape"
        if source == LISTED:
            return "list"
        return "root" if self._lexicon.categories[entry.tag] in VERBS else "ending"


def agreements(chart: Chart) -> list[int]:
    """By id, a bit for every feature value that the word can agree with."""
    masks: list[int] = [0]
    row: int = F.FIRST_ROW
    while row:
        masks.append(chart.cells[row + F.AGREEMENT])
        row = chart.cells[row + F.NEXT]
    return masks
