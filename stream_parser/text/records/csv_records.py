"""Records in a table of comma-, semicolon-, tab- or bar-separated values, under a header."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from stream_parser.errors import InputError
from stream_parser.text.bounds import MAX_RECORD_LENGTH
from stream_parser.text.lines import Line, Lines, fault_at, too_long
from stream_parser.text.records.record import Fields, Record, listed

DELIMITERS = ",;\t|"
# A title or notes may stand above the header.
MAX_LINES_ABOVE = 20
# A line whose quotes are all closed, for each delimiter.
_CLOSED = {
    one: re.compile(rf'(?: *+(?:"(?:[^"]++|"")*+"|(?!"))[^{one}]*+(?:[{one}]|\Z))*+\Z')
    for one in DELIMITERS
}


class CsvRecords:
    """Yields the fault of a bad row."""

    def __init__(self, name: str, fields: Fields) -> None:
        self._name = name
        self._fields = fields
        self._lines = Lines(name)
        self._delimiter = ""  # known with the header
        self._header: list[str] = []  # until then, the likeliest
        self._text_column = 0
        self._id_column: int | None = None
        self._held: list[str] = []
        self._length = self._first_line = 0
        csv.field_size_limit(max(csv.field_size_limit(), MAX_RECORD_LENGTH))

    def feed(self, text: str) -> Iterator[Record | InputError]:
        return self._read(self._lines.feed(text))

    def close(self) -> Iterator[Record | InputError]:
        yield from self._read(self._lines.close())
        if self._held:
            raise fault_at(self._name, self._first_line, "a quote in this row is never closed")
        if self._header and not self._delimiter:
            raise self._no_column()

    def _read(self, lines: Iterable[Line]) -> Iterator[Record | InputError]:
        for line in lines:
            if not self._delimiter:
                self._try_header(line)
            elif row := self._gather(line):
                try:
                    yield from self._records(row)
                except (csv.Error, InputError) as cause:
                    yield fault_at(self._name, self._first_line, f"not a valid row: {cause}")

    def _try_header(self, line: Line) -> None:
        rows = {one: next(csv.reader([line.text], **_dialect(one)), []) for one in DELIMITERS}
        for delimiter, row in sorted(rows.items(), key=lambda pair: -len(pair[1])):
            names = [name.strip() for name in row]
            if (column := self._column(names, self._fields.text, line)) is not None:
                self._delimiter, self._header, self._text_column = delimiter, names, column
                self._id_column = self._column(names, self._fields.id, line)
                return
            if len(self._header) < min(len(names), 2):
                self._header = names
        if line.number > MAX_LINES_ABOVE:
            raise self._no_column()

    def _column(self, names: list[str], wanted: str, line: Line) -> int | None:
        """The name as it is written, or else in another case."""
        if wanted not in names:
            names, wanted = [name.casefold() for name in names], wanted.casefold()
        if names.count(wanted) > 1:
            raise fault_at(self._name, line.number, f"two columns are named {wanted!r}")
        return names.index(wanted) if wanted in names else None

    def _no_column(self) -> InputError:
        return InputError(
            f"{self._name}: no column {self._fields.text!r}; name the text with --text-field "
            f"(columns: {listed(self._header)}), or read the file as prose with --input text"
        )

    def _gather(self, line: Line) -> str:
        """The whole row, if this is its last line."""
        rest = '"' + line.text if self._held else line.text
        if not self._held:
            self._first_line, self._length = line.number, 0
        self._held.append(line.text)
        self._length += len(line.text)
        if self._length > MAX_RECORD_LENGTH:
            raise too_long(self._name, self._first_line, "this row")
        if '"' in rest and not _CLOSED[self._delimiter].match(rest):
            return ""
        row, self._held = "".join(self._held), []
        return row

    def _records(self, row: str) -> Iterator[Record]:
        cells = self._cells(row)
        if not any(cell.strip() for cell in cells) or cells == self._header:
            return
        if len(cells) <= self._text_column or any(map(str.strip, cells[len(self._header) :])):
            raise InputError(
                f"it has {len(cells)} cells and the header {len(self._header)}; "
                f"a text that holds {self._delimiter!r} needs quotes"
            )
        column = self._id_column
        id = cells[column].strip() if column is not None and column < len(cells) else ""
        yield Record(id or f"{self._name}:{self._first_line}", cells[self._text_column])

    def _cells(self, row: str) -> list[str]:
        """Tables of one column or with tabs are often written with no quoting at all."""
        line = row.rstrip("\r\n")
        may_be_bare = "\n" not in line and (self._delimiter == "\t" or len(self._header) == 1)
        with suppress(*[csv.Error] * may_be_bare):
            cells = next(csv.reader([row], strict=True, **_dialect(self._delimiter)), [])
            if len(cells) == 1 or len(self._header) > 1 or not may_be_bare:
                return cells
        return [line] if len(self._header) == 1 else line.split("\t")


def _dialect(delimiter: str) -> dict[str, Any]:
    return {"delimiter": delimiter, "skipinitialspace": True}
