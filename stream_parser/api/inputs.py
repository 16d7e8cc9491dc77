"""Read files of any kind into sentences: the one way in for every command that parses files."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from stream_parser.api.languages import SAMPLE_LENGTH, Languages, plain_language
from stream_parser.errors import InputError
from stream_parser.formats.comments import SentenceIds, encoded
from stream_parser.formats.readers import MARKUP, RECORDS, Extractor, extractor_of
from stream_parser.text.lines import Lines
from stream_parser.text.prose import MarkupProse, Origin, Passage, Prose
from stream_parser.text.recognition import failing, input_of, sniffed
from stream_parser.text.records.record import Fields, Record
from stream_parser.text.sink import TokenSink
from stream_parser.text.sources import STANDARD_INPUT, may_pause, read_text, source_name

if TYPE_CHECKING:
    from stream_parser.formats.given import Given

# Characters of input between two chances to take the results, which in JSON are large.
STEP_LENGTH = 1 << 13
LONG_STEP_LENGTH = 1 << 16  # where they are small
# Items held back, at most, while a sample is gathered.
MAX_SAMPLE_ITEMS = 10_000


class Inputs(NamedTuple):
    """How to read files. With no `input`, each one's name or first characters tell its kind."""

    input: str | None = None
    encoding: str | None = None
    text_field: str | None = None
    id_field: str = "id"
    is_typed: bool = False  # on a terminal
    # For CoNLL-U: whether to hand its sentences on unparsed, and to make their ids unique.
    unparsed: bool = False
    unique_ids: bool = False


class Place(NamedTuple):
    lang: str
    source: str
    document: str | int | None


class Outlet(Protocol):
    """Where the sentences go: to an analyser, or to another process."""

    @property
    def number(self) -> int:
        """That of the next sentence."""

    def enter(self, place: Place) -> TokenSink:
        """Begin a document."""

    def add(self, sentence: "Given | bytes") -> None:
        """Take a sentence of CoNLL-U: one to parse, or else its lines."""


class Reading:
    """Its generators stop after each step of input, for the caller to take the results."""

    def __init__(
        self, inputs: Inputs, languages: Languages, outlet: Outlet, step: int = STEP_LENGTH
    ) -> None:
        self.length = 0  # of the text read
        self._inputs = inputs
        self._languages = languages
        self._outlet = outlet
        self._step = step
        self._ids = SentenceIds()
        self._fields = Fields(inputs.text_field or Fields().text, inputs.id_field)

    def files(self, paths: Sequence[str]) -> Iterator[None]:
        for path in paths:
            name = source_name(path)
            origin = Origin(name, name if len(paths) > 1 else None, is_live=may_pause(path))
            with closing(read_text(path, self._inputs.encoding)) as pieces:
                yield from self.file(origin, pieces)

    def file(self, origin: Origin, pieces: Iterator[str]) -> Iterator[None]:
        kind, pieces = kind_of(self._inputs, origin.source, pieces)
        origin = origin._replace(input=kind)
        if kind == "conllu":
            yield from self._trees(origin, pieces)
            return
        if kind == "lines" and self._inputs.is_typed and self._languages.is_auto:
            yield from self._typed_lines(origin, pieces)
            return
        items = self._items(extractor_of(origin, self._fields), pieces)
        if not self._languages.is_auto:
            items = self._checked(origin.source, items)
        yield from self._records(origin, items) if kind in RECORDS else self._text(origin, items)

    def bad_record(self, fault: InputError) -> None:
        raise fault

    def prose(self, origin: Origin, sink: TokenSink) -> Prose:
        kind = MarkupProse if origin.input in MARKUP else Prose
        return kind(self._languages.conventions(self._languages.current), sink, origin)

    def _enter(self, origin: Origin) -> TokenSink:
        return self._outlet.enter(Place(self._languages.current, origin.source, origin.document))

    def _items(self, extractor: Extractor, pieces: Iterable[str]) -> Iterator[Any]:
        """What the extractor finds, with None after each step."""
        for piece in pieces:
            for start in range(0, len(piece), self._step):
                self.length += min(self._step, len(piece) - start)
                yield from extractor.feed(piece[start : start + self._step])
                yield None
        yield from extractor.close()

    def _text(self, origin: Origin, passages: Iterator[Passage | None]) -> Iterator[None]:
        if self._languages.is_auto:
            passages = self._chosen(passages, origin.is_live)
        prose = self.prose(origin, self._enter(origin))
        try:
            for passage in passages:
                if passage is None:
                    yield
                else:
                    yield from self._in_steps(prose, passage)
        except InputError:
            prose.abort()
            raise
        prose.close()
        yield

    def _records(
        self, origin: Origin, records: Iterator[Record | InputError | None]
    ) -> Iterator[None]:
        for record in records:
            if record is None:
                yield
            elif isinstance(record, InputError):
                self.bad_record(record)
            else:
                if self._languages.is_auto:
                    self._languages.choose(record.text)
                own = Origin(origin.source, record.id, is_live=False)
                prose = self.prose(own, self._enter(own))
                yield from self._in_steps(prose, Passage(record.text, 0, 0))
                prose.close()
        yield

    def _typed_lines(self, origin: Origin, pieces: Iterator[str]) -> Iterator[None]:
        """Each is a document, as its writer waits for the answer and may change language."""
        for line in filter(None, self._items(Lines(origin.source), pieces)):
            typed = iter([Passage(line.text, 0, 0)])
            yield from self._text(origin._replace(is_live=False, start=line.start), typed)

    def _in_steps(self, prose: Prose, passage: Passage) -> Iterator[None]:
        """A record or a line may be far longer than a step."""
        text, start, end = passage
        while len(text) - (done := start - passage.start) > self._step:
            prose.take(Passage(text[done : done + self._step], start, start + self._step))
            start += self._step
            yield
        prose.take(Passage(text[done:], start, end) if done else passage)

    def _trees(self, origin: Origin, pieces: Iterator[str]) -> Iterator[None]:
        from stream_parser.formats.conllu_blocks import BlockReader
        from stream_parser.formats.given import GivenReader

        name, inputs, outlet = origin.source, self._inputs, self._outlet
        sentences = self._items(BlockReader(name) if inputs.unparsed else GivenReader(name), pieces)
        if not inputs.unparsed and self._languages.is_auto:
            sentences = self._chosen(sentences, origin.is_live)
        elif not inputs.unparsed:
            sentences = self._checked(name, sentences)
        self._enter(origin._replace(document=None))
        for sentence in sentences:
            if sentence is None:
                yield
            elif inputs.unparsed:
                comments = self._ids.identified(sentence.comments, outlet.number)
                outlet.add(encoded("\n".join([*comments, *map("\t".join, sentence.rows), "", ""])))
            elif inputs.unique_ids:
                comments = self._ids.identified(sentence.comments, outlet.number)
                outlet.add(sentence._replace(comments=tuple(comments)))
            else:
                outlet.add(sentence)
        yield

    def _checked(self, name: str, items: Iterator[Any]) -> Iterator[Any]:
        """The same items, with no delay. A warning comes once enough of them have been seen."""
        sample = ""
        for item in items:
            yield item
            sample += _sample_of(item)
            if len(sample) >= SAMPLE_LENGTH:
                break
        self._languages.check(name, sample)
        yield from items

    def _chosen(self, items: Iterator[Any], is_live: bool) -> Iterator[Any]:
        """The same items, after reading ahead to choose their language."""
        sample, held = "", list[Any]()
        try:
            for item in items:
                held.append(item)
                tried, sample = len(sample), sample + _sample_of(item)
                if is_live and (length := _plain_length(sample[:SAMPLE_LENGTH], tried)):
                    sample = sample[:length]
                    break
                if len(sample) >= SAMPLE_LENGTH or len(held) > MAX_SAMPLE_ITEMS:
                    break
        except InputError as fault:
            items = failing(fault)
        self._languages.choose(sample)
        return chain(held, items)


def kind_of(inputs: Inputs, name: str, pieces: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The kind of a file, and its text again."""
    if kind := inputs.input or input_of(name):
        return kind, pieces
    kind, pieces = sniffed(pieces)
    is_table = kind == "text" and inputs.text_field and name == source_name(STANDARD_INPUT)
    return "csv" if is_table else kind, pieces


def _sample_of(item: object) -> str:
    """The start of a passage; or that of a record or a sentence, as a line."""
    text: str = getattr(item, "text", "")[:SAMPLE_LENGTH]
    return text + "\n" if text and not isinstance(item, Passage) else text


def _plain_length(sample: str, start: int) -> int:
    """A stream cannot wait for a whole sample: it has enough at a line that leaves no doubt."""
    while start := sample.find("\n", start) + 1:
        if plain_language(sample[:start]):
            return start
    return 0
