"""Turns a pack's `[spelling]` settings into the facts and the keys that the engine reads."""

from collections.abc import Iterable
from typing import Any

from stream_parser.engine.lexicon import morphology as M

CONTEXTS = ("after", "not_after", "before", "not_before")


def spelling_facts(settings: dict[str, Any]) -> dict[str, Any]:
    letters = dict(settings["accents"])
    silent = settings.get("untelling", "")
    return {
        "letters": letters,
        "telling": "".join(one for one in "".join(letters.values()) if one not in silent),
        "without_twins": settings.get("without_twins", "").split(),
        "inclusive": settings.get("inclusive", "").split(),
        "plurals": _pairs(settings.get("plurals", "")),
        "endings": _pairs(settings.get("endings", "")),
        "shorthand": [_shorthand(rule) for rule in settings.get("shorthand", [])],
    }


def accent_keys(settings: dict[str, Any], words: Iterable[str]) -> list[int]:
    """A key for each start of a word that ends in an accented letter."""
    accented = set("".join(settings["accents"].values()))
    starts = {
        word[:end]
        for word in words
        if not word.isascii()
        for end, letter in enumerate(word, 1)
        if letter in accented
    }
    return [M.key_of(M.ACCENTED, start) for start in starts]


def _shorthand(rule: dict[str, Any]) -> dict[str, Any]:
    for key in sorted(rule.keys() - {"words", "doubtful", *CONTEXTS}):
        raise ValueError(f"unknown key spelling.shorthand.{key}")
    words = {short: full.replace("+", " ") for short, full in _pairs(rule["words"])}
    contexts = {key: rule.get(key, "").split() for key in CONTEXTS}
    return {"words": words, "doubtful": bool(rule.get("doubtful")), **contexts}


def _pairs(text: str) -> list[list[str]]:
    pairs = [item.split(">") for item in text.split()]
    for pair in pairs:
        if len(pair) != 2 or not pair[1].strip("+"):
            raise ValueError(f"{'>'.join(pair)!r} in [spelling] must be written typed>listed")
    return pairs
