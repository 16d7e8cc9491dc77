"""Check the rows of one CoNLL-U sentence."""

import re
import warnings
from functools import lru_cache
from typing import NoReturn

from stream_parser.errors import InputError, InputWarning
from stream_parser.formats.conllu_columns import (
    COLUMNS,
    FEATS,
    FORM,
    HEAD,
    ID,
    MAX_FORM_LENGTH,
    MISC,
    NAMES,
)

LONGEST_NUMBER = 9
LONGEST_QUOTE = 40
LONGEST_CACHED = 256
MISSING_BLANK = "is a blank line missing before it?"
_NUMBER = rf"[1-9][0-9]{{0,{LONGEST_NUMBER - 1}}}"
NODE_ID = re.compile(rf"(0|{_NUMBER})(?:([-.])({_NUMBER}))?")


class Doubts:
    """What was read in the file `name` but is doubtful or left out, for one warning at its end."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._kinds: dict[str, tuple[int, int]] = {}

    def note(self, line: int, kind: str) -> None:
        first, count = self._kinds.get(kind, (line, 0))
        self._kinds[kind] = first, count + 1

    def warn(self) -> None:
        notes = [
            f"{self.name}:{line}: {kind}" + f" ({count - 1} more later)" * (count > 1)
            for kind, (line, count) in sorted(self._kinds.items(), key=lambda item: item[1])
        ]
        self._kinds.clear()
        if notes:
            warnings.warn(InputWarning("; ".join(notes)), stacklevel=2)


class RowChecker:
    """Takes the lines that follow a sentence's comments, of which the first is at `line`.

    `rows` are those that are kept, in cells, and `lines` has the line of each.
    """

    def __init__(self, doubts: Doubts, line: int) -> None:
        self.rows: list[list[str]] = []
        self.lines: list[int] = []
        self._doubts = doubts
        self._line = line - 1
        self._words = 0
        self._nodes = 0  # empty ones since the last word
        self._range = ""
        self._range_first = self._range_last = self._range_line = 0

    def add(self, texts: list[str]) -> None:
        for text in texts:
            self._line += 1
            cells = text.split("\t")
            if len(cells) != COLUMNS or " " in text or "" in cells:
                cells = self._tidied(text, cells)
            if len(cells[FORM]) > MAX_FORM_LENGTH:
                self._fail(f"FORM has more than {MAX_FORM_LENGTH:,} characters")
            if cells[FORM].isspace():
                self._fail("FORM is empty")
            if cells[ID] == str(self._words + 1):
                self._words += 1
                self._nodes = 0
                if not _is_head(cells[HEAD]) or feature_pairs(cells[FEATS]) is None:
                    self._refuse_word(cells)
            elif not self._add_other(cells):
                continue
            self.rows.append(cells)
            self.lines.append(self._line)

    def finish(self) -> None:
        if self._range_last > self._words:
            self._fail(f"the multiword token {self._range} lacks words", self._range_line)
        for row, line in zip(self.rows, self.lines, strict=True):
            if row[HEAD] != "_" and int(row[HEAD]) > self._words:
                self._fail(
                    f"HEAD is {row[HEAD]}, but the sentence ends at word {self._words}", line
                )

    def _tidied(self, text: str, cells: list[str]) -> list[str]:
        """Spaces round a cell, and tabs after the last, are harmless."""
        if text.startswith("#"):
            self._fail(f"a comment inside a sentence; {MISSING_BLANK}")
        if len(cells) < COLUMNS or "".join(cells[COLUMNS:]).strip():
            self._fail(_wrong_columns(text, len(cells)))
        cells = [cell.strip(" ") for cell in cells[:COLUMNS]]
        if not cells[FORM]:
            self._fail("FORM is empty")
        if "" in cells[:MISC]:
            self._doubts.note(self._line, f"{NAMES[cells.index('')]} is empty, and is read as _")
        return [cell or "_" for cell in cells]

    def _refuse_word(self, cells: list[str]) -> NoReturn:
        if not _is_head(cells[HEAD]):
            self._fail(f"HEAD is {_quote(cells[HEAD])}, not the number of a word")
        self._fail(f"FEATS is {_quote(cells[FEATS])}, not a list such as Gender=Fem|Number=Sing")

    def _add_other(self, cells: list[str]) -> bool:
        """Whether a row that is not the next word is kept."""
        found = NODE_ID.fullmatch(cells[ID])
        if not found or (found[2] == "-" and int(found[1]) > int(found[3])):
            self._fail(
                f"ID is {_quote(cells[ID])}, not a number, a range (1-2) or an empty node (1.1)"
            )
        number = int(found[1])
        if found[2] == ".":
            return self._add_node(number, int(found[3]), cells)
        if found[2] and self._range_last > self._words:
            self._fail(f"the multiword token {cells[ID]} starts inside {self._range}")
        if number != self._words + 1:
            hint = f"; {MISSING_BLANK}" if number == 1 else ""
            self._fail(f"word {number} where word {self._words + 1} should be{hint}")
        return self._open_range(number, int(found[3]), cells)

    def _open_range(self, first: int, last: int, cells: list[str]) -> bool:
        if first == last:
            self._doubts.note(self._line, "a multiword token of one word is left out")
            return False
        self._range, self._range_line = cells[ID], self._line
        self._range_first, self._range_last = first, last
        allowed = ["_"] * (MISC - FORM - 1)
        if cells[FEATS] == "Typo=Yes":
            allowed[FEATS - FORM - 1] = cells[FEATS]
        if cells[FORM + 1 : MISC] != allowed:
            self._doubts.note(self._line, "a multiword token has annotations, which are left out")
            cells[FORM + 1 : MISC] = allowed
        return True

    def _add_node(self, word: int, place: int, cells: list[str]) -> bool:
        if (word, place) != (self._words, self._nodes + 1) or self._range_first > self._words:
            self._doubts.note(self._line, "an empty node is out of order, and is left out")
            return False
        self._nodes = place
        if cells[HEAD : HEAD + 2] != ["_", "_"]:
            self._doubts.note(self._line, "an empty node has a HEAD or DEPREL, which is left out")
            cells[HEAD : HEAD + 2] = "_", "_"
        return True

    def _fail(self, cause: str, line: int = 0) -> NoReturn:
        raise InputError(f"{self._doubts.name}:{line or self._line}: {cause}")


def _is_head(cell: str) -> bool:
    return (cell.isdigit() and cell.isascii() and len(cell) <= LONGEST_NUMBER) or cell == "_"


def feature_pairs(cell: str) -> tuple[tuple[str, str], ...] | None:
    """None if the cell is not a list of features."""
    return _cached_pairs(cell) if len(cell) < LONGEST_CACHED else _pairs(cell)


def _pairs(cell: str) -> tuple[tuple[str, str], ...] | None:
    if cell == "_":
        return ()
    parts = [feature.partition("=") for feature in cell.split("|")]
    if not all(name and value for name, _, value in parts):
        return None
    return tuple((name, value) for name, _, value in parts)


_cached_pairs = lru_cache(maxsize=4096)(_pairs)


def _wrong_columns(text: str, count: int) -> str:
    if count > 1:
        return f"{count} columns where CoNLL-U has {COLUMNS}"
    if text[0].isdigit() and len(text.split()) == COLUMNS:
        return "the columns are separated by spaces, where CoNLL-U has tabs"
    return f"not CoNLL-U: {_quote(text)} is neither a comment nor {COLUMNS} tab-separated columns"


def _quote(text: str) -> str:
    # repr keeps control characters off the terminal.
    return repr(text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…")
