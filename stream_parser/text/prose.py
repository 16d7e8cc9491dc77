"""Cut one document into sentences that know their place in their file."""

import re
from typing import NamedTuple

from stream_parser.text.conventions import Conventions
from stream_parser.text.relocator import Relocator
from stream_parser.text.sink import TokenSink
from stream_parser.text.spacer import Spacer
from stream_parser.text.tokeniser import Tokeniser

TAIL_LENGTH = 8
_FINISHED = r"""[.!?…]\s*["»”)]?\s+$"""


class Passage(NamedTuple):
    """Text to parse, which stands for the characters from `start` to `end` of a file."""

    text: str
    start: int
    end: int


class Origin(NamedTuple):
    """What a document is. `is_live`: its file may pause, as a pipe does."""

    source: str
    document: str | int | None = None
    input: str = "text"
    is_live: bool = True
    start: int = 0  # the offset of its text, if that is only a part of it


class Prose:
    """Takes the text of a document as typed, in pieces that may be cut anywhere."""

    def __init__(self, conventions: Conventions, sink: TokenSink, origin: Origin) -> None:
        self._lines = origin.input == "lines"
        self.spacer = Spacer(sink, origin.source, origin.document, self._lines, origin.is_live)
        self.spacer.shift = origin.start
        self._tokeniser = Tokeniser(conventions, self.spacer, self._lines)
        self._tail = ""

    def feed(self, text: str) -> None:
        self._tail = (self._tail + text[-TAIL_LENGTH:])[-TAIL_LENGTH:]
        self.spacer.see(text)
        self._tokeniser.feed(text)

    def take(self, passage: Passage) -> None:
        self.feed(passage.text)

    def close(self) -> None:
        self._tokeniser.close()
        self.spacer.close()

    def abort(self) -> None:
        """Before an error: end the last sentence only if it is complete."""
        if not self._lines:
            self._tokeniser.feed(settling(self._tail))
        self.spacer.close()


class MarkupProse(Prose):
    """Gives offsets in the file. The white space between passages is not the file's own."""

    def __init__(self, conventions: Conventions, sink: TokenSink, origin: Origin) -> None:
        self._relocator = Relocator(sink)
        super().__init__(conventions, self._relocator, origin._replace(is_live=True))
        self.spacer.keeps_spaces = False
        self.take(Passage(" ", 0, 0))  # No passage may be taken for a byte-order mark.

    def take(self, passage: Passage) -> None:
        self._relocator.add(*passage)
        self.feed(passage.text)


def settling(tail: str) -> str:
    """The white space to feed before an error: a paragraph break if `tail` ends a sentence."""
    return "\n\n" if re.search(_FINISHED, tail) else " "
