"""What reports are made from: each sentence, with how its words were deduced."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.engine.lexicon.morphology import LISTED
from stream_parser.engine.lexicon.readings import CERTAIN
from stream_parser.engine.words import Entry, Lexeme
from stream_parser.formats.readers import open_reader
from stream_parser.formats.table_printer import Table
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.additions import is_guessed
from stream_parser.results.collectors import SentenceCollector, rows
from stream_parser.results.events import SentenceEvent
from stream_parser.results.sentence import Sentence

PIECE = 4096  # characters parsed before their sentences are handed on
VERBS = ("VERB", "AUX")


class Deduction(NamedTuple):
    """How a word got its reading. `features` are the reading's own, before any rule set one."""

    spelling: str
    source: str  # list, root, ending, guess or shape
    by_context: bool  # its spelling allows several tags
    is_sure: bool
    features: int
    agreement: int

    @property
    def way(self) -> str:
        return f"{self.source}+context" if self.by_context else self.source


class Observation(NamedTuple):
    """`deductions[i]` is that of `sentence.words[i]`."""

    file: str
    sentence: Sentence
    deductions: list[Deduction]


class Report(Protocol):
    def add(self, seen: Observation) -> None: ...

    def table(self) -> Table: ...


class Observer(SentenceCollector):
    """Parses one file after another, and keeps no sentence once it is handed on."""

    def __init__(self, pack: Pack, input: str) -> None:
        super().__init__(pack)
        self._observed = pack
        self.categories = pack.lexicon.categories
        self._input = input
        self._analyser = pack.analyser(self)
        self._deductions: list[list[Deduction]] = []

    def observe(self, name: str, pieces: Iterable[str]) -> Iterator[Observation]:
        source = open_reader(self._observed, self._analyser, self._input, name)
        for piece in pieces:
            for start in range(0, len(piece), PIECE):
                source.feed(piece[start : start + PIECE])
                yield from self._observations(name)
        source.close()
        yield from self._observations(name)

    def sentence(self, chart: Chart) -> None:
        super().sentence(chart)
        words = rows(chart, F.FIRST_ROW, F.NOWHERE)
        self._deductions.append([self._deduction(chart, row) for row in words])

    def _observations(self, name: str) -> Iterator[Observation]:
        deductions, self._deductions = self._deductions, []
        sentences = (event.result for event in self.drain() if isinstance(event, SentenceEvent))
        return (Observation(name, *pair) for pair in zip(sentences, deductions, strict=True))

    def _deduction(self, chart: Chart, row: int) -> Deduction:
        cells, lexeme, entry = chart.cells, chart.lexeme(row), chart.entry(row)
        source = self._source(lexeme, entry)
        is_sure = cells[row + F.CONFIDENCE] == CERTAIN and not cells[row + F.EXPRESSION]
        by_context = cells[row + F.MAY].bit_count() > 1
        features, agreement = entry.features, cells[row + F.AGREEMENT]
        return Deduction(lexeme.spelling, source, by_context, is_sure, features, agreement)

    def _source(self, lexeme: Lexeme, entry: Entry) -> str:
        lexicon = self._observed.lexicon
        reading = lexeme.readings[lexeme.entries.index(entry)]
        found: list[int] = []
        if is_guessed(lexeme.tag_class):
            lexicon.morphology.guess(lexeme.lower, found)
            return "guess" if reading in found and lexeme.lower[-1].isalpha() else "shape"
        source = lexicon.morphology.look_up(lexeme.lower, found)
        if found and reading not in found:
            return "shape"
        if source == LISTED:
            return "list"
        return "root" if self.categories[entry.tag] in VERBS else "ending"
