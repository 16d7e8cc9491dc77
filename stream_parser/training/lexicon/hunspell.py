"""Reads a Hunspell dictionary: stems with flags, and the affixes that each flag stands for."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from stream_parser.errors import InputError


class Stem(NamedTuple):
    word: str
    flags: str


class Affix(NamedTuple):
    is_prefix: bool
    strip: str
    add: str
    flags: str  # of the word that it makes
    condition: re.Pattern[str]


class Dictionary:
    """A `.dic` file and the `.aff` file beside it, in UTF-8, with flags of one character."""

    def __init__(self, path: Path) -> None:
        self._affixes: dict[str, list[Affix]] = defaultdict(list)
        self._read_affixes(path.with_suffix(".aff"))
        entries = (line.split()[0].partition("/") for line in _lines(path)[1:] if line.strip())
        self.stems = [Stem(word, flags) for word, _, flags in entries if word]
        if not self.stems:
            raise InputError(f"{path}: no stems; expected a Hunspell .dic file")

    def affixed(self, stem: Stem, flags: str) -> Iterator[Stem]:
        """The words that those of `flags` which the stem has make of it."""
        word = stem.word
        for affix in (a for flag in stem.flags if flag in flags for a in self._affixes[flag]):
            if affix.is_prefix:
                if word.startswith(affix.strip) and affix.condition.match(word):
                    yield Stem(affix.add + word[len(affix.strip) :], stem.flags)
            elif word.endswith(affix.strip) and affix.condition.search(word):
                yield Stem(word[: len(word) - len(affix.strip)] + affix.add, affix.flags)

    def _read_affixes(self, path: Path) -> None:
        for number, line in enumerate(_lines(path), 1):
            columns = line.split()
            if columns[:1] == ["FLAG"] and columns[1:2] != ["UTF-8"]:
                raise InputError(f"{path}:{number}: only flags of one character can be read")
            if len(columns) > 4 and columns[0] in ("PFX", "SFX"):
                sort, flag, strip, added, condition = columns[:5]
                add, _, flags = added.partition("/")
                try:
                    pattern = re.compile(condition if sort == "PFX" else f"{condition}$")
                except re.error as error:
                    raise InputError(f"{path}:{number}: bad condition: {error}") from None
                affix = Affix(sort == "PFX", strip.strip("0"), add.strip("0"), flags, pattern)
                self._affixes[flag].append(affix)


def _lines(path: Path) -> list[str]:
    try:
        return path.read_text("utf-8-sig").splitlines()
    except (OSError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
