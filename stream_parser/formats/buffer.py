# compiled in formats
"""Output in the making, as UTF-8."""

from collections.abc import Callable
from typing import Final, final

from stream_parser.native import Char, UInt8s, copy_bytes, cut_bytes, put_number

INITIAL_SIZE: Final = 1 << 14
NUMBER_SIZE: Final = 28
ASCII: Final = 128
# Where in a text an ASCII character calls for `escape`.
AT_START: Final = 1
ANYWHERE: Final = 2


@final
class Buffer:
    """`escape` makes a text safe for the format. Beyond ASCII, it may change nothing printable."""

    cells: UInt8s
    size: int
    _escape: Callable[[str], str]
    _special: UInt8s
    _storage: bytearray

    def __init__(self, escape: Callable[[str], str]) -> None:
        self._escape = escape
        self._special = bytearray([_where_special(chr(code), escape) for code in range(ASCII)])
        self._storage = bytearray(INITIAL_SIZE)
        self.cells = self._storage
        self.size = 0

    def drain(self) -> bytes:
        """The output since the last call."""
        return self.cut_back(0)

    def cut_back(self, size: int) -> bytes:
        """Take out what was put after the output had this size."""
        written = cut_bytes(self.cells, size, self.size - size)
        self.size = size
        return written

    def byte(self, code: int) -> None:
        self.reserve(1)
        self.cells[self.size] = code
        self.size += 1

    def put(self, piece: bytes) -> None:
        self.reserve(len(piece))
        copy_bytes(self.cells, self.size, piece)
        self.size += len(piece)

    def number(self, value: int) -> None:
        """It may not be negative."""
        self.reserve(NUMBER_SIZE)
        self.size += put_number(self.cells, self.size, value, 0) - 1

    def text(self, text: str) -> None:
        if not self._put_if_plain(text):
            self.put(self._escape(text).encode("utf-8", "backslashreplace"))

    def _put_if_plain(self, text: str) -> bool:
        """Nearly every word needs no escape, and is encoded here with no object made."""
        self.reserve(3 * len(text))
        target: UInt8s = self.cells
        special: UInt8s = self._special
        place = self.size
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
        self.size = place
        return True

    def reserve(self, length: int) -> None:
        if self.size + length >= len(self.cells):
            self._grow(length)

    def _grow(self, length: int) -> None:
        self._storage = self._storage + bytes(len(self._storage) + length)
        self.cells = self._storage


def _where_special(character: str, escape: Callable[[str], str]) -> int:
    inner, initial = f"a{character}{character}a", f"{character}a"
    if escape(inner) != inner:
        return ANYWHERE
    return AT_START if escape(initial) != initial else 0
