# compiled in formats
"""Writes CoNLL-U straight from the chart."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.cards import Cards
from stream_parser.engine.chart import Chart, Listener
from stream_parser.formats.buffer import Buffer
from stream_parser.formats.comments import document_line
from stream_parser.formats.conllu_kept import Keeper
from stream_parser.formats.conllu_labels import Labels
from stream_parser.formats.conllu_spaces import escaped
from stream_parser.native import Int32s, Int64s, UInt8s, copy_text, put_number
from stream_parser.packs.pack import Pack
from stream_parser.text.spelling import printed

TAB: Final = 9
NEWLINE: Final = 10
SPACE: Final = 32
HYPHEN: Final = 45
COLON: Final = 58
EQUALS: Final = 61
BAR: Final = 124
LINE_ROOM: Final = 256  # for the numbers and signs of a line
RANK_BITS: Final = 6
# In DEPS, a word with this relation has no other: its antecedent takes its role.
REFERENCE = "ref"
RANGE = "TokenRange"


class ConlluWriter:
    analyser: Analyser
    _listener: "ConlluListener"

    def __init__(self, pack: Pack) -> None:
        self._listener = ConlluListener(pack)
        self.analyser = pack.analyser(self._listener)

    def drain(self) -> bytes:
        return self._listener.drain()

    def finish(self) -> bytes:
        return b""


class ConlluListener(Listener):
    _printer: "Printer"

    def __init__(self, pack: Pack) -> None:
        self._printer = Printer(pack)

    def drain(self) -> bytes:
        """The output since the last call."""
        return self._printer.drain()

    def sentence(self, chart: Chart) -> None:
        self._printer.sentence(chart)


@final
class Printer:
    """Apart from the listener, since only a class with no base has its calls inlined."""

    _labels: Labels
    _keeper: Keeper
    _by_name: list[int]  # the relations, in the order that DEPS wants
    _ranks: list[int]  # the place of each there
    _reference: int
    _range: int  # among the texts of the labels
    _output: Buffer
    _cards: Cards  # of the chart

    def __init__(self, pack: Pack) -> None:
        names: list[str] = pack.names.relations
        self._labels = Labels(pack)
        self._keeper = Keeper()
        self._by_name = sorted(range(len(names)), key=names.__getitem__)
        self._ranks = sorted(range(len(names)), key=self._by_name.__getitem__)
        self._reference = names.index(REFERENCE) if REFERENCE in names else -1
        self._range = self._labels.texts.add_text(RANGE, 0, len(RANGE))
        self._output = Buffer(str)

    def drain(self) -> bytes:
        return self._output.drain()

    def sentence(self, chart: Chart) -> None:
        self._cards = chart.cards
        if chart.given is None:
            self._header(chart)
            self._rows(chart)
            return
        start = self._output.size
        self._rows(chart)
        parsed = self._output.cut_back(start)
        self._output.put(self._keeper.merged(chart.given, chart.number, parsed))

    def _rows(self, chart: Chart) -> None:
        row: int = F.FIRST_ROW
        while row:
            if chart.cells[row + F.PART] == 1:
                self._amalgam(chart, row)
            self._word(chart, row)
            row = chart.cells[row + F.NEXT]
        self._output.byte(NEWLINE)

    def _header(self, chart: Chart) -> None:
        if chart.layout.opens_document:
            self._output.put(document_line(chart.layout.document))
        if chart.layout.opens_paragraph:
            self._output.put(b"# newpar\n")
        self._output.put(b"# sent_id = ")
        self._output.number(chart.number)
        self._output.put(b"\n# text = ")
        cells: Int64s = chart.cells
        row: int = F.FIRST_ROW
        while row:
            if cells[row + F.PART] <= 1:
                self._printed(cells[row + F.TOKEN_CARD], SPACE)
            row = cells[row + F.NEXT]
            if not row or (cells[row + F.PART] <= 1 and not cells[row + F.SPACED]):
                self._output.size -= 1
        self._output.byte(NEWLINE)
        if chart.cut:
            self._output.put(b"# cut = yes\n")

    def _amalgam(self, chart: Chart, first: int) -> None:
        last = first
        while chart.cells[chart.cells[last + F.NEXT] + F.PART] > 1:
            last = chart.cells[last + F.NEXT]
        self._output.number(chart.cells[first + F.POSITION])
        self._output.byte(HYPHEN)
        self._output.number(chart.cells[last + F.POSITION])
        self._output.byte(TAB)
        self._printed(chart.cells[first + F.TOKEN_CARD], TAB)
        self._output.put(b"_\t_\t_\t_\t_\t_\t_\t")
        self._spacing(chart, last)
        self._offsets(chart, last)

    def _printed(self, card: int, separator: int) -> None:
        cards: Int32s = self._cards.cells
        form = card + cards[card + P.PRINTED]
        self._output.reserve(cards[form] + LINE_ROOM)
        self._output.size = self._text(self._output.size, self._cards, form, separator)

    def _word(self, chart: Chart, row: int) -> None:
        cells: Int64s = chart.cells
        cards: Int32s = self._cards.cells
        card, choice = cells[row + F.CARD], cells[row + F.CHOICE]
        form, lemma = card + cards[card + P.PRINTED], card + cards[choice + P.CHOICE_LEMMA_TEXT]
        head = cells[cells[row + F.HEAD] + F.POSITION]
        relation = self._labels.relations[cells[row + F.RELATION]]
        description = self._labels.description(self._cards, choice, cells[row + F.FEATURES])
        room = self._labels.texts.cells[description] + 2 * self._labels.longest + LINE_ROOM
        self._output.reserve(cards[form] + cards[lemma] + room)
        place = self._number(self._output.size, cells[row + F.POSITION], TAB)
        place = self._text(place, self._cards, form, TAB)
        if cards[card + P.FLAGS] & P.HAS_ODD_LEMMA:
            self._output.size = place
            self._output.text(printed(chart.lemma(row)) + "\t")
            self._output.reserve(room)
            place = self._output.size
        else:
            place = self._text(place, self._cards, lemma, TAB)
        place = self._text(place, self._labels.texts, description, TAB)
        place = self._text(self._number(place, head, TAB), self._labels.texts, relation, TAB)
        if cells[row + F.EXTRAS]:
            self._output.size = place
            self._enhanced(chart, row, head)
        else:
            self._output.size = self._edge(place, head, relation, TAB)
        if not cells[row + F.PART]:
            self._spacing(chart, row)
        self._offsets(chart, row)

    def _enhanced(self, chart: Chart, row: int, head: int) -> None:
        extras: Int64s = chart.extra_cells
        edges: list[int] = [self._in_order(head, chart.cells[row + F.RELATION])]
        reference: int = 0
        edge: int
        label: int
        link = chart.cells[row + F.LAST_EXTRA]
        for _ in range(chart.cells[row + F.EXTRAS]):
            if extras[link + F.EXTRA_LAYER] == C.ENHANCED:
                label, governor = extras[link + F.EXTRA_RELATION], extras[link + F.EXTRA_HEAD]
                edge = self._in_order(chart.cells[governor + F.POSITION], label)
                reference = edge if label == self._reference else reference
                edges.append(edge)
            link = extras[link + F.EXTRA_EARLIER]
        edges = [reference] if reference else edges
        edges.sort()
        earlier: int = -1
        for edge in edges:
            if edge != earlier:
                label = self._by_name[edge & (1 << RANK_BITS) - 1]
                self._output.reserve(self._labels.longest + LINE_ROOM)
                relation = self._labels.relations[label]
                self._output.size = self._edge(self._output.size, edge >> RANK_BITS, relation, BAR)
            earlier = edge
        self._output.cells[self._output.size - 1] = TAB

    def _in_order(self, head: int, relation: int) -> int:
        """A number by which to sort an edge."""
        rank: int = self._ranks[relation]
        return head << RANK_BITS | rank

    def _offsets(self, chart: Chart, row: int) -> None:
        self._output.reserve(LINE_ROOM)
        place = self._text(self._output.size, self._labels.texts, self._range, EQUALS)
        place = self._number(place, chart.cells[row + F.START], COLON)
        self._output.size = self._number(place, chart.cells[row + F.END], NEWLINE)

    # These three write at a place in room that is reserved, and return the next place.
    def _number(self, place: int, number: int, separator: int) -> int:
        output: UInt8s = self._output.cells
        place += put_number(output, place, number)
        output[place] = separator
        return place + 1

    def _text(self, place: int, texts: Cards, text: int, separator: int) -> int:
        output: UInt8s = self._output.cells
        place += copy_text(output, place, texts.cells, text)
        output[place] = separator
        return place + 1

    def _edge(self, place: int, head: int, relation: int, separator: int) -> int:
        return self._text(self._number(place, head, COLON), self._labels.texts, relation, separator)

    def _spacing(self, chart: Chart, last_word: int) -> None:
        """All that it takes to restore the text around a token, and the token as typed."""
        following = chart.cells[last_word + F.NEXT]
        index = chart.cells[last_word + F.TOKEN]
        spaced: bool = chart.cells[following + F.SPACED] != 0 if following else chart.space_after
        if not spaced:
            self._output.put(b"SpaceAfter=No|")
        if chart.layout.spaces is not None:
            self._gap(b"SpacesAfter=", chart.layout.spaces_at(index + 1))
            if not index:
                self._gap(b"SpacesBefore=", chart.layout.spaces_at(0))
        cards: Int32s = self._cards.cells
        token = chart.cells[last_word + F.TOKEN_CARD]
        if cards[token + P.PRINTED] != cards[token + P.TYPED]:
            self._attribute(b"SpacesInToken=", escaped(self._cards.text(token, P.TYPED)))

    def _gap(self, name: bytes, spaces: str | None) -> None:
        if spaces is None:
            return
        if spaces == "\n":  # The two usual ones need no call into Python.
            self._attribute(name, b"\\n")
        else:
            self._attribute(name, b"\\n\\n" if spaces == "\n\n" else escaped(spaces))

    def _attribute(self, name: bytes, value: bytes) -> None:
        self._output.put(name)
        self._output.put(value)
        self._output.byte(BAR)
