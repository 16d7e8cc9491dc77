# compiled in text
"""The two regular spellings of a token that was typed in any way."""

from typing import Final
from unicodedata import normalize

from stream_parser.text import kinds
from stream_parser.text.characters import APOSTROPHES, HYPHENS, QUOTES, classify

SPACE: Final = 0x20
BACKTICK: Final = 0x60
DELETE: Final = 0x7F
NO_BREAK_SPACE: Final = 0xA0
SOFT_HYPHEN: Final = 0xAD
ACUTE_ACCENT: Final = 0xB4
FIRST_MODIFIER: Final = 0x2B0
FIRST_GREEK: Final = 0x388
LAST_CYRILLIC: Final = 0x482
EN_DASH: Final = 0x2013
EM_DASH: Final = 0x2014
CURLY_APOSTROPHE: Final = 0x2019
ELLIPSIS: Final = 0x2026
EURO: Final = 0x20AC
FIRST_SURROGATE: Final = 0xD800
LAST_SURROGATE: Final = 0xDFFF
REPLACEMENT = "\ufffd"
_PLAIN = str.maketrans(
    dict.fromkeys(APOSTROPHES, "'")
    | dict.fromkeys(HYPHENS, "-")
    | dict.fromkeys(QUOTES, '"')
    | {ligature: normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬅﬆ"}
)


def clean(form: str) -> str:
    """The spelling for look-up and lemmas: NFC, plain signs, nothing invisible, case kept."""
    code: int
    curly: bool = False
    for character in form:
        code = ord(character)
        if code == CURLY_APOSTROPHE:
            curly = True
        elif not _is_ordinary(code):
            return _clean_slowly(form)
    return form.replace("’", "'") if curly else form


def printed(form: str) -> str:
    """The spelling for CoNLL-U: NFC, with inner white space as one space."""
    code: int
    for character in form:
        code = ord(character)
        if code != CURLY_APOSTROPHE and not _is_ordinary(code):
            return _print_slowly(form)
    return form


def _is_ordinary(code: int) -> bool:
    """Whether both spellings keep this character, given only others like it."""
    if BACKTICK < code < DELETE:
        return True
    if code < FIRST_MODIFIER:
        is_sign = code > NO_BREAK_SPACE and code != SOFT_HYPHEN and code != ACUTE_ACCENT
        return is_sign or SPACE < code < BACKTICK
    return FIRST_GREEK <= code <= LAST_CYRILLIC or code in (EN_DASH, EM_DASH, ELLIPSIS, EURO)


def _clean_slowly(form: str) -> str:
    # A space after a hyphen is where a wrapped line cut a compound.
    visible: str = " ".join(_visible(form).translate(_PLAIN).split()).replace("- ", "-")
    return _composed(visible) if visible else _print_slowly(form)


def _print_slowly(form: str) -> str:
    parts: list[str] = form.split()
    # CoNLL-U forbids a space in an amalgam, so none may follow a stray invisible character.
    while len(parts) > 1 and not _visible(parts[0]):
        parts[0] += parts.pop(1)
    return _composed(" ".join(parts)) or "_"


def _visible(form: str) -> str:
    return "".join([each for each in form if classify(ord(each)) != kinds.INVISIBLE])


def _composed(form: str) -> str:
    """NFC, without the lone surrogates that UTF-8 cannot hold."""
    for character in form:
        if FIRST_SURROGATE <= ord(character) <= LAST_SURROGATE:
            form = form.replace(character, REPLACEMENT)
    return normalize("NFC", form)
