"""Colour and widths, for what is laid out for a terminal."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from stream_parser.text.cells import printable

WIDTH = 80
BOLD, FAINT, CYAN, LIT = "1", "2", "36", "1;31"
ELLIPSIS = "…"
_UNEVEN = re.compile("[^\x00-\u02ff\u2010-\u2027]")


class Brush(NamedTuple):
    colour: bool

    def paint(self, style: str, text: str) -> str:
        """`text` must be printable already."""
        return f"\x1b[{style}m{text}\x1b[0m" if self.colour and text else text


def width(text: str) -> int:
    """In cells of a terminal: a combining accent takes none, an ideogram two."""
    if text.isascii() or not _UNEVEN.search(text):
        return len(text)
    spacing = (each for each in text if not unicodedata.combining(each))
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in spacing)


def fitted(text: str, size: int) -> str:
    """Padded to `size` cells, or cut with an ellipsis."""
    if (used := width(text)) > size:
        text = _start(text, size - 1) + ELLIPSIS
        used = width(text)
    return text + " " * (size - used)


def wrapped(text: str, indent: str = "") -> Iterator[str]:
    """Printable lines that fit. `indent` starts all but the first."""
    text = printable(text)
    while len(line := _start(text, WIDTH)) < len(text):
        space = text.rfind(" ", len(indent) + 1, len(line) + 1)
        end = space if space > 0 else len(line)
        yield text[:end]
        text = indent + text[end:].lstrip(" ")
    yield text


def _start(text: str, size: int) -> str:
    text = text[: max(size, 0)]
    while width(text) > size > 0:
        text = text[:-1]
    return text
