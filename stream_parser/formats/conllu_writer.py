# compiled
"""Writes CoNLL-U straight from the chart."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.words import Entry, Lexeme
from stream_parser.formats.comments import CommentKeeper
from stream_parser.native import UInt8s, copy_bytes
from stream_parser.packs.names import Names
from stream_parser.packs.pack import Pack

INITIAL_SIZE: Final = 1 << 14
NUMBER_SIZE: Final = 20
TAB: Final = 9
NEWLINE: Final = 10
SPACE: Final = 32
HYPHEN: Final = 45
ZERO: Final = 48
COLON: Final = 58
BAR: Final = 124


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
    _comments: CommentKeeper
    _relations: list[bytes]
    _features: dict[int, bytes]
    _buffer: UInt8s
    _storage: bytearray
    _size: int

    def __init__(self, names: Names) -> None:
        self._names = names
        self._comments = CommentKeeper()
        self._relations = [relation.encode() for relation in names.relations]
        self._features = {}
        self._storage = bytearray(INITIAL_SIZE)
        self._buffer = self._storage
        self._size = 0

    def drain(self) -> bytes:
        written = bytes(memoryview(self._storage)[: self._size])
        self._size = 0
        return written

    def sentence(self, chart: Chart) -> None:
        self._header(chart)
        row: int = F.FIRST_ROW
        while row:
            if chart.cells[row + F.PART] == 1:
                self._amalgam(chart, row)
            self._word(chart, row)
            row = chart.cells[row + F.NEXT]
        self._byte(NEWLINE)

    def _header(self, chart: Chart) -> None:
        if chart.given_text:
            self._put(self._comments.lines(chart.comments, chart.number, chart.given_text))
            return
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
        following = chart.cells[row + F.NEXT]
        spaced: bool = chart.cells[following + F.SPACED] != 0 if following else chart.space_after
        self._put(b"SpaceAfter=No|TokenRange=" if is_token and not spaced else b"TokenRange=")
        self._number(chart.cells[row + F.START])
        self._byte(COLON)
        self._number(chart.cells[row + F.END])
        self._byte(NEWLINE)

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
