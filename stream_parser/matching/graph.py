# compiled
"""A sentence of CoNLL-U, read in place: a cell becomes a string only when it is asked for."""

from collections.abc import Iterator
from typing import Final, final

from stream_parser.errors import InputError
from stream_parser.native import Int64s, int64s
from stream_parser.text.conllu_columns import (
    COLUMNS,
    DEPREL,
    DEPS,
    FEATS,
    FORM,
    HEAD,
    LEMMA,
    MISC,
    UPOS,
    XPOS,
)

# A word's row: where each column starts, where an eleventh would, and then these.
GOVERNOR: Final = 11
CHILD: Final = 12  # the first dependent
SIBLING: Final = 13  # the next dependent of the governor
TOKEN_START: Final = 14  # of the form of the multiword token that holds the word; or 0
TOKEN_END: Final = 15
TOKEN_LINE_END: Final = 16
FIRST_EDGE: Final = 17
WIDTH: Final = 18
# An edge: its head, and where its label starts and ends.
EDGE_WIDTH: Final = 3

NO_HEAD: Final = -1
IRREGULAR: Final = -1
INITIAL_WORDS: Final = 128
LONGEST_NUMBER: Final = 9
TAB: Final = 9
NEWLINE: Final = 10
HASH: Final = 35
HYPHEN: Final = 45
PERIOD: Final = 46
ZERO: Final = 48
NINE: Final = 57
COLON: Final = 58
UNDERSCORE: Final = 95
BAR: Final = 124
ENHANCED = "E:"
COLUMN_NAMES = {"form": FORM, "lemma": LEMMA, "upos": UPOS, "xpos": XPOS, "deprel": DEPREL}


@final
class Attribute:
    """A column, or a feature of FEATS or MISC."""

    column: int
    prefix: bytes

    def __init__(self, name: str) -> None:
        self.column = COLUMN_NAMES.get(name, FEATS)
        self.prefix = f"{name}=".encode()


@final
class Graph:
    """Words count from 1. Word 0 is the anchor, which governs the root and has no attribute."""

    size: int
    rows: Int64s
    edges: Int64s
    text: str  # these three are set by `lay_out`
    starts: list[int]
    ends: list[int]
    _data: bytes
    _start: int
    _body: int  # where the comments end
    _end: int
    _place: int  # where `_number` stopped
    _edge_count: int

    def __init__(self) -> None:
        self.rows = int64s(INITIAL_WORDS * WIDTH)
        self.edges = int64s(INITIAL_WORDS * EDGE_WIDTH)
        self.size = 0

    def read(self, data: bytes, start: int) -> int:
        """Read the sentence at `start`; return where the next starts."""
        end = self._read(data, start) if data.endswith(b"\n\n") else IRREGULAR
        if end == IRREGULAR:
            raise InputError("a sentence cannot be read as ten columns of numbered words")
        return end

    def _read(self, data: bytes, start: int) -> int:
        self._data = data
        self._start = start
        self.size = 0
        place = start
        while data[place] == HASH:
            while data[place] != NEWLINE:
                place += 1
            place += 1
        self._body = place
        token_start: int = 0
        token_end: int = 0
        token_line_end: int = 0
        token_last: int = 0
        while data[place] != NEWLINE:
            if (self.size + 3) * WIDTH > len(self.rows):
                self.rows = _doubled(self.rows)
            row = (self.size + 1) * WIDTH
            number = self._number(place)
            mark: int = data[self._place]
            place = self._cut_line(row, place)
            if place == IRREGULAR or number < 0:
                return IRREGULAR
            if mark == PERIOD:  # an empty node
                continue
            if number != self.size + 1:
                return IRREGULAR
            if mark == HYPHEN and number > token_last:
                token_last = self._number(self._place + 1)
                if token_last < number:
                    return IRREGULAR
                token_start = self.rows[row + FORM]
                token_end = self.rows[row + LEMMA] - 1
                token_line_end = place - 1
            elif mark == TAB:
                self.size += 1
                self.rows[row + TOKEN_START] = token_start if number <= token_last else 0
                self.rows[row + TOKEN_END] = token_end
                self.rows[row + TOKEN_LINE_END] = token_line_end
            else:
                return IRREGULAR
        self._end = place + 1
        is_whole = 0 < self.size >= token_last
        return self._end if is_whole and self._read_tree() else IRREGULAR

    def read_edges(self, with_enhanced: bool) -> None:
        """List the edges into each word: that of the tree, then those of DEPS if wanted."""
        self._edge_count = 0
        self.rows[FIRST_EDGE] = 0
        for word in range(1, self.size + 1):
            row = word * WIDTH
            self.rows[row + FIRST_EDGE] = self._edge_count
            head = self.rows[row + GOVERNOR]
            if head != NO_HEAD:
                self._add_edge(head, self.rows[row + DEPREL], self.rows[row + DEPS] - 1)
            if with_enhanced:
                self._read_enhanced(self.rows[row + DEPS], self.rows[row + MISC] - 1)
        self.rows[(self.size + 1) * WIDTH + FIRST_EDGE] = self._edge_count

    def head(self, word: int) -> int:
        return self.rows[word * WIDTH + GOVERNOR]

    def cell(self, word: int, column: int) -> str:
        place = word * WIDTH + column
        return self._string(self.rows[place], self.rows[place + 1] - 1)

    def value(self, word: int, attribute: Attribute) -> str | None:
        """None if the word lacks it."""
        if not word:
            return None
        row = word * WIDTH
        if attribute.column == FEATS:
            found = self._item(self.rows[row + FEATS], self.rows[row + HEAD] - 1, attribute.prefix)
            if found is not None:
                return found
            return self._item(self.rows[row + MISC], self.rows[row + COLUMNS] - 1, attribute.prefix)
        start = self.rows[row + attribute.column]
        end = self.rows[row + attribute.column + 1] - 1
        if end == start + 1 and self._data[start] == UNDERSCORE and attribute.column != FORM:
            return None
        return self._string(start, end)

    def label(self, edge: int) -> str:
        """That of an enhanced edge starts with `E:`."""
        start = self.edges[edge * EDGE_WIDTH + 1]
        label = self._string(start, self.edges[edge * EDGE_WIDTH + 2])
        return ENHANCED + label if self._data[start - 1] == COLON else label

    def comments(self) -> list[str]:
        lines: list[str] = self._string(self._start, self._body).split("\n")
        lines.pop()
        return lines

    def body(self) -> str:
        """The rows as they were written, and the blank line."""
        return self._string(self._body, self._end)

    def comment(self, key: str) -> str | None:
        """The value of the first `# key = value` line."""
        line: str
        for line in self.comments():
            equals: int = line.find("=")
            if equals > 0 and line[1:equals].strip() == key:
                return line[equals + 1 :].strip()
        return None

    def lay_out(self) -> None:
        """Find the text, and the place in it of each word's token."""
        self.text = self.comment("text") or ""
        if not self._locate_tokens():
            self.text = self._joined_tokens()
            self._locate_tokens()

    def _locate_tokens(self) -> bool:
        self.starts = [0]
        self.ends = [0]
        start: int = 0
        end: int = 0
        for word in range(1, self.size + 1):
            if self._starts_token(word):
                form = self._token(word)
                start = self.text.find(form, end)
                if start < 0:
                    return False
                end = start + len(form)
            self.starts.append(start)
            self.ends.append(end)
        return True

    def _joined_tokens(self) -> str:
        pieces: list[str] = []
        for word in range(1, self.size + 1):
            if self._starts_token(word):
                row = word * WIDTH
                misc = self.cell(word, MISC)
                if self.rows[row + TOKEN_START]:
                    line = self._string(self.rows[row + TOKEN_END], self.rows[row + TOKEN_LINE_END])
                    misc = line.rpartition("\t")[2]
                pieces.append(self._token(word))
                pieces.append("" if "SpaceAfter=No" in misc.split("|") else " ")
        pieces.pop()
        return "".join(pieces)

    def _starts_token(self, word: int) -> bool:
        start = self.rows[word * WIDTH + TOKEN_START]
        return not start or start != self.rows[(word - 1) * WIDTH + TOKEN_START]

    def _token(self, word: int) -> str:
        row = word * WIDTH
        if self.rows[row + TOKEN_START]:
            return self._string(self.rows[row + TOKEN_START], self.rows[row + TOKEN_END])
        return self.cell(word, FORM)

    def _cut_line(self, row: int, place: int) -> int:
        """Note where the columns start; return where the next line does."""
        data = self._data
        rows: Int64s = self.rows
        column: int = 0
        rows[row] = place
        while True:
            code: int = data[place]
            place += 1
            if code in (TAB, NEWLINE):
                if column == COLUMNS or place == rows[row + column] + 1:
                    return IRREGULAR
                column += 1
                rows[row + column] = place
                if code == NEWLINE:
                    return place if column == COLUMNS else IRREGULAR

    def _read_tree(self) -> bool:
        rows: Int64s = self.rows
        for word in range(self.size + 1):
            rows[word * WIDTH + CHILD] = 0
        rows[GOVERNOR] = NO_HEAD
        for word in range(self.size, 0, -1):
            row = word * WIDTH
            head = self._number(rows[row + HEAD])
            if head == NO_HEAD and self._data[self._place] == UNDERSCORE:
                self._place += 1
            if head > self.size or self._place + 1 != rows[row + DEPREL]:
                return False
            rows[row + GOVERNOR] = head
            if head != NO_HEAD:
                rows[row + SIBLING] = rows[head * WIDTH + CHILD]
                rows[head * WIDTH + CHILD] = word
        return True

    def _read_enhanced(self, place: int, end: int) -> None:
        """The edges that empty nodes govern are left out, as those nodes are."""
        while place < end:
            head = self._number(place)
            colon = self._place
            place = self._item_end(colon, end)
            if 0 <= head <= self.size and self._data[colon] == COLON:
                self._add_edge(head, colon + 1, place)
            place += 1

    def _add_edge(self, head: int, start: int, end: int) -> None:
        edge = self._edge_count * EDGE_WIDTH
        if edge == len(self.edges):
            self.edges = _doubled(self.edges)
        self.edges[edge] = head
        self.edges[edge + 1] = start
        self.edges[edge + 2] = end
        self._edge_count += 1

    def _item(self, place: int, end: int, prefix: bytes) -> str | None:
        """What follows `prefix` in a list such as `Gender=Fem|Number=Sing`."""
        data = self._data
        length: int = len(prefix)
        while place + length <= end:
            same: int = 0
            while same < length and data[place + same] == prefix[same]:
                same += 1
            item_end = self._item_end(place + same, end)
            if same == length:
                return self._string(place + length, item_end)
            place = item_end + 1
        return None

    def _item_end(self, place: int, end: int) -> int:
        data = self._data
        while place < end and data[place] != BAR:
            place += 1
        return place

    def _number(self, start: int) -> int:
        """-1 if there is no digit."""
        data = self._data
        value: int = 0
        place = start
        while ZERO <= data[place] <= NINE and place < start + LONGEST_NUMBER:
            value = value * 10 + data[place] - ZERO
            place += 1
        self._place = place
        return value if place > start else -1

    def _string(self, start: int, end: int) -> str:
        return self._data[start:end].decode("utf-8")


def sentences(graph: Graph, data: bytes) -> Iterator[None]:
    """Read each sentence of checked CoNLL-U into `graph` in turn."""
    place = 0
    while place < len(data):
        place = graph.read(data, place)
        yield


def _doubled(cells: Int64s) -> Int64s:
    grown = int64s(2 * len(cells))
    for index in range(len(cells)):
        grown[index] = cells[index]
    return grown
