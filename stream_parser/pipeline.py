"""The path from decoded text to results, for the commands and the public API alike."""

import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Protocol

from stream_parser import analyser
from stream_parser.analyser import Analyser
from stream_parser.engine.chart import Listener
from stream_parser.errors import InputError, UsageError
from stream_parser.formats.conllu_writer import ConlluWriter
from stream_parser.packs.pack import Pack
from stream_parser.text.tokeniser import Tokeniser

INPUTS = ("text", "lines", "conllu")
FORMATS = ("conllu", "jsonl", "events", "relations", "brackets", "html")
TAIL_LENGTH = 8
# Each is a `View` in the module of `formats` that has the format's name.
_VIEWS = {"relations": "RelationsWriter", "brackets": "BracketsWriter", "html": "HtmlWriter"}
_FINISHED = r"""[.!?…]\s*["»”)]?\s+$"""


class Source(Protocol):
    def feed(self, text: str) -> None: ...

    def close(self) -> None: ...


class View(Protocol):
    """A format that may have something to write after its last sentence.

    One that traces the engine also has the `analyser` to use.
    """

    @property
    def listener(self) -> Listener: ...

    def take(self) -> bytes: ...

    def finish(self) -> bytes: ...


def is_compiled() -> bool:
    return not analyser.__file__.endswith(".py")


def open_source(pack: Pack, sink: Analyser, input: str, name: str) -> Source:
    """What cuts one file into sentences and tokens for the analyser."""
    check_input(input)
    if input == "conllu":
        from stream_parser.formats.given import GivenSentences

        return GivenSentences(name, sink)
    return Tokeniser(pack.conventions, sink, input == "lines")


def check_input(input: str) -> None:
    if input not in INPUTS:
        raise UsageError(f"unknown input {input!r}: choose from {', '.join(INPUTS)}")


def settled_on_fault(pieces: Iterable[str]) -> Iterator[str]:
    """A sentence ends when the next is seen, so a fault in between must not take it away."""
    tail = ""
    try:
        for piece in pieces:
            tail = (tail + piece[-TAIL_LENGTH:])[-TAIL_LENGTH:]
            yield piece
    except InputError:
        yield settling(tail)
        raise


def settling(tail: str) -> str:
    """What to feed after the last characters before a fault."""
    return "\n\n" if re.search(_FINISHED, tail) else " "


class Pipeline:
    """Text in, formatted bytes out. For each file call `begin`, `feed` and `end`; then `finish`."""

    def __init__(
        self, pack: Pack, input: str = "text", format: str = "conllu", depth: str = "links"
    ) -> None:
        self._pack = pack
        self._input = input
        self._view = _view(pack, format) if format in _VIEWS else None
        listener, self.take = (
            (self._view.listener, self._view.take) if self._view else _writer(pack, format)
        )
        watched: Analyser | None = getattr(self._view, "analyser", None)
        self.analyser = watched or Analyser(pack.lexicon, pack.ballot(), listener, depth)
        self.begin("<text>")

    def begin(self, name: str) -> None:
        self._source = open_source(self._pack, self.analyser, self._input, name)

    def feed(self, text: str) -> None:
        self._source.feed(text)

    def end(self) -> None:
        self._source.close()

    def finish(self) -> bytes:
        """What is left to write, once all the input has been read or has failed."""
        return self.take() + (self._view.finish() if self._view else b"")

    def take_frame(self) -> tuple[bytes, bytes]:
        """Before any text: what opens and what closes the output, for the caller to write."""
        empty_output, closing = self.finish(), self.finish()
        return empty_output.removesuffix(closing), closing


def _view(pack: Pack, format: str) -> View:
    view: View = getattr(import_module(f"stream_parser.formats.{format}"), _VIEWS[format])(pack)
    return view


def _writer(pack: Pack, format: str) -> tuple[Listener, Callable[[], bytes]]:
    """A listener, and the function that returns its output since the last call."""
    if format == "none":
        return Listener(), bytes
    if format == "conllu":
        writer = ConlluWriter(pack.names)
        return writer, writer.take
    if format not in FORMATS:
        raise UsageError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    from stream_parser.formats.json_lines import JsonWriter  # attrs is slow to import.
    from stream_parser.formats.objects import EventCollector, SentenceCollector

    collector = EventCollector(pack) if format == "events" else SentenceCollector(pack)
    return collector, JsonWriter(collector, format == "events").take
