"""Check the lines of one CoNLL-U sentence and assemble them."""

from functools import lru_cache
from typing import NoReturn

from conllu.exceptions import ParseException
from conllu.parser import parse_id_value

from stream_parser.errors import InputError
from stream_parser.formats.conllu_records import (
    ConlluSentence,
    ConlluToken,
    ConlluWord,
    comment_value,
    text_of,
)

COLUMNS = 10
LONGEST_NUMBER = 9
LONGEST_QUOTE = 40
MISSING_BLANK = "is a blank line missing before it?"


class SentenceBuilder:
    """Takes the lines of the sentence that starts at `line` of the file `name`."""

    def __init__(self, name: str, line: int) -> None:
        self._name = name
        self._first_line = line
        self._line = line
        self._comments: list[str] = []
        self._rows: list[str] = []
        self._tokens: list[ConlluToken] = []
        self._words: list[ConlluWord] = []
        self._word_lines: list[int] = []
        self._range: list[str] = []
        self._range_first = self._range_last = self._range_line = 0

    @property
    def is_preamble(self) -> bool:
        """Only comments so far, and none that announces a sentence."""
        return not self._rows and all(
            comment_value(self._comments, key) is None for key in ("text", "sent_id")
        )

    def add(self, text: str, line: int) -> None:
        self._line = line
        if not text.startswith("#"):
            self._add_row(text)
        elif self._rows:
            self._fail(f"a comment inside a sentence; {MISSING_BLANK}")
        else:
            self._comments.append(text)

    def finish(self) -> ConlluSentence:
        if self._range:
            self._fail(f"the multiword token {self._range[0]} lacks words", self._range_line)
        if not self._words:
            self._fail("the sentence has no words", self._first_line)
        last = len(self._words)
        for word, line in zip(self._words, self._word_lines, strict=True):
            if word.head is not None and word.head > last:
                self._fail(f"HEAD is {word.head}, but the sentence ends at word {last}", line)
        return ConlluSentence(
            comments=tuple(self._comments),
            text=comment_value(self._comments, "text") or text_of(self._tokens),
            line=self._first_line,
            tokens=tuple(self._tokens),
            words=tuple(self._words),
            name=self._name,
            rows=tuple(self._rows),
        )

    def _add_row(self, text: str) -> None:
        cells = text.split("\t")
        if len(cells) != COLUMNS:
            self._fail(_wrong_columns(text, len(cells)))
        self._rows.append(text)
        number = self._id(cells[0])
        if not cells[1].strip():
            self._fail("FORM is empty")
        if isinstance(number, int):
            self._add_word(number, cells)
        elif number[1] == "-":
            self._open_range(number[0], number[2], cells)

    def _id(self, cell: str) -> int | tuple[int, str, int]:
        try:
            number = parse_id_value(cell) if len(cell) <= 2 * LONGEST_NUMBER else None
        except ParseException:
            number = None
        if number is None:
            self._fail(f"ID is {_quote(cell)}, not a number, a range (1-2) or an empty node (1.1)")
        return number

    def _open_range(self, first: int, last: int, cells: list[str]) -> None:
        if self._range:
            self._fail(f"the multiword token {cells[0]} starts inside {self._range[0]}")
        self._expect(first)
        self._range = cells
        self._range_first, self._range_last, self._range_line = first, last, self._line

    def _add_word(self, number: int, cells: list[str]) -> None:
        self._expect(number)
        _, form, lemma, upos, _, feats, head, deprel, _, misc = (cell or "_" for cell in cells)
        word = ConlluWord(
            number, form, lemma, upos, self._feats(feats), self._head(head), deprel, misc
        )
        self._words.append(word)
        self._word_lines.append(self._line)
        if not self._range:
            self._tokens.append(_token(cells, [word]))
        elif number == self._range_last:
            self._tokens.append(_token(self._range, self._words[self._range_first - 1 :]))
            self._range = []

    def _expect(self, number: int) -> None:
        expected = len(self._words) + 1
        if number != expected:
            hint = f"; {MISSING_BLANK}" if number == 1 else ""
            self._fail(f"word {number} where word {expected} should be{hint}")

    def _head(self, cell: str) -> int | None:
        if cell == "_":
            return None
        if not (cell.isascii() and cell.isdigit() and len(cell) <= LONGEST_NUMBER):
            self._fail(f"HEAD is {_quote(cell)}, not the number of a word")
        return int(cell)

    def _feats(self, cell: str) -> dict[str, str]:
        pairs = _feature_pairs(cell)
        if pairs is None:
            self._fail(f"FEATS is {_quote(cell)}, not a list such as Gender=Fem|Number=Sing")
        return dict(pairs)

    def _fail(self, cause: str, line: int = 0) -> NoReturn:
        raise InputError(f"{self._name}:{line or self._line}: {cause}")


def _token(cells: list[str], words: list[ConlluWord]) -> ConlluToken:
    misc = cells[9].strip() or "_"
    return ConlluToken(cells[1], "SpaceAfter=No" not in misc.split("|"), misc, tuple(words))


@lru_cache(maxsize=4096)
def _feature_pairs(cell: str) -> tuple[tuple[str, str], ...] | None:
    if cell == "_":
        return ()
    parts = [feature.partition("=") for feature in cell.split("|")]
    if not all(name and value for name, _, value in parts):
        return None
    return tuple((name, value) for name, _, value in parts)


def _wrong_columns(text: str, count: int) -> str:
    if count > 1:
        return f"{count} columns where CoNLL-U has {COLUMNS}"
    if text[0].isdigit() and len(text.split()) == COLUMNS:
        return "the columns are separated by spaces, where CoNLL-U has tabs"
    return f"not CoNLL-U: {_quote(text)} is neither a comment nor {COLUMNS} tab-separated columns"


def _quote(text: str) -> str:
    # repr keeps control characters off the terminal.
    return repr(text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…")
