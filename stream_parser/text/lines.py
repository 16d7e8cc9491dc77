"""Cut pieces of text into whole lines, of a bounded length."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stream_parser.errors import InputError
from stream_parser.text.bounds import MAX_RECORD_LENGTH

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")


class Line(NamedTuple):
    text: str  # with its line end
    start: int
    number: int


class Lines:
    def __init__(self, name: str) -> None:
        self._name = name
        self._held: list[str] = []
        self._length = self._start = 0
        self._number = 1

    def feed(self, text: str) -> Iterator[Line]:
        for piece in _LINE.findall(text):
            if self._held and self._held[-1].endswith("\r") and piece != "\n":
                yield self._line()
            self._held.append(piece)
            self._length += len(piece)
            if self._length > MAX_RECORD_LENGTH:
                raise too_long(self._name, self._number, "this line")
            if piece.endswith("\n"):
                yield self._line()

    def close(self) -> Iterator[Line]:
        if self._held:
            yield self._line()

    def _line(self) -> Line:
        line = Line("".join(self._held), self._start, self._number)
        self._start += self._length
        self._number += 1
        self._held, self._length = [], 0
        return line


def fault_at(name: str, line: int, cause: object) -> InputError:
    return InputError(f"{name}: line {line}: {cause}")


def too_long(name: str, line: int, what: str) -> InputError:
    return fault_at(name, line, f"{what} is over the limit of {MAX_RECORD_LENGTH:,} characters")
