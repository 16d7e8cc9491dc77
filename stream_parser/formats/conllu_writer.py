# compiled
"""Writes CoNLL-U straight from the chart."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.words import Entry, Lexeme
from stream_parser.formats.comments import document_line
from stream_parser.formats.conllu_kept import Keeper
from stream_parser.formats.conllu_spaces import escaped
from stream_parser.native import UInt8s, copy_bytes
from stream_parser.packs.names import Names
from stream_parser.packs.pack import Pack
from stream_parser.text.spelling import printed

INITIAL_SIZE: Final = 1 << 14
NUMBER_SIZE: Final = 20
TAB: Final = 9
NEWLINE: Final = 10
SPACE: Final = 32
HYPHEN: Final = 45
ZERO: Final = 48
COLON: Final = 58
BAR: Final = 124
# In DEPS, a word with this relation has no other: its antecedent takes its role.
REFERENCE = "ref"


class ConlluWriter:
    analyser: Analyser
    _listener: "ConlluListener"

    def __init__(self, pack: Pack) -> None:
        self._listener = ConlluListener(pack.names)
        self.analyser = pack.analyser(self._listener)

    def drain(self) -> bytes:
        return self._listener.drain()

    def finish(self) -> bytes:
        return b""


class ConlluListener(Listener):
    _printer: "Printer"

    def __init__(self, names: Names) -> None:
        self._printer = Printer(names)

    def drain(self) -> bytes:
        """The output since the last call."""
        return self._printer.drain()

    def sentence(self, chart: Chart) -> None:
        self._printer.sentence(chart)


@final
class Printer:
    """Apart from the listener, since only a class with no base has its calls inlined."""

    _names: Names
    _keeper: Keeper
    _relations: list[bytes]
    _reference: int
    _features: dict[int, bytes]
    _buffer: UInt8s
    _storage: bytearray
    _size: int

    def __init__(self, names: Names) -> None:
        self._names = names
        self._keeper = Keeper()
        self._relations = [relation.encode() for relation in names.relations]
        self._reference = names.relations.index(REFERENCE) if REFERENCE in names.relations else -1
        self._features = {}
        self._storage = bytearray(INITIAL_SIZE)
        self._buffer = self._storage
        self._size = 0

    def drain(self) -> bytes:
        written = bytes(memoryview(self._storage)[: self._size])
        self._size = 0
        return written

    def sentence(self, chart: Chart) -> None:
        if chart.given is None:
            self._header(chart)
            self._rows(chart)
            return
        start: int = self._size
        self._rows(chart)
        parsed = bytes(memoryview(self._storage)[start : self._size])
        self._size = start
        self._put(self._keeper.merged(chart.given, chart.number, parsed))

    def _rows(self, chart: Chart) -> None:
        row: int = F.FIRST_ROW
        while row:
            if chart.cells[row + F.PART] == 1:
                self._amalgam(chart, row)
            self._word(chart, row)
            row = chart.cells[row + F.NEXT]
        self._byte(NEWLINE)

    def _header(self, chart: Chart) -> None:
        if chart.layout.opens_document:
            self._put(document_line(chart.layout.document))
        if chart.layout.opens_paragraph:
            self._put(b"# newpar\n")
        self._put(b"# sent_id = ")
        self._number(chart.number)
        self._put(b"\n# text = ")
        row: int = F.FIRST_ROW
        while row:
            if chart.cells[row + F.PART] <= 1:
                if chart.cells[row + F.SPACED] and row != F.FIRST_ROW:
                    self._byte(SPACE)
                token: Lexeme = chart.tokens[chart.cells[row + F.TOKEN]]
                self._put(token.printed)
            row = chart.cells[row + F.NEXT]
        self._byte(NEWLINE)
        if chart.cut:
            self._put(b"# cut = yes\n")

    def _amalgam(self, chart: Chart, first: int) -> None:
        last = first
        while chart.cells[chart.cells[last + F.NEXT] + F.PART] > 1:
            last = chart.cells[last + F.NEXT]
        token: Lexeme = chart.tokens[chart.cells[first + F.TOKEN]]
        self._number(chart.cells[first + F.POSITION])
        self._byte(HYPHEN)
        self._number(chart.cells[last + F.POSITION])
        self._byte(TAB)
        self._put(token.printed)
        self._put(b"\t_\t_\t_\t_\t_\t_\t_\t")
        self._miscellany(chart, last, True)

    def _word(self, chart: Chart, row: int) -> None:
        entry: Entry = chart.entry(row)
        head = chart.cells[chart.cells[row + F.HEAD] + F.POSITION]
        relation: bytes = self._relations[chart.cells[row + F.RELATION]]
        self._number(chart.cells[row + F.POSITION])
        self._byte(TAB)
        self._put(entry.columns)
        self._put(self._feature_column(chart.cells[row + F.FEATURES], entry))
        self._number(head)
        self._byte(TAB)
        self._put(relation)
        self._byte(TAB)
        if chart.cells[row + F.EXTRAS]:
            self._enhanced(chart, row, head, relation)
        else:
            self._edge(head, relation)
        self._byte(TAB)
        self._miscellany(chart, row, not chart.cells[row + F.PART])

    def _feature_column(self, features: int, entry: Entry) -> bytes:
        if features != entry.features:  # A rule has set one.
            return self._describe(features)
        if entry.feature_column is None:
            entry.feature_column = self._describe(features)
        return entry.feature_column

    def _describe(self, features: int) -> bytes:
        column: bytes | None = self._features.get(features)
        if column is None:
            pairs = [f"{name}={value}" for name, value in self._names.describe(features).items()]
            column = ("|".join(pairs) or "_").encode("utf-8") + b"\t"
            self._features[features] = column
        return column

    def _enhanced(self, chart: Chart, row: int, head: int, relation: bytes) -> None:
        edges: list[tuple[int, bytes]] = [(head, relation)]
        for layer, governor, label, _ in chart.extras[row]:
            edge = (chart.cells[governor + F.POSITION], self._relations[label])
            if layer == C.ENHANCED and label == self._reference:
                edges = [edge]
                break
            if layer == C.ENHANCED and edge not in edges:
                edges.append(edge)
        edges.sort()
        for index in range(len(edges)):
            if index:
                self._byte(BAR)
            self._edge(edges[index][0], edges[index][1])

    def _edge(self, head: int, relation: bytes) -> None:
        self._number(head)
        self._byte(COLON)
        self._put(relation)

    def _miscellany(self, chart: Chart, row: int, is_token: bool) -> None:
        if is_token:
            self._spacing(chart, row)
        self._put(b"TokenRange=")
        self._number(chart.cells[row + F.START])
        self._byte(COLON)
        self._number(chart.cells[row + F.END])
        self._byte(NEWLINE)

    def _spacing(self, chart: Chart, last_word: int) -> None:
        """All that it takes to restore the text around a token, and the token as typed."""
        following = chart.cells[last_word + F.NEXT]
        index = chart.cells[last_word + F.TOKEN]
        spaced: bool = chart.cells[following + F.SPACED] != 0 if following else chart.space_after
        if not spaced:
            self._put(b"SpaceAfter=No|")
        self._gap(b"SpacesAfter=", chart.layout.spaces_at(index + 1))
        if not index:
            self._gap(b"SpacesBefore=", chart.layout.spaces_at(0))
        token: Lexeme = chart.tokens[index]
        is_plain: bool = printed(token.typed) is token.typed
        if not is_plain and token.printed.decode("utf-8") != token.typed:
            self._attribute(b"SpacesInToken=", escaped(token.typed))

    def _gap(self, name: bytes, spaces: str | None) -> None:
        if spaces is None:
            return
        if spaces == "\n":  # The two usual ones need no call into Python.
            self._attribute(name, b"\\n")
        else:
            self._attribute(name, b"\\n\\n" if spaces == "\n\n" else escaped(spaces))

    def _attribute(self, name: bytes, value: bytes) -> None:
        self._put(name)
        self._put(value)
        self._byte(BAR)

    def _put(self, piece: bytes) -> None:
        self._reserve(len(piece))
        copy_bytes(self._buffer, self._size, piece)
        self._size += len(piece)

    def _byte(self, code: int) -> None:
        self._reserve(1)
        self._buffer[self._size] = code
        self._size += 1

    def _number(self, value: int) -> None:
        self._reserve(NUMBER_SIZE)
        buffer: UInt8s = self._buffer
        place = self._size
        limit: int = 10
        while value >= limit:
            limit *= 10
            place += 1
        self._size = place + 1
        while value >= 10:
            buffer[place] = ZERO + value % 10
            value //= 10
            place -= 1
        buffer[place] = ZERO + value

    def _reserve(self, length: int) -> None:
        if self._size + length > len(self._buffer):
            self._grow(length)

    def _grow(self, length: int) -> None:
        self._storage = self._storage + bytes(len(self._storage) + length)
        self._buffer = self._storage
