"""The path from decoded text to results, for the commands and the public API alike."""

import re
from collections.abc import Iterable, Iterator

from stream_parser.engine import analyser
from stream_parser.errors import InputError
from stream_parser.formats.readers import open_reader
from stream_parser.formats.writers import open_writer
from stream_parser.packs.pack import Pack

TAIL_LENGTH = 8
_FINISHED = r"""[.!?…]\s*["»”)]?\s+$"""


def is_compiled() -> bool:
    return not analyser.__file__.endswith(".py")


def settled_on_fault(pieces: Iterable[str]) -> Iterator[str]:
    """The pieces and, before an error, the white space that ends a complete last sentence.

    The tokeniser ends a sentence only on seeing the next, so that one would be lost.
    """
    tail = ""
    try:
        for piece in pieces:
            tail = (tail + piece[-TAIL_LENGTH:])[-TAIL_LENGTH:]
            yield piece
    except InputError:
        yield settling(tail)
        raise


def settling(tail: str) -> str:
    """The white space to feed before an error: a paragraph break if `tail` ends a sentence."""
    return "\n\n" if re.search(_FINISHED, tail) else " "


class Pipeline:
    """Text in, formatted bytes out. For each file call `begin`, `feed` and `end`; then `finish`."""

    def __init__(self, pack: Pack, input: str = "text", format: str = "conllu") -> None:
        self._pack = pack
        self._input = input
        self._writer = open_writer(pack, format)
        self.analyser = self._writer.analyser
        self.begin("<text>")

    def begin(self, name: str) -> None:
        self._reader = open_reader(self._pack, self.analyser, self._input, name)

    def feed(self, text: str) -> None:
        self._reader.feed(text)

    def end(self) -> None:
        self._reader.close()

    def drain(self) -> bytes:
        """The output since the last call."""
        return self._writer.drain()

    def finish(self) -> bytes:
        """What is left to write, once all the input has been read or has failed."""
        return self.drain() + self._writer.finish()

    def drain_frame(self) -> tuple[bytes, bytes]:
        """Before any text: what opens and what closes the output, for the caller to write."""
        empty_output, closing = self.finish(), self.finish()
        return empty_output.removesuffix(closing), closing
