"""The kinds of input, and what cuts each into sentences and tokens for the analyser."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Protocol

from stream_parser.engine.analyser import Analyser
from stream_parser.errors import InputError, UsageError
from stream_parser.packs.pack import Pack
from stream_parser.text.prose import MarkupProse, Origin, Passage, Prose
from stream_parser.text.records.record import Fields, Record
from stream_parser.text.tokeniser import Tokeniser

# The ways to find sentences, and the kinds of file whose text has to be taken out first.
INPUTS = ("text", "lines", "conllu")
RECORDS = ("jsonl", "csv")
MARKUP = ("html", "markdown", "subtitles")
FILE_INPUTS = (*INPUTS, *RECORDS, *MARKUP)


class Reader(Protocol):
    """Reads one file, in pieces that may be cut anywhere."""

    def feed(self, text: str) -> None: ...

    def close(self) -> None: ...


class Extractor(Protocol):
    """Finds the passages, records or sentences of a file, in pieces that may be cut anywhere."""

    def feed(self, text: str) -> Iterable[Any]: ...

    def close(self) -> Iterable[Any]: ...


def open_reader(pack: Pack, analyser: Analyser, input: str, name: str) -> Reader:
    """`name` is what messages call the file."""
    check_input(input)
    origin = Origin(name, input=input)
    if input == "conllu":
        from stream_parser.formats.given import GivenSentences

        return GivenSentences(name, analyser)
    if input in MARKUP:
        prose = MarkupProse(pack.conventions, analyser, origin)
        return _Extracted(extractor_of(origin, Fields()), prose.take, prose.close)
    if input not in RECORDS:
        return Tokeniser(pack.conventions, analyser, input == "lines")

    def parse(record: Record | InputError) -> None:
        if isinstance(record, InputError):
            raise record
        prose = Prose(pack.conventions, analyser, Origin(name, record.id, is_live=False))
        prose.feed(record.text)
        prose.close()

    return _Extracted(extractor_of(origin, Fields()), parse, lambda: None)


def check_input(input: str) -> None:
    if input not in FILE_INPUTS:
        raise UsageError(f"unknown input {input!r}: choose from {', '.join(FILE_INPUTS)}")


def extractor_of(origin: Origin, fields: Fields) -> Extractor:
    """Each is imported on demand, to keep the start quick."""
    match origin.input:
        case "jsonl":
            from stream_parser.text.records.json_records import JsonRecords

            return JsonRecords(origin.source, fields)
        case "csv":
            from stream_parser.text.records.csv_records import CsvRecords

            return CsvRecords(origin.source, fields)
        case "html":
            from stream_parser.text.markup.html import HtmlText

            return HtmlText(origin.source)
        case "markdown":
            from stream_parser.text.markup.markdown import MarkdownText

            return MarkdownText(origin.source, origin.is_live)
        case "subtitles":
            from stream_parser.text.markup.subtitles import SubtitleText

            return SubtitleText(origin.source)
    return _PlainText()


class _PlainText:
    def feed(self, text: str) -> Iterator[Passage]:
        yield Passage(text, 0, 0)

    def close(self) -> Iterable[Passage]:
        return ()


class _Extracted:
    """Hands what an extractor finds to `take`."""

    def __init__(
        self, extractor: Extractor, take: Callable[[Any], None], end: Callable[[], None]
    ) -> None:
        self._extractor = extractor
        self._take = take
        self._end = end
        self._has_begun = False

    def feed(self, text: str) -> None:
        if text and not self._has_begun:
            self._has_begun, text = True, text.removeprefix("\ufeff")
        for item in self._extractor.feed(text):
            self._take(item)

    def close(self) -> None:
        try:
            for item in self._extractor.close():
                self._take(item)
        finally:
            self._end()
