"""The public parser: a lazy `parse` and a push interface."""

import io
import os
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any, TypeAlias, final

from attrs import field, frozen

from stream_parser.api.pipeline import settled_on_fault
from stream_parser.errors import InputError, UsageError
from stream_parser.formats.readers import check_input, open_reader
from stream_parser.packs.loading import find_pack, load_pack
from stream_parser.packs.manifest import LANGUAGES
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.additions import with_lexicon
from stream_parser.packs.user_lexicon.file import LexiconRow, read_lexicon
from stream_parser.results.collectors import EventCollector, SentenceCollector
from stream_parser.results.events import Event, SentenceEvent
from stream_parser.results.sentence import Sentence
from stream_parser.text.decoder import check_encoding, decode
from stream_parser.text.sources import read_text

PIECE = 4096  # characters parsed before the next sentences are yielded
TextSource: TypeAlias = str | bytes | os.PathLike[str] | IO[str] | IO[bytes] | Iterable[str]


def load(
    lang: str | os.PathLike[str] = "fr", *, lexicon: str | os.PathLike[str] | None = None
) -> "Parser":
    """The parser for a language code or a pack's folder, with the words of a lexicon file."""
    return _load(lang, () if lexicon is None else read_lexicon(lexicon))


def _load(lang: str | os.PathLike[str], rows: tuple[LexiconRow, ...]) -> "Parser":
    folder = find_pack(lang)
    name = folder.name if folder.parent == LANGUAGES else str(folder)
    return Parser(name, with_lexicon(load_pack(folder), rows), rows)


@final
class Stream:
    """Parses one text as it is pushed. Get one from `Parser.stream`; use it from one thread."""

    def __init__(self, pack: Pack, collector: SentenceCollector, input: str, name: str) -> None:
        analyser = pack.analyser(collector)
        self._source = open_reader(pack, analyser, input, name)
        self._collector = collector
        self._is_closed = False

    def feed(self, text: str) -> list[Event]:
        """Take any piece of the text; return the events that it decides."""
        if self._is_closed:
            raise UsageError("this stream is closed; get a new one from `parser.stream()`")
        if not isinstance(text, str):
            raise UsageError(f"feed takes a str, not {type(text).__name__}; decode it first")
        self._source.feed(str(text))
        return self._collector.drain()

    def close(self) -> list[Event]:
        """End the text; return the events not yet returned."""
        if not self._is_closed:
            self._is_closed = True
            self._source.close()
        return self._collector.drain()


@frozen
class Parser:
    """Immutable, picklable and safe to share between threads. Get one from `load`."""

    lang: str
    _pack: Pack = field(eq=False, repr=False)
    _lexicon: tuple[LexiconRow, ...] = field(default=(), repr=False)

    def parse(
        self, source: TextSource, *, input: str = "text", encoding: str | None = None
    ) -> Iterator[Sentence]:
        """Lazily parse a str, bytes, a `Path`, an open file, or pieces of one text."""
        check_input(input)
        check_encoding(encoding)
        name = str(source if isinstance(source, os.PathLike) else getattr(source, "name", "<text>"))
        return self._sentences(_pieces(source, name, encoding), input, name)

    def stream(self, *, input: str = "text") -> Stream:
        return Stream(self._pack, EventCollector(self._pack), input, "<stream>")

    def __reduce__(self) -> tuple[Any, ...]:
        # The rows, not the path: the file may change, or be absent where this is unpickled.
        return _load, (self.lang, self._lexicon)

    def _sentences(self, pieces: Iterable[str], input: str, name: str) -> Iterator[Sentence]:
        collector = SentenceCollector(self._pack)
        stream = Stream(self._pack, collector, input, name)
        try:
            for piece in settled_on_fault(pieces) if input == "text" else pieces:
                for start in range(0, len(piece), PIECE):
                    yield from _results(stream.feed(piece[start : start + PIECE]))
            yield from _results(stream.close())
        except InputError:
            yield from _results(collector.drain())
            raise
        except UnicodeDecodeError as error:
            raise InputError(f"{name}: {error}; open it in binary mode instead") from None


def _results(events: list[Event]) -> list[Sentence]:
    return [event.result for event in events if isinstance(event, SentenceEvent)]


def _pieces(source: Any, name: str, encoding: str | None) -> Iterable[str]:
    if isinstance(source, str):
        return [source]
    if isinstance(source, os.PathLike):
        return read_text(Path(source), encoding)
    if isinstance(source, bytes | bytearray):
        return decode(io.BytesIO(source), name, encoding)
    if isinstance(source, io.TextIOBase):
        return iter(partial(source.readline, PIECE), "")
    if hasattr(source, "read"):
        is_text = isinstance(source.read(0), str)
        return iter(partial(source.read, PIECE), "") if is_text else decode(source, name, encoding)
    if isinstance(source, Iterable):
        return map(_checked_piece, source)
    raise UsageError(f"cannot parse a {type(source).__name__}; give a str, a Path or a file")


def _checked_piece(piece: object) -> str:
    if not isinstance(piece, str):
        raise UsageError(f"the pieces of a text are str, not {type(piece).__name__}")
    return piece
