"""The public parser: a lazy `parse` and a push interface."""

import os
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, final

from attrs import field, frozen

from stream_parser.api.sentences import Sentences
from stream_parser.api.sources import (
    UNSTATED_INPUT,
    TextSource,
    kind_by_name,
    looks_like_separate_texts,
)
from stream_parser.errors import UsageError
from stream_parser.formats.readers import check_input, open_reader
from stream_parser.packs.loading import find_pack, load_pack
from stream_parser.packs.manifest import LANGUAGES
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.additions import with_lexicon
from stream_parser.packs.user_lexicon.file import LexiconRow, read_lexicon
from stream_parser.results.collectors import EventCollector
from stream_parser.results.events import Event
from stream_parser.results.sentence import Sentence
from stream_parser.text.decoder import check_encoding

SEPARATE_TEXTS = (
    "`parse` joins the items of a list into one text, with nothing between them. Use "
    "`parser.pipe(texts)` for separate texts, or `parser.parse_tokens(tokens)` for tokens. "
    "If they are pieces of one text, pass `iter(pieces)` to silence this."
)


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

    def __init__(self, pack: Pack, input: str) -> None:
        self._collector = EventCollector(pack)
        self._analyser = pack.analyser(self._collector)
        self._source = open_reader(pack, self._analyser, input, "<stream>")
        self._is_closed = False

    def feed(self, text: str) -> list[Event]:
        """Take any piece of the text; return the events that it decides."""
        if self._is_closed:
            raise UsageError("this stream is closed; get a new one from `parser.stream()`")
        if not isinstance(text, str):
            raise UsageError(f"feed takes a str, not {type(text).__name__}; decode it first")
        self._analyser.in_one_run(self._source.feed, str(text))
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
    _sentences: Sentences = field(init=False, eq=False, repr=False)

    @_sentences.default
    def _of_pack(self) -> Sentences:
        return Sentences(self._pack)

    def parse(
        self, source: TextSource, *, input: str = UNSTATED_INPUT, encoding: str | None = None
    ) -> Iterator[Sentence]:
        """Lazily parse a str, bytes, a `Path`, an open file, or pieces of one text."""
        check_input(input)
        check_encoding(encoding)
        input = kind_by_name(source, input)
        if input in ("text", "lines") and looks_like_separate_texts(source):
            warnings.warn(SEPARATE_TEXTS, stacklevel=2)
        return self._sentences.of_text(source, input, encoding)

    def pipe(
        self,
        texts: Iterable[TextSource],
        *,
        input: str = UNSTATED_INPUT,
        encoding: str | None = None,
    ) -> Iterator[list[Sentence]]:
        """Lazily parse many texts: for each, the list that `parse` would give."""
        check_input(input)
        check_encoding(encoding)
        if isinstance(texts, str | bytes | bytearray) or not isinstance(texts, Iterable):
            raise UsageError(f"pipe takes many texts, not a {type(texts).__name__}; use `parse`")
        return self._sentences.by_text(texts, input, encoding)

    def parse_tokens(self, tokens: Iterable[str], spaces: Iterable[bool] | None = None) -> Sentence:
        """Parse one sentence of given tokens. `spaces` says of each whether a space follows."""
        return self._sentences.of_tokens(tokens, spaces)

    def stream(self, *, input: str = "text") -> Stream:
        return Stream(self._pack, input)

    def __reduce__(self) -> tuple[Any, ...]:
        # The rows, not the path: the file may change, or be absent where this is unpickled.
        return _load, (self.lang, self._lexicon)
