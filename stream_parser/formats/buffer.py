# compiled in formats
"""Output in the making, as UTF-8."""

from collections.abc import Callable
from typing import Final, final

from stream_parser.native import Char, UInt8s, copy_bytes, cut_bytes

INITIAL_SIZE: Final = 1 << 14
NUMBER_SIZE: Final = 20
LARGEST_NUMBER: Final = (1 << 62) - 1
ASCII: Final = 128
ZERO: Final = 48
# Where in a text an ASCII character calls for `escape`.
AT_START: Final = 1
ANYWHERE: Final = 2


@final
class Buffer:
    """`escape` makes a text safe for the format. Beyond ASCII, it may change nothing printable."""

    _escape: Callable[[str], str]
    _special: UInt8s
    _bytes: UInt8s
    _storage: bytearray
    _size: int

    def __init__(self, escape: Callable[[str], str]) -> None:
        self._escape = escape
        self._special = bytearray([_where_special(chr(code), escape) for code in range(ASCII)])
        self._storage = bytearray(INITIAL_SIZE)
        self._bytes = self._storage
        self._size = 0

    def drain(self) -> bytes:
        """The output since the last call."""
        return self.cut_back(0)

    def size(self) -> int:
        return self._size

    def since(self, size: int) -> bytes:
        """What was put after the output had this size."""
        return cut_bytes(self._bytes, size, self._size - size)

    def cut_back(self, size: int) -> bytes:
        """The same, taken out."""
        written = self.since(size)
        self._size = size
        return written

    def byte(self, code: int) -> None:
        self._reserve(1)
        self._bytes[self._size] = code
        self._size += 1

    def put(self, piece: bytes) -> None:
        self._reserve(len(piece))
        copy_bytes(self._bytes, self._size, piece)
        self._size += len(piece)

    def number(self, value: int) -> None:
        """It may not be negative."""
        self._reserve(NUMBER_SIZE)
        target: UInt8s = self._bytes
        place = self._size
        value &= LARGEST_NUMBER  # The compiler then divides with no care for a sign.
        limit: int = 10
        while value >= limit:
            limit *= 10
            place += 1
        self._size = place + 1
        while value >= 10:
            target[place] = ZERO + value % 10
            value //= 10
            place -= 1
        target[place] = ZERO + value

    def text(self, text: str) -> None:
        if not self._put_if_plain(text):
            self.put(self._escape(text).encode("utf-8", "backslashreplace"))

    def _put_if_plain(self, text: str) -> bool:
        """Nearly every word needs no escape, and is encoded here with no object made."""
        self._reserve(3 * len(text))
        target: UInt8s = self._bytes
        special: UInt8s = self._special
        place = self._size
        level: int = AT_START
        character: Char
        for character in text:
            code: int = ord(character)
            if code < ASCII:
                if special[code] >= level:
                    return False
                target[place] = code
                place += 1
            elif code > 0xFFFF or not character.isprintable():
                return False
            elif code < 0x800:
                target[place] = 0xC0 | code >> 6
                target[place + 1] = 0x80 | code & 0x3F
                place += 2
            else:
                target[place] = 0xE0 | code >> 12
                target[place + 1] = 0x80 | code >> 6 & 0x3F
                target[place + 2] = 0x80 | code & 0x3F
                place += 3
            level = ANYWHERE
        self._size = place
        return True

    def _reserve(self, length: int) -> None:
        if self._size + length >= len(self._bytes):
            self._grow(length)

    def _grow(self, length: int) -> None:
        self._storage = self._storage + bytes(len(self._storage) + length)
        self._bytes = self._storage


def _where_special(character: str, escape: Callable[[str], str]) -> int:
    inner, initial = f"a{character}{character}a", f"{character}a"
    if escape(inner) != inner:
        return ANYWHERE
    return AT_START if escape(initial) != initial else 0
