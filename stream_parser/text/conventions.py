"""What the tokeniser knows of a language: the checked contents of a pack's text.toml."""

import re
from collections.abc import Mapping
from typing import Any, NoReturn

from stream_parser.errors import PackError
from stream_parser.text import kinds
from stream_parser.text.lists import NAMES, Lists
from stream_parser.text.spelling import clean

FORMAT = 2
_LISTS = {
    "tokens": (
        *("elisions", "elide_before", "clitics", "syllables", "whole", "fixed", "suffixes"),
        *("inclusive", "emphasis", "units", "prefixes", "genitives", "thousands"),
    ),
    "abbreviations": ("titles", "plain", "doubtful"),
    "sentences": ("starters", "joiners", "openers", "headline_words", "stops", "dashes"),
}
_ABBREVIATION_KINDS = {
    "titles": kinds.TITLE,
    "plain": kinds.ABBREVIATION,
    "doubtful": kinds.DOUBTFUL,
}
# Every repeat that can fail is bounded, so no match backtracks far.
_URL_START = r"[a-z]{2,12}://|mailto:|www\.|(?:[\w-]{1,63}\.){1,4}[a-z]{2,6}/"
_URL_REST = r"""(?:[^\s<>"«»“”()\[\]]|\([^\s()]{0,99}\))*(?<![.,;:!?…'’])"""
_EMAIL = r"\w[\w.+-]{0,63}@[\w-]{1,63}(?:\.[\w-]{1,63})+"
_HANDLE = r"(?<!\w)[@#]\w*[^\W\d]\w*"
_USUAL_SIGNS = "()\"«».,'-"


class Conventions:
    """Immutable. Words are held in their clean spelling and, abbreviations aside, in lower case."""

    lists: Lists
    inclusive: frozenset[str]
    prefixes: frozenset[str]
    thousands: frozenset[str]
    joiners: frozenset[str]
    openers: frozenset[str]
    headline_words: frozenset[str]
    stops: frozenset[str]
    dashes: frozenset[str]
    abbreviations: Mapping[str, int]
    # A regular expression for the tokens that hold unusual signs: addresses and fixed forms.
    rare_shapes: str
    # Whatever it matches holds one of these characters.
    telling_signs: str

    def __init__(self, settings: Mapping[str, Any]) -> None:
        lists = _checked_lists(settings)
        for name in self.__annotations__.keys() & lists.keys():
            vars(self)[name] = frozenset(word.lower() for word in lists[name])
        vars(self).update(abbreviations=_abbreviations(lists), rare_shapes=_shapes(lists["fixed"]))
        lists["abbreviations"] = list(self.abbreviations)
        searched = Lists([frozenset(map(str.lower, lists[name])) for name in NAMES])
        vars(self).update(telling_signs=_telling_signs(lists["fixed"]), lists=searched)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("Conventions are immutable")


def _abbreviations(lists: dict[str, list[str]]) -> dict[str, int]:
    """Each abbreviation also counts capitalised and in capitals."""
    found = {}
    for name, kind in _ABBREVIATION_KINDS.items():
        for word in lists[name]:
            if len(word) < 2 or not word.endswith("."):
                _refuse(f"{word!r} in abbreviations.{name} must be a word and a period")
            found[word] = kind
            if len(word) > 2:  # A lone capital is an initial.
                found.setdefault(word[0].upper() + word[1:], kind)
                found.setdefault(word.upper(), kind)
    return found


def _shapes(fixed: list[str]) -> str:
    forms = [
        re.escape(form) + (r"(?![^\W\d])" if form[0].isalnum() else r"(?!\w)")
        for form in sorted(fixed, key=len, reverse=True)
    ]
    return "(?i)" + "|".join([f"(?:{_URL_START}){_URL_REST}", _EMAIL, _HANDLE, *forms])


def _telling_signs(fixed: list[str]) -> str:
    """Those of addresses, and the least usual sign of each fixed form."""
    signs = set("/:@#wW")
    for form in fixed:
        sign = min(form, key=lambda one: (one.isalnum(), one not in signs, one in _USUAL_SIGNS))
        signs |= {sign, sign.swapcase()}
    return "".join(sorted(signs))


def _checked_lists(settings: Mapping[str, Any]) -> dict[str, list[str]]:
    if settings.get("format") not in range(1, FORMAT + 1):
        _refuse(f"format is {settings.get('format')!r}, but this version reads 1 to {FORMAT}")
    for section in sorted(settings.keys() - _LISTS.keys() - {"format"}):
        _refuse(f"unknown section {section!r}; the sections are {', '.join(_LISTS)}")
    lists: dict[str, list[str]] = {}
    for section, names in _LISTS.items():
        table = settings.get(section, {})
        if not isinstance(table, dict):
            _refuse(f"{section} must be a table")
        for name in sorted(table.keys() - set(names)):
            _refuse(f"unknown key {section}.{name}; the keys are {', '.join(names)}")
        lists |= {name: _words(table.get(name, ""), f"{section}.{name}") for name in names}
    return lists


def _words(value: object, name: str) -> list[str]:
    if not isinstance(value, str):
        _refuse(f"{name} must be a string of words with spaces between them")
    return [clean(word) for word in value.split()]


def _refuse(cause: str) -> NoReturn:
    raise PackError(f"text.toml: {cause}")
