# compiled in formats
"""Writes CoNLL-U straight from the chart."""

from array import array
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
from stream_parser.native import Int32s, Int64s, UInt8s, copy_text, int64s, put_number
from stream_parser.packs.pack import Pack
from stream_parser.text.sink import MASK_BITS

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
    _by_name: Int64s  # the relations, in the order that DEPS wants
    _ranks: Int64s  # the place of each there
    _edges: Int64s  # of one word
    _reference: int
    _range: int  # among the texts of the labels
    _output: Buffer
    _cards: Cards  # of the chart

    def __init__(self, pack: Pack) -> None:
        names: list[str] = pack.names.relations
        self._labels = Labels(pack)
        self._keeper = Keeper()
        by_name = sorted(range(len(names)), key=names.__getitem__)
        self._by_name = array("q", by_name)
        self._ranks = array("q", sorted(range(len(names)), key=by_name.__getitem__))
        self._edges = int64s(1)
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
        self._output.size += copy_text(
            self._output.cells, self._output.size, cards, form, separator
        )

    def _word(self, chart: Chart, row: int) -> None:
        cells: Int64s = chart.cells
        cards: Int32s = self._cards.cells
        card, choice = cells[row + F.CARD], cells[row + F.CHOICE]
        form, lemma = card + cards[card + P.PRINTED], card + cards[choice + P.CHOICE_PRINTED_LEMMA]
        head = cells[cells[row + F.HEAD] + F.POSITION]
        relation = self._labels.relations[cells[row + F.RELATION]]
        description = self._labels.description(self._cards, choice, cells[row + F.FEATURES])
        labels: Int32s = self._labels.texts.cells
        room: int = cards[form] + cards[lemma] + labels[description] + 2 * labels[relation]
        self._output.reserve(room + LINE_ROOM)
        output: UInt8s = self._output.cells
        place = self._output.size
        place += put_number(output, place, cells[row + F.POSITION], TAB)
        place += copy_text(output, place, cards, form, TAB)
        place += copy_text(output, place, cards, lemma, TAB)
        place += copy_text(output, place, labels, description, TAB)
        place += put_number(output, place, head, TAB)
        place += copy_text(output, place, labels, relation, TAB)
        if cells[row + F.EXTRAS]:
            self._output.size = place
            self._enhanced(chart, row, head)
        else:
            place += put_number(output, place, head, COLON)
            self._output.size = place + copy_text(output, place, labels, relation, TAB)
        if not cells[row + F.PART]:
            self._spacing(chart, row)
        self._offsets(chart, row)

    def _enhanced(self, chart: Chart, row: int, head: int) -> None:
        labels: Int32s = self._labels.texts.cells
        earlier: int = -1
        for index in range(self._sort_edges(chart, row, head)):
            edge = self._edges[index]
            if edge != earlier:
                relation = self._labels.relations[self._by_name[edge & (1 << RANK_BITS) - 1]]
                self._output.reserve(labels[relation] + LINE_ROOM)
                output: UInt8s = self._output.cells
                place = self._output.size
                place += put_number(output, place, edge >> RANK_BITS, COLON)
                self._output.size = place + copy_text(output, place, labels, relation, BAR)
            earlier = edge
        self._output.cells[self._output.size - 1] = TAB

    def _sort_edges(self, chart: Chart, row: int, head: int) -> int:
        """Fill `_edges` and return their count. The links come latest first, so from its end."""
        count = chart.cells[row + F.EXTRAS] + 1
        if count > len(self._edges):
            self._make_room(count)
        extras: Int64s = chart.extra_cells
        edges: Int64s = self._edges
        basic = self._in_order(head, chart.cells[row + F.RELATION])
        reference: int = 0
        link = chart.cells[row + F.LAST_EXTRA]
        for place in range(count - 1, -1, -1):
            edge = basic
            if place and extras[link + F.EXTRA_LAYER] == C.ENHANCED:
                label, governor = extras[link + F.EXTRA_RELATION], extras[link + F.EXTRA_HEAD]
                edge = self._in_order(chart.cells[governor + F.POSITION], label)
                reference = edge if label == self._reference else reference
            free = place
            while free + 1 < count and edges[free + 1] < edge:
                edges[free] = edges[free + 1]
                free += 1
            edges[free] = edge
            link = extras[link + F.EXTRA_EARLIER] if place > 1 else link
        edges[0] = reference or edges[0]
        return 1 if reference else count

    def _make_room(self, edges: int) -> None:
        self._edges = int64s(2 * edges)

    def _in_order(self, head: int, relation: int) -> int:
        """A number by which to sort an edge."""
        return head << RANK_BITS | self._ranks[relation]

    def _offsets(self, chart: Chart, row: int) -> None:
        self._output.reserve(LINE_ROOM)
        cells: Int64s = chart.cells
        output: UInt8s = self._output.cells
        place = self._output.size
        place += copy_text(output, place, self._labels.texts.cells, self._range, EQUALS)
        place += put_number(output, place, cells[row + F.START], COLON)
        self._output.size = place + put_number(output, place, cells[row + F.END], NEWLINE)

    def _spacing(self, chart: Chart, last_word: int) -> None:
        """All that it takes to restore the text around a token, and the token as typed."""
        following = chart.cells[last_word + F.NEXT]
        index = chart.cells[last_word + F.TOKEN]
        spaced: bool = chart.cells[following + F.SPACED] != 0 if following else chart.space_after
        if not spaced:
            self._output.put(b"SpaceAfter=No|")
        if chart.layout.mask >> (index + 1 & MASK_BITS - 1) & 1:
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
