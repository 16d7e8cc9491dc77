"""The formats in which the matches of a sentence are written."""

import json
from json.encoder import encode_basestring, encode_basestring_ascii
from typing import NamedTuple

from stream_parser.formats.terminal import FAINT, LIT, Brush, width
from stream_parser.formats.tree import Row, drawn
from stream_parser.matching.graph import Attribute, Graph
from stream_parser.matching.request import Block
from stream_parser.packs.pack import Pack
from stream_parser.search.keys import Match
from stream_parser.text.cells import printable, tsv_line
from stream_parser.text.conllu_columns import DEPREL, FORM, LEMMA, UPOS

WORD_FIELDS = ("id", "form", "lemma", "upos", "start", "end")
TOKEN_RANGE = Attribute("TokenRange")
PLACE_WIDTH = 6
MATCH_COMMENT = "# match = "
WordCells = tuple[int, str, str, str, int, int]


class Style(NamedTuple):
    context: int = 30
    colour: bool = False
    names_files: bool = False


class Origin(NamedTuple):
    """`pack` is None for a given tree."""

    source: str
    record: str | int | None
    pack: Pack | None


class Output:
    """Made once in each process. `opening` and `closing` stand round all that they write."""

    def __init__(self, pattern: Block, style: Style) -> None:
        self._pattern = pattern
        self._style = style
        self._brush = Brush(style.colour)

    def opening(self) -> str:
        return ""

    def preamble(self, pack: Pack) -> str:
        """What must come once before the sentences that this pack has parsed."""
        return ""

    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        raise NotImplementedError

    def closing(self) -> str:
        return ""

    def _place(self, graph: Graph, origin: Origin) -> str:
        return place(graph, origin, self._style.names_files)

    def _words(self, match: Match) -> dict[str, int]:
        return dict(zip(self._pattern.nodes, match, strict=False))

    def _labels(self, graph: Graph, match: Match) -> list[str]:
        return [graph.label(edge) for edge in match[len(self._pattern.nodes) :]]


class Concordance(Output):
    """A line a match, with its first word in one column."""

    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        graph.lay_out()
        title = self._brush.paint(FAINT, f"{self._place(graph, origin):{PLACE_WIDTH}}")
        return "".join([f"{title} {self._line(graph, match)}\n" for match in matches])

    def _line(self, graph: Graph, match: Match) -> str:
        text, starts, ends, context = graph.text, graph.starts, graph.ends, self._style.context
        line, end = "", 0
        for word in sorted(match[: len(self._pattern.nodes)]):
            start = starts[word]
            if not word or start < end:  # the anchor, or a token that is marked already
                continue
            if not line:
                left = printable(text[max(start - context, 0) : start])
                line = " " * (context - width(left)) + left
            elif start - end > 2 * context + 1:
                line += printable(f"{text[end : end + context]}…{text[start - context : start]}")
            else:
                line += printable(text[end:start])
            end = ends[word]
            form = printable(text[start:end])
            line += self._brush.paint(LIT, form) if self._style.colour else f"[{form}]"
        return line + printable(text[end : end + context]) if line else printable(text)


class Tsv(Output):
    def opening(self) -> str:
        words = [f"{name}.{field}" for name in self._pattern.nodes for field in WORD_FIELDS]
        labels = [f"{name}.label" for name in self._pattern.edges]
        return tsv_line(["file", "document", "sentence", *words, *labels, "text"])

    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        graph.lay_out()
        before = tsv_line([origin.source, origin.record, sentence_id(graph)])[:-1]
        after, count = tsv_line([graph.text]), len(self._pattern.nodes)
        lines = []
        for match in matches:
            cells = [before]
            for word in match[:count]:
                _, form, lemma, upos, start, end = _word_cells(graph, word)
                if not (form + lemma + upos).isalpha():  # Letters need no guard.
                    form, lemma, upos = tsv_line([form, lemma, upos])[:-1].split("\t")
                cells.append(f"{word}\t{form}\t{lemma}\t{upos}\t{start}\t{end}")
            cells += [tsv_line([label])[:-1] for label in self._labels(graph, match)]
            lines.append("\t".join([*cells, after]))
        return "".join(lines)


class JsonLines(Output):
    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        graph.lay_out()
        record = "null" if origin.record is None else json.dumps(origin.record)
        before = (
            f'{{"file": {_quoted(origin.source)}, "document": {record}, '
            f'"sentence": {_quoted(sentence_id(graph))}, "text": {_quoted(graph.text)}'
        )
        lines = []
        for match in matches:
            nodes = [self._node(graph, *pair) for pair in self._words(match).items()]
            labels = zip(self._pattern.edges, self._labels(graph, match), strict=True)
            edges = ", ".join([f'"{name}": {_quoted(label)}' for name, label in labels])
            lines.append(f'{before}, "nodes": {{{", ".join(nodes)}}}, "edges": {{{edges}}}}}\n')
        return "".join(lines)

    def _node(self, graph: Graph, name: str, word: int) -> str:
        _, form, lemma, upos, start, end = _word_cells(graph, word)
        return (
            f'"{name}": {{"id": {word}, "form": {_quoted(form)}, "lemma": {_quoted(lemma)}, '
            f'"upos": {_quoted(upos)}, "start": {start}, "end": {end}}}'
        )


class Conllu(Output):
    """Each sentence once, with a comment for each match."""

    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        # Those of an earlier search would pass for ours.
        lines = [line for line in graph.comments() if not line.startswith(MATCH_COMMENT)]
        for words in filter(None, map(self._words, matches)):
            lines.append(MATCH_COMMENT + " ".join([f"{n}:{word}" for n, word in words.items()]))
        return "\n".join([*lines, graph.body()])


class Trees(Output):
    """One tree a sentence. Where it has several matches, their names are numbered."""

    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        names: dict[int, list[str]] = {}
        for number, match in enumerate(matches, 1):
            for name, word in self._words(match).items():
                names.setdefault(word, []).append(f"{name}{number}" if matches[1:2] else name)
        marks = {word: ",".join(own[:2]) + "…" * (len(own) > 2) for word, own in names.items()}
        cell = graph.cell
        rows = [
            Row(cell(n, FORM), graph.head(n), cell(n, DEPREL), cell(n, UPOS), cell(n, LEMMA))
            for n in range(1, graph.size + 1)
        ]
        graph.lay_out()
        return drawn(f"{self._place(graph, origin)}. {graph.text}", rows, self._brush, marks)


def sentence_id(graph: Graph) -> str:
    return graph.comment("given_sent_id") or graph.comment("sent_id") or ""


def place(graph: Graph, origin: Origin, names_file: bool = True) -> str:
    parts = [origin.source if names_file else None, origin.record, sentence_id(graph)]
    return printable(":".join([str(part) for part in parts if part is not None]))


def _word_cells(graph: Graph, word: int) -> WordCells:
    """Offsets are those of TokenRange, or else point into the sentence's text."""
    if not word:
        return 0, "", "", "", 0, 0
    first, _, last = (graph.value(word, TOKEN_RANGE) or "").partition(":")
    is_given = first.isdecimal() and last.isdecimal() and len(first + last) < 40
    start, end = (int(first), int(last)) if is_given else (graph.starts[word], graph.ends[word])
    cell = graph.cell
    return word, cell(word, FORM), cell(word, LEMMA), cell(word, UPOS), start, end


def _quoted(text: str) -> str:
    """In ASCII if any character could act on a terminal."""
    return encode_basestring(text) if text.isprintable() else encode_basestring_ascii(text)
