# compiled
"""How each word got its reading: what the chart knows and a tree does not say."""

from typing import final

from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.lookup import NEW_BIT, Lexicon
from stream_parser.engine.lexicon.morphology import LISTED
from stream_parser.engine.lexicon.reading_table import READING_TAG
from stream_parser.engine.readings import CERTAIN
from stream_parser.native import Int32s
from stream_parser.packs.pack import Pack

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

    def __init__(self, pack: Pack) -> None:
        self._lexicon = pack.lexicon

    def deductions(self, chart: Chart) -> list[Deduction]:
        """One for each word, in order."""
        deductions: list[Deduction] = []
        row: int = F.FIRST_ROW
        while row:
            deductions.append(self._deduction(chart, row))
            row = chart.cells[row + F.NEXT]
        return deductions

    def _deduction(self, chart: Chart, row: int) -> Deduction:
        cards: Int32s = chart.cards.cells
        card, choice = chart.cells[row + F.CARD], chart.cells[row + F.CHOICE]
        lower: str = chart.cards.text(card, P.LOWER)
        source: str = self._source(lower, cards[card + P.CLASS], cards[choice + P.CHOICE_READING])
        tags = chart.cells[row + F.MAY]
        by_context = tags & (tags - 1) != 0
        is_sure = chart.cells[row + F.CONFIDENCE] == CERTAIN and not chart.cells[row + F.EXPRESSION]
        deduction: Deduction = Deduction()
        deduction.spelling = chart.cards.text(card, P.SPELLING)
        deduction.way = WITH_CONTEXT[source] if by_context else source
        deduction.is_settled = by_context and is_sure and source != "list"
        deduction.features = chart.features(choice)
        return deduction

    def _source(self, lower: str, tag_class: int, reading: int) -> str:
        lexicon: Lexicon = self._lexicon
        found: list[int] = []
        if tag_class & NEW_BIT:
            lexicon.morphology.guess(lower, found)
            return "guess" if reading in found and lower[len(lower) - 1].isalpha() else "shape"
        source = lexicon.morphology.look_up(lower, found)
        if found and reading not in found:
            return "shape"
        if source == LISTED:
            return "list"
        is_verb = lexicon.categories[lexicon.readings[reading + READING_TAG]] in VERBS
        return "root" if is_verb else "ending"


def agreements(chart: Chart) -> list[int]:
    """By id, a bit for every feature value that the word can agree with."""
    masks: list[int] = [0]
    row: int = F.FIRST_ROW
    while row:
        masks.append(chart.cells[row + F.AGREEMENT])
        row = chart.cells[row + F.NEXT]
    return masks
