# compiled in engine
"""The shape of a token: what sorts of character it is made of."""

import unicodedata
from typing import Final

from stream_parser.native import Char

SHAPE_NAMES = ("lower", "capitalised", "upper", "number", "code", "sign", "symbol")
LOWER: Final = 0
CAPITALISED: Final = 1
UPPER: Final = 2
NUMBER: Final = 3
CODE: Final = 4  # letters with digits or signs: an ordinal, a reference, an address
SIGN: Final = 5  # punctuation
SYMBOL: Final = 6
SHAPE_MASK: Final = 7

# Above the shape: whether the token has inner signs, then its length where that is short.
COMPOUND: Final = 8
LENGTH_UNIT: Final = 16
LONG_WORD: Final = 3
LONG_NUMBER: Final = 5


def shape_of(spelling: str) -> int:
    letters: int = 0
    capitals: int = 0
    digits: int = 0
    signs: int = 0
    character: Char
    for character in spelling:
        if "a" <= character <= "z":  # The others need Python's tables.
            letters += 1
        elif character.isalpha():
            letters += 1
            capitals += 1 if character.isupper() else 0
        elif character.isdigit():
            digits += 1
        elif character not in "-'. ":
            signs += 1
    length = len(spelling)
    compound = COMPOUND if letters + digits < length else 0
    if not letters:
        if digits:
            return NUMBER + compound + LENGTH_UNIT * min(length, LONG_NUMBER)
        return SIGN if unicodedata.category(spelling[0])[0] == "P" else SYMBOL
    if digits or signs:
        return CODE + compound + (LENGTH_UNIT if spelling[0].isdigit() else 0)
    shape: int = LOWER
    if capitals == letters and letters > 1:
        shape = UPPER
    elif capitals:
        shape = CAPITALISED
    return shape + compound + LENGTH_UNIT * min(letters, LONG_WORD)


def recased(word: str, shape: int) -> str:
    """A lower-case word with the capitals of a token of this shape."""
    if shape & SHAPE_MASK == UPPER:
        return word.upper()
    return word.capitalize() if shape & SHAPE_MASK == CAPITALISED else word
