# compiled in formats
"""Writes CoNLL-U straight from the chart."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.words import Entry, Lexeme
from stream_parser.formats.buffer import Buffer
from stream_parser.formats.comments import document_line
from stream_parser.formats.conllu_kept import Keeper
from stream_parser.formats.conllu_spaces import escaped
from stream_parser.native import Int64s
from stream_parser.packs.names import Names
from stream_parser.packs.pack import Pack
from stream_parser.text.spelling import printed

TAB: Final = 9
NEWLINE: Final = 10
SPACE: Final = 32
HYPHEN: Final = 45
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
    _output: Buffer

    def __init__(self, names: Names) -> None:
        self._names = names
        self._keeper = Keeper()
        self._relations = [relation.encode() for relation in names.relations]
        self._reference = names.relations.index(REFERENCE) if REFERENCE in names.relations else -1
        self._features = {}
        self._output = Buffer(str)

    def drain(self) -> bytes:
        return self._output.drain()

    def sentence(self, chart: Chart) -> None:
        if chart.given is None:
            self._header(chart)
            self._rows(chart)
            return
        start = self._output.size()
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
        row: int = F.FIRST_ROW
        while row:
            if chart.cells[row + F.PART] <= 1:
                if chart.cells[row + F.SPACED] and row != F.FIRST_ROW:
                    self._output.byte(SPACE)
                token: Lexeme = chart.tokens[chart.cells[row + F.TOKEN]]
                self._output.text(token.printed)
            row = chart.cells[row + F.NEXT]
        self._output.byte(NEWLINE)
        if chart.cut:
            self._output.put(b"# cut = yes\n")

    def _amalgam(self, chart: Chart, first: int) -> None:
        last = first
        while chart.cells[chart.cells[last + F.NEXT] + F.PART] > 1:
            last = chart.cells[last + F.NEXT]
        token: Lexeme = chart.tokens[chart.cells[first + F.TOKEN]]
        self._output.number(chart.cells[first + F.POSITION])
        self._output.byte(HYPHEN)
        self._output.number(chart.cells[last + F.POSITION])
        self._output.byte(TAB)
        self._output.text(token.printed)
        self._output.put(b"\t_\t_\t_\t_\t_\t_\t_\t")
        self._miscellany(chart, last, True)

    def _word(self, chart: Chart, row: int) -> None:
        entry: Entry = chart.entry(row)
        head = chart.cells[chart.cells[row + F.HEAD] + F.POSITION]
        relation: bytes = self._relations[chart.cells[row + F.RELATION]]
        self._output.number(chart.cells[row + F.POSITION])
        self._output.byte(TAB)
        self._columns(chart, row, entry)
        self._output.number(head)
        self._output.byte(TAB)
        self._output.put(relation)
        self._output.byte(TAB)
        if chart.cells[row + F.EXTRAS]:
            self._enhanced(chart, row, head, relation)
        else:
            self._edge(head, relation)
        self._output.byte(TAB)
        self._miscellany(chart, row, not chart.cells[row + F.PART])

    def _columns(self, chart: Chart, row: int, entry: Entry) -> None:
        """FORM to FEATS. They are kept with the entry, unless a rule has set a feature."""
        features = chart.cells[row + F.FEATURES]
        if entry.columns is not None and features == entry.features:
            self._output.put(entry.columns)
            return
        lexeme: Lexeme = chart.lexeme(row)
        lemma: str = entry.lemma if entry.lemma is lexeme.spelling else printed(entry.lemma)
        start = self._output.size()
        self._cell(lexeme.printed)
        self._cell(lemma)
        self._cell(chart.lexicon.categories[entry.tag])
        self._cell(entry.xpos or "_")
        self._output.put(self._describe(features))
        if features == entry.features and lexeme.is_recurrent:
            entry.columns = self._output.since(start)

    def _cell(self, content: str) -> None:
        self._output.text(content)
        self._output.byte(TAB)

    def _describe(self, features: int) -> bytes:
        column: bytes | None = self._features.get(features)
        if column is None:
            pairs = [f"{name}={value}" for name, value in self._names.describe(features).items()]
            column = ("|".join(pairs) or "_").encode("utf-8") + b"\t"
            self._features[features] = column
        return column

    def _enhanced(self, chart: Chart, row: int, head: int, relation: bytes) -> None:
        extras: Int64s = chart.extra_cells
        edges: list[tuple[int, bytes]] = [(head, relation)]
        reference: tuple[int, bytes] | None = None
        link = chart.cells[row + F.LAST_EXTRA]
        for _ in range(chart.cells[row + F.EXTRAS]):
            if extras[link + F.EXTRA_LAYER] == C.ENHANCED:
                label, governor = extras[link + F.EXTRA_RELATION], extras[link + F.EXTRA_HEAD]
                edge = (chart.cells[governor + F.POSITION], self._relations[label])
                if label == self._reference:
                    reference = edge
                elif edge not in edges:
                    edges.append(edge)
            link = extras[link + F.EXTRA_EARLIER]
        if reference is not None:
            edges = [reference]
        edges.sort()
        for index in range(len(edges)):
            if index:
                self._output.byte(BAR)
            self._edge(edges[index][0], edges[index][1])

    def _edge(self, head: int, relation: bytes) -> None:
        self._output.number(head)
        self._output.byte(COLON)
        self._output.put(relation)

    def _miscellany(self, chart: Chart, row: int, is_token: bool) -> None:
        if is_token:
            self._spacing(chart, row)
        self._output.put(b"TokenRange=")
        self._output.number(chart.cells[row + F.START])
        self._output.byte(COLON)
        self._output.number(chart.cells[row + F.END])
        self._output.byte(NEWLINE)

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
        token: Lexeme = chart.tokens[index]
        if token.printed is not token.typed:
            self._attribute(b"SpacesInToken=", escaped(token.typed))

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
