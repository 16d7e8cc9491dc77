"""Builds the public records from the chart, for callers that ask for them."""

from collections.abc import Iterator

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart, Listener
from stream_parser.packs.pack import Pack
from stream_parser.results.events import Event, LinkEvent, PhraseEvent, SentenceEvent, WordRef
from stream_parser.results.sentence import Sentence
from stream_parser.results.words import Link, Phrase, Token, Word


class SentenceCollector(Listener):
    """Collects one `SentenceEvent` for each sentence in `events`."""

    def __init__(self, pack: Pack) -> None:
        self.names = pack.names
        self.categories = pack.lexicon.categories
        self.events: list[Event] = []
        self._lang = pack.lang
        self._features: dict[int, dict[str, str]] = {}

    def drain(self) -> list[Event]:
        events, self.events = self.events, []
        return events

    def sentence(self, chart: Chart) -> None:
        cells = chart.cells
        words = {row: self._word(chart, row) for row in rows(chart, F.FIRST_ROW, F.NOWHERE)}
        tokens = _tokens(chart, words)
        start = tokens[0].start
        linked = {**words, F.ROOT: Word(0, "", start, start, "", "", {}, 0, "")}
        result = Sentence(
            number=chart.number,
            text="".join(token.form + " " * token.space_after for token in tokens).rstrip(" "),
            start=start,
            end=tokens[-1].end,
            tokens=tokens,
            words=tuple(words.values()),
            phrases=tuple(self._phrase(chart, row, words) for row in words if cells[row + F.INDEX]),
            links=tuple(self._link(chart, row, linked) for row in words),
            enhanced=self._extras(chart, C.ENHANCED, linked),
            antecedents=self._extras(chart, C.ANTECEDENCE, linked),
            comments=chart.comments,
            cut=chart.cut,
            lang=self._lang,
        )
        self.events.append(SentenceEvent(chart.number, result))

    def _word(self, chart: Chart, row: int) -> Word:
        cells, entry = chart.cells, chart.entry(row)
        features = cells[row + F.FEATURES]
        if features not in self._features:
            self._features[features] = self.names.describe(features)
        return Word(
            cells[row + F.POSITION],
            chart.lexeme(row).typed,
            cells[row + F.START],
            cells[row + F.END],
            entry.lemma,
            self.categories[entry.tag],
            dict(self._features[features]),
            cells[cells[row + F.HEAD] + F.POSITION],
            self.names.relations[cells[row + F.RELATION]],
        )

    def _phrase(self, chart: Chart, head: int, words: dict[int, Word]) -> Phrase:
        members = tuple(words[row] for row in phrase_rows(chart, head))
        kind = self.names.kinds[chart.cells[head + F.KIND]]
        return Phrase(kind, words[head], members, members[0].start, members[-1].end)

    def _link(self, chart: Chart, row: int, words: dict[int, Word]) -> Link:
        cells = chart.cells
        return Link(
            words[cells[row + F.HEAD]],
            words[row],
            words[row].relation,
            self.names.rules[cells[row + F.RULE]],
            bool(cells[row + F.UNCERTAIN]),
            words.get(cells[row + F.RUNNER_UP]),
        )

    def _extras(self, chart: Chart, wanted: int, words: dict[int, Word]) -> tuple[Link, ...]:
        links = {
            (words[row].id, words[head].id, relation): Link(
                words[head], words[row], self.names.relations[relation], self.names.rules[rule]
            )
            for row, extras in chart.extras.items()
            for layer, head, relation, rule in extras
            if layer == wanted
        }
        return tuple(links[key] for key in sorted(links))


class EventCollector(SentenceCollector):
    """Collects every event."""

    def phrase(self, chart: Chart, head: int) -> None:
        members = {row: _reference(chart, row) for row in phrase_rows(chart, head)}
        kind = self.names.kinds[chart.cells[head + F.KIND]]
        self.events.append(PhraseEvent(chart.number, kind, members[head], tuple(members.values())))
        for row in members:
            if row != head:
                self.link(chart, row)

    def link(self, chart: Chart, dependent: int) -> None:
        self._link_event("link", chart, dependent)

    def unlink(self, chart: Chart, dependent: int) -> None:
        self._link_event("unlink", chart, dependent)

    def _link_event(self, event: str, chart: Chart, row: int) -> None:
        cells = chart.cells
        relation = self.names.relations[cells[row + F.RELATION]]
        rule = self.names.rules[cells[row + F.RULE]]
        head, dependent = _reference(chart, cells[row + F.HEAD]), _reference(chart, row)
        self.events.append(LinkEvent(event, chart.number, relation, rule, head, dependent))


def rows(chart: Chart, first: int, last: int) -> Iterator[int]:
    """The words from `first` to `last`, or to the end of the sentence."""
    while first:
        yield first
        first = F.NOWHERE if first == last else chart.cells[first + F.NEXT]


def phrase_rows(chart: Chart, head: int) -> Iterator[int]:
    return rows(chart, chart.cells[head + F.FIRST], chart.cells[head + F.LAST])


def _reference(chart: Chart, row: int) -> WordRef:
    cells = chart.cells
    if row == F.ROOT:
        return WordRef(0, "", cells[F.FIRST_ROW + F.START], cells[F.FIRST_ROW + F.START])
    form = chart.lexeme(row).typed
    return WordRef(cells[row + F.POSITION], form, cells[row + F.START], cells[row + F.END])


def _tokens(chart: Chart, words: dict[int, Word]) -> tuple[Token, ...]:
    members: list[list[Word]] = [[] for _ in chart.tokens]
    spaces = []
    for row, word in words.items():
        members[chart.cells[row + F.TOKEN]].append(word)
        if chart.cells[row + F.PART] <= 1:
            spaces.append(bool(chart.cells[row + F.SPACED]))
    return tuple(
        Token(lexeme.typed, own[0].start, own[0].end, spaced, tuple(own))
        for lexeme, own, spaced in zip(
            chart.tokens, members, [*spaces[1:], chart.space_after], strict=True
        )
    )
