"""What the first bytes of a stream say about it: compressed, not text, or in a wide encoding."""

import codecs
import io
from collections.abc import Iterator
from importlib import import_module
from itertools import chain
from typing import Any

from stream_parser.errors import InputError
from stream_parser.text.bounds import READ_SIZE

HEAD_SIZE = 4
_COMPRESSIONS = {
    b"\x1f\x8b": "gzip",
    b"\xfd7zX": "lzma",
    **{b"BZh%d" % level: "bz2" for level in range(1, 10)},
}
_NOT_TEXT = {
    b"%PDF": "a PDF file",
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"{\\rt": "an RTF document",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\x7fELF": "a program",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
}
# UTF-32 comes first, as its mark starts like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def peek(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The head of a stream, and the whole stream again. A short first line is not kept waiting."""
    seen = b""
    for block in blocks:
        seen += block
        if len(seen) >= HEAD_SIZE or b"\n" in seen[1:]:
            break
    line_end = seen.find(b"\n", 1, HEAD_SIZE)
    return seen[: HEAD_SIZE if line_end < 0 else line_end + 1], chain([seen], blocks)


def expanded(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """The bytes of a stream, decompressed if they need it."""
    head, blocks = peek(blocks)
    module = _look_up(head, _COMPRESSIONS)
    return blocks if module is None else _decompress(blocks, module, name)


def refuse_binary(head: bytes, name: str) -> None:
    if what := _look_up(head, _NOT_TEXT):
        raise InputError(f"{name}: this is {what}, not plain text; extract its text first")


def declared_encoding(head: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes of UTF-16 without one."""
    if marked := _look_up(head, _MARKS):
        return marked
    if (0 in head[0::2]) == (0 in head[1::2]):
        return None
    return "utf-16-be" if 0 in head[0::2] else "utf-16-le"


def _look_up(head: bytes, table: dict[bytes, str]) -> str | None:
    return next((value for start, value in table.items() if head.startswith(start)), None)


def _decompress(blocks: Iterator[bytes], module: str, name: str) -> Iterator[bytes]:
    library = import_module(module)
    damage = (
        EOFError,
        OSError,
        import_module("zlib").error,
        getattr(library, "LZMAError", OSError),
    )
    try:
        with library.open(io.BufferedReader(_BlockReader(blocks))) as stream:
            while block := stream.read1(READ_SIZE):
                yield block
    except damage as error:
        raise InputError(f"{name}: the compressed data is damaged or cut short: {error}") from None


class _BlockReader(io.RawIOBase):
    """Blocks as the file that the compression libraries want."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._rest = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        block = self._rest or next(self._blocks, b"")
        size = min(len(block), len(buffer))
        buffer[:size], self._rest = block[:size], block[size:]
        return size
