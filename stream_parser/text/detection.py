"""Tell UTF-8 from Windows-1252 in a stream that does not say which it is."""

import re
from collections.abc import Iterator
from itertools import chain

from stream_parser.text.bounds import MAX_UNDECIDED_BYTES

UTF8 = "utf-8"
# Also reads Latin-1, which differs only by control characters that no text holds.
LEGACY = "windows-1252"
# A zero byte this early means a binary file; later it is a stray character.
BINARY_WINDOW = 512
_NON_ASCII = re.compile(rb"[\x80-\xff]")
# An accented letter before a no-break space, a quote or an ellipsis can be valid UTF-8 by chance.
_SIGNS = rb"[\xa0\xbb\x85\x92\x94]"
_EITHER = re.compile(rb"(?:[\xc7-\xcb]|\xe0[\xa0\xbb]|[\xe7-\xeb]%b)%b" % (_SIGNS, _SIGNS))
_LIKELY_SIGNS = b"\xa0\xbb\x85"
# Bytes that betray another encoding in text taken for Windows-1252.
_FOREIGN = re.compile(
    rb"(?P<utf8>\xc3[\x80-\xbf]|\xc2[\xa0-\xbf]|\xc5[\x92\x93]|\xe2[\x80\x82][\x80-\xbf])"
    rb"|(?<=[a-z])[\x82\x83\x87\x88\x8a\x8e]|[\xbc\xbd][ui]"
)
_FOREIGN_STARTS = (b"\xe2\x80", b"\xe2\x82", b"\xe2", b"\xc2", b"\xc3", b"\xc5", b"\xbc", b"\xbd")


class SuspectBytesError(Exception):
    """The bytes that follow those passed on would decode, but surely to the wrong text."""


def without_early_zero(blocks: Iterator[bytes]) -> Iterator[bytes]:
    room = BINARY_WINDOW
    for block in blocks:
        if room > 0 and (zero := block.find(0, 0, room)) >= 0:
            yield block[:zero]
            raise SuspectBytesError("a zero byte, so this looks like a binary file and not text")
        room -= len(block)
        yield block


def choose(before: bytes, start: bytes, blocks: Iterator[bytes]) -> tuple[str, Iterator[bytes]]:
    """The encoding of a stream from its first byte that is not ASCII, and that stream again.

    `before` is the one byte that precedes `start`.
    """
    while (encoding := _decide(start[:MAX_UNDECIDED_BYTES])) is None:
        block = next(blocks, None) if len(start) < MAX_UNDECIDED_BYTES else None
        if block is None:
            is_legacy = not _EITHER.match(start) or start[1] in _LIKELY_SIGNS
            encoding = LEGACY if is_legacy else UTF8
            break
        start += block
    blocks = chain([start], blocks)
    return encoding, (blocks if encoding == UTF8 else _only_legacy(before, blocks))


def ascii_length(block: bytes) -> int:
    found = None if block.isascii() else _NON_ASCII.search(block)
    return found.start() if found else len(block)


def _decide(data: bytes) -> str | None:
    """Go by the first character that reads well in one encoding only; None if there is none yet."""
    position = 0
    while found := _NON_ASCII.search(data, position):
        if either := _EITHER.match(data, found.start()):
            position = either.end()
            continue
        try:
            data[found.start() : found.start() + 4].decode(UTF8)
        except UnicodeDecodeError as error:
            if error.start == 0:
                return None if error.reason == "unexpected end of data" else LEGACY
        return UTF8
    return None


def _only_legacy(before: bytes, blocks: Iterator[bytes]) -> Iterator[bytes]:
    """Pass blocks on up to the first sign of another encoding."""
    held = b""
    for block in blocks:
        data = before + held + block
        if found := _FOREIGN.search(data, 1):
            yield data[1 : found.start()]
            other = "UTF-8" if found["utf8"] else "a DOS, Mac or Latin-9 code page"
            raise SuspectBytesError(
                f"the text was read as {LEGACY}, but here it looks like {other}"
            )
        held = next((start for start in _FOREIGN_STARTS if data.endswith(start, 1)), b"")
        end = len(data) - len(held)
        before = data[end - 1 : end]
        yield data[1:end]
    yield held
