"""Find the files of a corpus, and read each in parts."""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO

from attrs import frozen

from stream_parser.corpus.cutting import TextCutter
from stream_parser.corpus.settings import EXTENSIONS, Options
from stream_parser.errors import InputError
from stream_parser.text.bounds import READ_SIZE
from stream_parser.text.conventions import Conventions
from stream_parser.text.decoder import decode
from stream_parser.text.signatures import expanded

_RECORDS = re.compile(r"\.(jsonl?|ndjson)(\.(gz|bz2|xz))?\Z", re.IGNORECASE)


@frozen
class Source:
    """`name` is the path below the corpus's folder."""

    name: str
    size: int
    modified: int


@frozen
class Part:
    """Text from the offset `start`, or JSON lines as bytes from the line `start`."""

    source: str
    number: int
    start: int
    content: str | bytes
    is_cut_short: bool = False

    def digest(self) -> str:
        content = self.content
        data = content.encode("utf-8", "surrogatepass") if isinstance(content, str) else content
        digest = hashlib.sha256(f"{self.start} {self.is_cut_short} ".encode())
        digest.update(data)
        return digest.hexdigest()


def shard_name(source: str, number: int, options: Options) -> str:
    return f"{source}.{number:05}.{EXTENSIONS[options.format]}"


def find_sources(folder: Path, report: Callable[[str], None], below: str = "") -> Iterator[Source]:
    """Every file that is not hidden, in a fixed order. Links to folders are not followed."""
    try:
        entries = sorted(os.scandir(folder / below), key=lambda entry: entry.name)
    except OSError as error:
        report(f"{below or folder}: cannot read: {error.strerror}")
        return
    for entry in entries:
        name = below + entry.name
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from find_sources(folder, report, f"{name}/")
        elif os.path.isfile(entry):  # noqa: PTH113, as it never raises
            status = entry.stat()
            yield Source(name, status.st_size, status.st_mtime_ns)
        else:
            report(f"{name}: not a regular file, nor a link to one")


def read_parts(
    folder: Path, name: str, conventions: Conventions, options: Options
) -> Iterator[tuple[Part, int]]:
    """Each part, with the bytes of the file read so far. What precedes a fault comes first."""
    try:
        with (folder / name).open("rb") as file:
            if _RECORDS.search(name):
                parts = _record_parts(file, name, options.shard_size)
            else:
                parts = _text_parts(file, name, conventions, options)
            yield from ((part, file.tell()) for part in parts)
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from None


def _text_parts(
    file: BinaryIO, name: str, conventions: Conventions, options: Options
) -> Iterator[Part]:
    cutter = TextCutter(conventions, options.input == "lines", options.shard_size)
    number, start = 1, 0
    for text, is_cut_short in cutter.parts(decode(file, name, options.encoding)):
        if text.strip():
            yield Part(name, number, start, text, is_cut_short)
            number += 1
        start += len(text)


def _record_parts(file: BinaryIO, name: str, size: int) -> Iterator[Part]:
    line = 1
    blocks = expanded(iter(partial(file.read, READ_SIZE), b""), name)
    for number, data in enumerate(_whole_lines(blocks, size), 1):
        yield Part(name, number, line, data)
        line += data.count(b"\n")


def _whole_lines(blocks: Iterator[bytes], size: int) -> Iterator[bytes]:
    """Runs of lines, each up to the first line end at or after `size` bytes."""
    data = bytearray()
    try:
        for block in blocks:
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
