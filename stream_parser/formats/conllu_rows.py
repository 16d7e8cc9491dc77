# compiled
"""Check the rows of one CoNLL-U sentence."""

import re
import warnings
from typing import NoReturn, TypeAlias, final

from stream_parser.errors import InputError, InputWarning
from stream_parser.text.conllu_columns import (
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
MOST_CACHED = 4096
MISSING_BLANK = "is a blank line missing before it?"
_NUMBER = rf"[1-9][0-9]{{0,{LONGEST_NUMBER - 1}}}"
NODE_ID = re.compile(rf"(0|{_NUMBER})(?:([-.])({_NUMBER}))?")
HEAD_CELL = re.compile(rf"_|[0-9]{{1,{LONGEST_NUMBER}}}")
USUAL_NUMBERS = {"_": 0} | {str(number): number for number in range(256)}

Features: TypeAlias = tuple[tuple[str, str], ...]
_known_features: dict[str, Features] = {"_": ()}


@final
class Doubts:
    """What was read in the file `name` but is doubtful or left out, for one warning at its end."""

    name: str
    _kinds: dict[str, tuple[int, int]]  # the first line of each, and its count

    def __init__(self, name: str) -> None:
        self.name = name
        self._kinds = {}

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


@final
class RowChecker:
    """Takes the lines that follow a sentence's comments, of which the first is at `line`.

    `rows` are those that are kept, in cells, and `lines` has the line of each.
    """

    rows: list[list[str]]
    lines: list[int]
    _doubts: Doubts
    _line: int
    _words: int
    _node: tuple[int, int]  # the id of the last empty node
    _range: str
    _range_first: int
    _range_last: int
    _range_line: int

    def __init__(self, doubts: Doubts, line: int) -> None:
        self.rows = []
        self.lines = []
        self._doubts = doubts
        self._line = line - 1
        self._words = 0
        self._node = (0, 0)
        self._range = ""
        self._range_first = self._range_last = self._range_line = 0

    def add(self, texts: list[str]) -> None:
        text: str
        for text in texts:
            self._line += 1
            cells: list[str] = text.split("\t")
            # Most rows are the next word, and pass on sight.
            if (
                len(cells) == COLUMNS
                and USUAL_NUMBERS.get(cells[ID]) == self._words + 1
                and cells[HEAD] in USUAL_NUMBERS
                and cells[FEATS] in _known_features
                and cells[FORM].isprintable()
                and len(text) < MAX_FORM_LENGTH
                and " " not in text
                and all(cells)
            ):
                self._words += 1
                self.rows.append(cells)
                self.lines.append(self._line)
            else:
                self._add_with_care(text, cells)

    def finish(self) -> None:
        row: list[str]
        if self._range_last > self._words:
            self._fail(f"the multiword token {self._range} lacks words", self._range_line)
        for index in range(len(self.rows)):
            row = self.rows[index]
            head: int = USUAL_NUMBERS[row[HEAD]] if row[HEAD] in USUAL_NUMBERS else int(row[HEAD])
            if head > self._words:
                cause = f"HEAD is {head}, but the sentence ends at word {self._words}"
                self._fail(cause, self.lines[index])

    def _add_with_care(self, text: str, cells: list[str]) -> None:
        cells = self._tidied(text, cells)
        if len(cells[FORM]) > MAX_FORM_LENGTH:
            self._fail(f"FORM has more than {MAX_FORM_LENGTH:,} characters")
        if cells[ID] == str(self._words + 1):
            self._check_word(cells)
            self._words += 1
        elif not self._add_other(cells):
            return
        self.rows.append(cells)
        self.lines.append(self._line)

    def _tidied(self, text: str, cells: list[str]) -> list[str]:
        """Spaces round a cell, and tabs after the last, are harmless."""
        if text.startswith("#"):
            self._fail(f"a comment inside a sentence; {MISSING_BLANK}")
        if len(cells) < COLUMNS or "".join(cells[COLUMNS:]).strip():
            self._fail(_wrong_columns(text, len(cells)))
        cells = [cell.strip(" ") for cell in cells[:COLUMNS]]
        if not cells[FORM].strip():
            self._fail("FORM is empty")
        if "" in cells[:MISC]:
            self._doubts.note(self._line, f"{NAMES[cells.index('')]} is empty, and is read as _")
        return [cell or "_" for cell in cells]

    def _check_word(self, cells: list[str]) -> None:
        if not HEAD_CELL.fullmatch(cells[HEAD]):
            self._fail(f"HEAD is {_quote(cells[HEAD])}, not the number of a word")
        if feature_pairs(cells[FEATS]) is None:
            self._fail(
                f"FEATS is {_quote(cells[FEATS])}, not a list such as Gender=Fem|Number=Sing"
            )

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
        is_next = place == 1 + (self._node[1] if self._node[0] == word else 0)
        if not is_next or word != self._words or self._range_first > word:
            self._doubts.note(self._line, "an empty node is out of order, and is left out")
            return False
        self._node = word, place
        if cells[HEAD : HEAD + 2] != ["_", "_"]:
            self._doubts.note(self._line, "an empty node has a HEAD or DEPREL, which is left out")
            cells[HEAD : HEAD + 2] = "_", "_"
        return True

    def _fail(self, cause: str, line: int = 0) -> NoReturn:
        raise InputError(f"{self._doubts.name}:{line or self._line}: {cause}")


def feature_pairs(cell: str) -> Features | None:
    """None if the cell is not a list of features."""
    if cell in _known_features:
        return _known_features[cell]
    parts = [feature.partition("=") for feature in cell.split("|")]
    if not all(name and value for name, _, value in parts):
        return None
    pairs = tuple((name, value) for name, _, value in parts)
    if len(cell) < LONGEST_CACHED and len(_known_features) < MOST_CACHED:
        _known_features[cell] = pairs
    return pairs


def _wrong_columns(text: str, count: int) -> str:
    if count > 1:
        return f"{count} columns where CoNLL-U has {COLUMNS}"
    if text[0].isdigit() and len(text.split()) == COLUMNS:
        return "the columns are separated by spaces, where CoNLL-U has tabs"
    return f"not CoNLL-U: {_quote(text)} is neither a comment nor {COLUMNS} tab-separated columns"


def _quote(text: str) -> str:
    # repr keeps control characters off the terminal.
    return repr(text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…")
