"""The escapes of `SpacesAfter`, `SpacesBefore` and `SpacesInToken` in MISC."""

import unicodedata
from functools import lru_cache

SHORT_ESCAPES = {" ": r"\s", "\t": r"\t", "\r": r"\r", "\n": r"\n", "|": r"\p", "\\": "\\\\"}
LONGEST_CACHED = 32


def escaped(text: str) -> bytes:
    return _escaped_once(text) if len(text) <= LONGEST_CACHED else _escape(text)


def _escape(text: str) -> bytes:
    # A CoNLL-U file is in NFC, so only ASCII is safe in a text that is not.
    is_composed = unicodedata.is_normalized("NFC", text)
    pieces = [
        SHORT_ESCAPES.get(character)
        or (character if _is_safe(character, is_composed) else _code_units(character))
        for character in text
    ]
    return "".join(pieces).encode("utf-8")


_escaped_once = lru_cache(maxsize=256)(_escape)


def _is_safe(character: str, is_composed: bool) -> bool:
    is_alone = character.isascii() or (is_composed and not unicodedata.combining(character))
    return is_alone and character.isprintable()


def _code_units(character: str) -> str:
    units = character.encode("utf-16-be", "surrogatepass").hex(" ", 2).upper().split()
    return "".join(f"\\u{unit}" for unit in units)
