"""Turn a stream of bytes into text as it arrives."""

import codecs
from collections.abc import Iterator
from typing import BinaryIO

from stream_parser.errors import InputError, UsageError
from stream_parser.text import detection, signatures
from stream_parser.text.bounds import READ_SIZE


def decode(stream: BinaryIO, name: str, encoding: str | None) -> Iterator[str]:
    """The text of a stream in pieces, less its byte-order mark; None detects the encoding.

    All the text before a fault is yielded before InputError is raised.
    """
    check_encoding(encoding)
    return _Decoding(name).text(_read_blocks(stream, name), encoding)


def check_encoding(encoding: str | None) -> None:
    if encoding is None:
        return
    try:
        "".encode(encoding)  # Unlike a plain look-up, this refuses codecs such as base64.
    except (LookupError, ValueError):
        raise UsageError(
            f"unknown encoding {encoding!r}; --encoding takes a Python codec, "
            "such as utf-8, windows-1252 or utf-16"
        ) from None


def _read_blocks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    read = getattr(stream, "read1", stream.read)
    try:
        while block := read(READ_SIZE):
            yield block
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror or error}") from None


class _Decoding:
    """Decodes one stream, and counts its lines and bytes so as to place a fault."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._line = 1
        self._bytes = 0
        self._last_character = ""

    def text(self, blocks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
        head, blocks = signatures.peek(signatures.expanded(blocks, self._name))
        signatures.refuse_binary(head, self._name)
        encoding = encoding or signatures.declared_encoding(head)
        try:
            for piece in self._decode(blocks, encoding) if encoding else self._detect(blocks):
                if text := self._count(piece):
                    yield text
        except detection.SuspectBytesError as error:
            raise self._fault(str(error)) from None

    def _detect(self, blocks: Iterator[bytes]) -> Iterator[str]:
        """ASCII reads the same either way, so the choice waits for the first other byte."""
        blocks = detection.without_early_zero(blocks)
        for block in blocks:
            length = detection.ascii_length(block)
            self._bytes += length
            yield block[:length].decode("ascii")
            if length < len(block):
                before = self._last_character.encode("ascii") or b" "
                encoding, rest = detection.choose(before, block[length:], blocks)
                yield from self._decode(rest, encoding)
                return

    def _decode(self, blocks: Iterator[bytes], encoding: str) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            for block in blocks:
                yield from self._decode_block(decoder, block)
            yield decoder.decode(b"", True)
        except UnicodeDecodeError as error:
            self._bytes -= len(error.object) - error.start
            byte = error.object[error.start : error.start + 1].hex().upper()
            raise self._fault(f"byte 0x{byte} is not valid {encoding} here") from None
        except UnicodeError as error:
            raise self._fault(f"not valid {encoding}: {error}") from None

    def _decode_block(self, decoder: codecs.IncrementalDecoder, block: bytes) -> Iterator[str]:
        state = decoder.getstate()
        try:
            text = decoder.decode(block)
        except UnicodeError:
            # Again, a byte at a time, to save the text before the fault.
            decoder.setstate(state)
            for index in range(len(block)):
                self._bytes += 1
                yield decoder.decode(block[index : index + 1])
        else:
            self._bytes += len(block)
            yield text

    def _count(self, piece: str) -> str:
        """Note the lines of a piece, and take the byte-order mark off the first."""
        self._line += piece.count("\n")
        if "\r" in piece:
            self._line += piece.count("\r") - piece.count("\r\n")
        self._line -= self._last_character == "\r" and piece.startswith("\n")
        is_first = not self._last_character
        self._last_character = piece[-1:] or self._last_character
        return piece.removeprefix("\ufeff") if is_first else piece

    def _fault(self, cause: str) -> InputError:
        return InputError(
            f"{self._name}: line {self._line}, byte offset {self._bytes}: {cause}. "
            "Name the encoding with --encoding, or mend the file if it mixes several."
        )
