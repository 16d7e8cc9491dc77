"""Read a file of a corpus in parts.

Plain text and JSON Lines are only cut, which is quick. Any other file is tokenised here, as for
`parse --jobs`, since a worker could not start in the middle of it.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from attrs import evolve

from stream_parser.api.inputs import Inputs, Place, Reading, kind_of
from stream_parser.api.languages import SAMPLE_LENGTH, Languages
from stream_parser.corpus.cutting import TextCutter
from stream_parser.corpus.parallel.batches import BATCH_LENGTH, Batcher
from stream_parser.corpus.parts import OVERLONG, Part
from stream_parser.corpus.settings import Options
from stream_parser.errors import InputError
from stream_parser.text.bounds import MAX_GAP_LENGTH, MAX_RECORD_LENGTH, READ_SIZE
from stream_parser.text.decoder import decode
from stream_parser.text.prose import Origin, Prose
from stream_parser.text.recognition import input_of
from stream_parser.text.signatures import HEAD_SIZE, declared_encoding, expanded
from stream_parser.text.sink import TokenSink

PLAIN = ("text", "lines")
# An array, or an object that is laid out on several lines.
_NOT_LINES = re.compile(rb"(?:\xef\xbb\xbf)?\s*+(?:\[|\{\s*\n)")


def read_parts(
    folder: Path, name: str, languages: Languages, options: Options
) -> Iterator[tuple[Part, int]]:
    """Each part, with the bytes of the file read so far. What precedes a fault comes first."""
    try:
        with (folder / name).open("rb") as file:
            yield from ((part, file.tell()) for part in _parts(file, name, languages, options))
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from None


def _parts(file: BinaryIO, name: str, languages: Languages, options: Options) -> Iterator[Part]:
    # The plain kinds say how to cut the text of records too.
    is_json = options.input == "jsonl" or (
        input_of(name) == "jsonl" and options.input in (None, *PLAIN)
    )
    if is_json and not languages.is_auto and _is_json_lines(file, name, languages):
        return _record_parts(file, name, options.shard_size)
    inputs = Inputs(
        "jsonl" if is_json else options.input, None, options.text_field, options.id_field
    )
    kind, pieces = kind_of(inputs, name, decode(file, name, None if is_json else options.encoding))
    if kind in PLAIN and not languages.is_auto:
        return _text_parts(pieces, name, languages, options)
    languages.forget()  # The shards of a file must not depend on which files were read before.
    return _Tokenising(inputs._replace(input=kind), languages, options).parts(name, pieces)


def _text_parts(
    pieces: Iterator[str], name: str, languages: Languages, options: Options
) -> Iterator[Part]:
    """A part waits for the next, which starts with the rest of its white space."""
    conventions = languages.conventions(languages.current)
    cutter = TextCutter(conventions, options.input == "lines", options.shard_size)
    held, start, gap = Part(name, 0, 0, ""), 0, ""
    try:
        for text, is_cut_short in cutter.parts(pieces):
            spaces = text[: len(text) - len(text.lstrip())]
            held = evolve(held, after=(held.after + spaces)[:MAX_GAP_LENGTH])
            if spaces != text:
                if held.number:
                    yield held
                else:
                    languages.check(name, text)
                held, gap = Part(name, held.number + 1, start, text, is_cut_short, gap), ""
            gap = (gap + text[len(text.rstrip()) :])[:MAX_GAP_LENGTH]
            start += len(text)
    except InputError:
        yield from [held] if held.number else []
        raise
    yield from [held] if held.number else []


def _is_json_lines(file: BinaryIO, name: str, languages: Languages) -> bool:
    head = b""
    with suppress(InputError):  # The real reading will meet it again.
        head = next(_blocks(file, name), b"")
    file.seek(0)
    languages.check(name, head[:SAMPLE_LENGTH].decode("utf-8", "ignore"))
    return declared_encoding(head[:HEAD_SIZE]) in (None, "utf-8") and not _NOT_LINES.match(head)


def _blocks(file: BinaryIO, name: str) -> Iterator[bytes]:
    return expanded(iter(partial(file.read, READ_SIZE), b""), name)


def _record_parts(file: BinaryIO, name: str, size: int) -> Iterator[Part]:
    line = 1
    for number, data in enumerate(_whole_lines(_blocks(file, name), size), 1):
        yield Part(name, number, line, data)
        line += data.count(b"\n")


def _whole_lines(blocks: Iterator[bytes], size: int) -> Iterator[bytes]:
    """Runs of lines, each up to the first line end at or after `size` bytes."""
    data, length = bytearray(), 0  # `length` is that of the last line
    try:
        for block in blocks:
            first = block.find(b"\n") if b"\n" in block else len(block)
            if length + first > MAX_RECORD_LENGTH:
                data[data.rfind(b"\n") + 1 :] = OVERLONG
                block, length = block[first:], length + first
            length = len(block) - block.rfind(b"\n") - 1 + (0 if b"\n" in block else length)
            searched = len(data)
            data += block
            while end := data.find(b"\n", max(size - 1, searched)) + 1:
                yield bytes(data[:end])
                del data[:end]
                searched = 0
    except InputError:
        if end := data.rfind(b"\n") + 1:
            yield bytes(data[:end])
        raise
    if data:
        yield bytes(data)


class _Tokenising(Reading):
    """Reads one file. A part's `start` is 1 if it goes on with the document of the part before."""

    def __init__(self, inputs: Inputs, languages: Languages, options: Options) -> None:
        self._batcher = Batcher(by_document=True)
        self._options = options
        self._faults: list[str] = []
        self._count = 0
        self._last_place: Place | None = None
        super().__init__(inputs, languages, self._batcher, min(options.shard_size, BATCH_LENGTH))

    def parts(self, name: str, pieces: Iterator[str]) -> Iterator[Part]:
        try:
            for _ in self.file(Origin(name, name, is_live=False), pieces):
                if self.length >= self._options.shard_size:
                    self.length = 0
                    yield from self._part(name)
        except InputError:
            yield from self._part(name)
            raise
        yield from self._part(name)

    def bad_record(self, fault: InputError) -> None:
        self._faults.append(str(fault))

    def prose(self, origin: Origin, sink: TokenSink) -> Prose:
        """The ids of documents are left to the labels of the shard."""
        input = "lines" if self._options.input == "lines" else origin.input
        return super().prose(origin._replace(document=None, input=input), sink)

    def _part(self, name: str) -> Iterator[Part]:
        stretches, faults, self._faults = self._batcher.whole().stretches, self._faults, []
        if stretches or faults:
            goes_on = bool(stretches) and stretches[0].place == self._last_place
            self._last_place = stretches[-1].place if stretches else self._last_place
            self._count += 1
            yield Part(name, self._count, int(goes_on), stretches, faults=tuple(faults))
