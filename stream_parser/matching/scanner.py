"""A place in the text of a request, and errors that point at one."""

import re
import unicodedata
from typing import NoReturn

from stream_parser.errors import UsageError
from stream_parser.text.cells import printable

BLANKS = re.compile(r"(?:\s|%.*)*")
CONTEXT = 50


class Scanner:
    """`title` is what errors call the text. `place` is always at the start of a token."""

    def __init__(self, text: str, title: str) -> None:
        self._text = unicodedata.normalize("NFC", text)
        self._title = title
        self._move(0)

    @property
    def at_end(self) -> bool:
        return self.place == len(self._text)

    @property
    def at_new_line(self) -> bool:
        return "\n" in self._text[self._last_end : self.place]

    def sees(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self._text, self.place)

    def take(self, pattern: str) -> str:
        """The next token if it is of this pattern, or else nothing."""
        found = self.sees(pattern)
        if not found:
            return ""
        self._move(found.end())
        return found[0]

    def need(self, pattern: str, wanted: str) -> str:
        return self.take(pattern) or self.expected(wanted)

    def expected(self, wanted: str) -> NoReturn:
        self.fail(f"expected {wanted}{', but the text ends' * self.at_end}")

    def fail(self, cause: str, place: int | None = None) -> NoReturn:
        place = self.place if place is None else place
        before = self._text[:place].split("\n")
        after = self._text[place:].partition("\n")[0]
        left, right = (
            printable(part.replace("\t", " ")) for part in (before[-1][-CONTEXT:], after[:CONTEXT])
        )
        raise UsageError(
            f"{self._title}:{len(before)}:{len(before[-1]) + 1}: {printable(cause)}\n"
            f"  {left}{right}\n  {' ' * len(left)}^"
        )

    def _move(self, place: int) -> None:
        blanks = BLANKS.match(self._text, place)
        self._last_end = place
        self.place = blanks.end() if blanks else place
