"""Cut CoNLL-U, in pieces cut anywhere, into checked sentences, within bounds."""

import re
import unicodedata
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from stream_parser.errors import InputError
from stream_parser.formats.comments import comment_value
from stream_parser.formats.conllu_rows import Doubts, RowChecker
from stream_parser.text.conllu_columns import (
    FORM,
    ID,
    MAX_COMMENTS,
    MAX_LINE_LENGTH,
    MAX_ROWS,
    MAX_SENTENCE_LENGTH,
    NAMES,
)

BYTE_ORDER_MARK = "\ufeff"
# Characters split into lines at a time, however long the piece is.
SLICE_LENGTH = 1 << 16
ANNOUNCEMENT = re.compile(r"#\s*(text|sent_id)\s*=")


class Block(NamedTuple):
    """A sentence that starts at `line`. `rows` are in cells, and `lines` has the line of each."""

    line: int
    comments: tuple[str, ...]
    rows: list[list[str]]
    lines: list[int]

    def tokens(self) -> tuple[list[list[str]], dict[int, list[list[str]]]]:
        """The row of each surface token; and by its index, the words of one that has several."""
        rows = [row for row in self.rows if "." not in row[ID]]
        words: dict[int, list[list[str]]] = {}
        removed = 0
        for place in [place for place, row in enumerate(rows) if "-" in row[ID]]:
            index = place - removed
            first, last = map(int, rows[index][ID].split("-"))
            inner = slice(index + 1, index + 2 + last - first)
            words[index] = rows[inner]
            del rows[inner]
            removed += len(words[index])
        return rows, words


class BlockReader:
    """Yields each sentence once its blank line has arrived. `name` is for messages.

    A fault raises InputError after the sentences before it were yielded.
    """

    def __init__(self, name: str) -> None:
        self.doubts = Doubts(name)
        self._pieces: deque[str] = deque()
        self._lines: list[str] = []  # of the last slice, of which `_place` are taken
        self._place = 0
        self._partial: list[str] = []
        self._partial_length = 0
        self._after_return = False
        self._number = 0  # of the last line taken
        self._begin_sentence()

    def feed(self, text: str) -> Iterator[Block]:
        # Not a generator: the text is taken even if the caller iterates only later.
        self._pieces.extend(
            text[at : at + SLICE_LENGTH] for at in range(0, len(text), SLICE_LENGTH)
        )
        return self._blocks()

    def close(self) -> Iterator[Block]:
        """The last sentence, if no blank line follows it. Then the warning, if there is cause."""
        yield from self._blocks()
        is_line_open = bool("".join(self._partial).strip())
        yield from self.feed("\n" if is_line_open else "")
        if self._rows or self._is_announced:
            yield self._unended(is_line_open)
        elif self._comments:
            self.doubts.note(self._first_line, "comments after the last sentence are left out")
        self.doubts.warn()

    def _begin_sentence(self) -> None:
        self._comments: list[str] = []
        self._rows: list[str] = []
        self._first_line = self._first_row = self._length = 0
        self._is_announced = False

    def _blocks(self) -> Iterator[Block]:
        while self._place < len(self._lines) or self._pieces:
            if self._place == len(self._lines):
                self._cut(self._pieces.popleft())
            elif self._take_lines():
                yield self._checked()

    def _cut(self, text: str) -> None:
        # Not str.splitlines, which also cuts at characters that a form may hold.
        was_after_return, self._after_return = self._after_return, text.endswith("\r")
        text = text.removeprefix("\n") if was_after_return else text
        *ended, rest = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        self._partial_length += len(ended[0] if ended else rest)
        if self._partial_length > MAX_LINE_LENGTH:
            self._refuse(f"a line has more than {MAX_LINE_LENGTH:,} characters", self._number + 1)
        if ended:
            ended[0] = "".join(self._partial) + ended[0]
            self._partial.clear()
            self._partial_length = len(rest)
            # Concatenated files carry a byte-order mark each.
            if BYTE_ORDER_MARK in text or BYTE_ORDER_MARK in ended[0]:
                ended = [line.removeprefix(BYTE_ORDER_MARK) for line in ended]
            if any(map(str.isspace, ended)):
                ended = ["" if line.isspace() else line for line in ended]
            self._lines, self._place = ended, 0
        self._partial.append(rest)

    def _take_lines(self) -> bool:
        """Whether they end a sentence. Comments that announce none go with the next."""
        try:
            end = self._lines.index("", self._place)
        except ValueError:
            end = len(self._lines)
        lines, first = self._lines[self._place : end], self._number + 1
        has_blank = end < len(self._lines)
        self._place = end + has_blank
        self._number += len(lines) + has_blank
        self._length += sum(map(len, lines))
        self._first_line = self._first_line or (first if lines else 0)
        comments = 0
        if not self._rows:
            while comments < len(lines) and lines[comments].startswith("#"):
                self._take_comment(lines[comments], first + comments)
                comments += 1
            self._first_row = first + comments
        self._rows += lines[comments:]
        self._check_bounds()
        return has_blank and (bool(self._rows) or self._is_announced)

    def _take_comment(self, comment: str, line: int) -> None:
        self._comments.append(comment)
        self._is_announced = self._is_announced or bool(ANNOUNCEMENT.match(comment))
        columns = comment_value([comment], "global.columns")
        if columns is not None and tuple(columns.split()) != NAMES:
            self._refuse("CoNLL-U Plus is not read: keep the ten usual columns", line)

    def _check_bounds(self) -> None:
        if len(self._rows) > MAX_ROWS:
            self._refuse(f"the sentence has more than {MAX_ROWS:,} rows", self._first_line)
        if len(self._comments) > MAX_COMMENTS:
            self._refuse(f"the sentence has more than {MAX_COMMENTS:,} comments", self._first_line)
        if self._length > MAX_SENTENCE_LENGTH:
            cause = f"the sentence has more than {MAX_SENTENCE_LENGTH:,} characters"
            self._refuse(cause, self._first_line)

    def _refuse(self, cause: str, line: int) -> NoReturn:
        """A fault in the rows so far, such as a missing blank line, is the likelier cause."""
        RowChecker(self.doubts, self._first_row).add(self._rows)
        raise InputError(f"{self.doubts.name}:{line}: {cause}")

    def _checked(self) -> Block:
        checker = RowChecker(self.doubts, self._first_row)
        checker.add(self._rows)
        checker.finish()
        block = Block(self._first_line, tuple(self._comments), checker.rows, checker.lines)
        self._begin_sentence()
        if all("." in row[ID] for row in block.rows):
            self._refuse("the sentence has no words", block.line)
        return block

    def _unended(self, is_line_open: bool) -> Block:
        """Only a `# text` can show that the file was not cut."""
        try:
            block = self._checked()
        except InputError as error:
            raise InputError(f"{error}; the file may be cut, at line {self._number}") from None
        text = comment_value(block.comments, "text")
        if text and stops_short(block, text):
            cause = "the file is cut in mid-sentence: its words end before its '# text' does"
            self._refuse(cause, self._number)
        if is_line_open or not text:
            self.doubts.note(self._number, "no blank line ends the file, which may be cut")
        return block


def stops_short(block: Block, text: str) -> bool:
    """Whether the tokens spell only the beginning of the text."""
    spelt, whole = (
        unicodedata.normalize("NFC", "".join(each.split()))
        for each in ("".join(row[FORM] for row in block.tokens()[0]), text)
    )
    return spelt != whole and whole.startswith(spelt)
