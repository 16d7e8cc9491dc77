"""The path from decoded text to results, for the commands and the public API alike."""

from collections.abc import Iterable, Iterator
from typing import Any

from stream_parser.engine import analyser
from stream_parser.errors import InputError
from stream_parser.formats.readers import Reader, open_reader
from stream_parser.formats.writers import Writer, open_writer
from stream_parser.packs.pack import Pack
from stream_parser.text.prose import TAIL_LENGTH, Origin, Prose, settling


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


class Framed:
    """One of several writers of an output, whose opening and closing are left to the caller."""

    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        empty_output, closing = writer.finish(), writer.finish()
        preamble: bytes = getattr(writer, "preamble", bytes)()
        self._frame = (empty_output.removesuffix(closing), closing, preamble)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._writer, name)

    def drain(self) -> tuple[tuple[bytes, bytes, bytes], bytes]:
        """The opening, the closing and the writer's preamble; and the output since last time."""
        return self._frame, self._writer.drain()


class Pipeline:
    """Text in, formatted bytes out. For each file call `begin`, `feed` and `end`; then `finish`."""

    def __init__(self, pack: Pack, input: str = "text", format: str = "conllu") -> None:
        self._pack = pack
        self._input = input
        self._writer = open_writer(pack, format)
        self.analyser = self._writer.analyser
        self.begin("<text>")

    def begin(self, name: str) -> None:
        self._reader: Reader
        if self._input in ("text", "lines"):
            origin = Origin(name, input=self._input)
            self._reader = Prose(self._pack.conventions, self.analyser, origin)
        else:
            self._reader = open_reader(self._pack, self.analyser, self._input, name)

    def feed(self, text: str) -> None:
        self.analyser.in_one_run(self._reader.feed, text)

    def end(self) -> None:
        self._reader.close()

    def drain(self) -> bytes:
        """The output since the last call."""
        return self._writer.drain()

    def finish(self) -> bytes:
        """What is left to write, once all the input has been read or has failed."""
        return self.drain() + self._writer.finish()
