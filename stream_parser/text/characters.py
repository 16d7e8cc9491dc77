# compiled in text
"""The kind of each Unicode character, worked out when it is first met."""

from typing import Final
from unicodedata import category

from stream_parser.text import kinds

CODE_POINTS: Final = 0x110000
APOSTROPHES = "'’‘ʼ´`＇"
HYPHENS = "-‐‑−"
# Their place tells which way these face, so that curly ones are cut just like straight ones.
QUOTES = '"“”＂'
_LISTED = {
    character: kind
    for characters, kind in [
        (APOSTROPHES, kinds.APOSTROPHE),
        (HYPHENS, kinds.HYPHEN),
        (".", kinds.PERIOD),
        (",", kinds.COMMA),
        ("…", kinds.ELLIPSIS),
        ("!?‼⁇⁈⁉‽。！？", kinds.EXCLAMATION),
        (":;", kinds.COLON),
        ("•‣⁃◦▪▫■□●○►▸➢➤", kinds.BULLET),
        ("„‚", kinds.OPEN_QUOTE),
        (QUOTES, kinds.QUOTE),
        ("°©®™", kinds.SYMBOL),
        # Skin tones.
        ("\U0001f3fb\U0001f3fc\U0001f3fd\U0001f3fe\U0001f3ff", kinds.MARK),
        # The grapheme joiner and the variation selectors.
        ("\u034f" + "".join(map(chr, range(0xFE00, 0xFE10))), kinds.INVISIBLE),
        ("\n\r\x85\u2028\u2029", kinds.LINE_BREAK),
    ]
    for character in characters
}
_BY_CATEGORY = {
    "Lu": kinds.UPPER,
    "Lt": kinds.UPPER,
    "Ll": kinds.LOWER,
    "Lm": kinds.LOWER,
    "Lo": kinds.LOWER,
    "Nl": kinds.UPPER,
    "No": kinds.LOWER,
    "Nd": kinds.DIGIT,
    "Mn": kinds.MARK,
    "Mc": kinds.MARK,
    "Me": kinds.MARK,
    "Cc": kinds.INVISIBLE,
    "Cf": kinds.INVISIBLE,
    "Pd": kinds.DASH,
    "Ps": kinds.OPEN_BRACKET,
    "Pe": kinds.CLOSE_BRACKET,
    "Pi": kinds.OPEN_QUOTE,
    "Pf": kinds.CLOSE_QUOTE,
    "So": kinds.PICTURE,
    "Cn": kinds.PICTURE,  # Most likely an emoji newer than this Python.
}
# Indexed by code point. Threads may share it: an entry only goes from UNKNOWN to its one value.
KINDS = bytearray(CODE_POINTS)


def classify(code: int) -> int:
    """The kind of a code point. Hot loops read KINDS, and come here on UNKNOWN."""
    kind: int = KINDS[code]
    if kind == kinds.UNKNOWN:
        character: str = chr(code)
        if character in _LISTED:
            kind = _LISTED[character]
        elif character.isspace():
            kind = kinds.SPACE
        else:
            kind = _BY_CATEGORY.get(category(character), kinds.SYMBOL)
        KINDS[code] = kind
    return kind
