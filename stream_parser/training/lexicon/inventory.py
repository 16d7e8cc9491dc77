"""Numbers a language's tags, features, readings and paradigms as they are met."""

import os
from collections.abc import Iterable
from typing import Any

from stream_parser.engine.bounds import MAX_SYMBOLS
from stream_parser.engine.lexicon.reading_table import AS_SPELLED, READING_TAG, READING_WIDTH
from stream_parser.engine.words import text_hash
from stream_parser.errors import PackError

Reading = tuple[int, tuple[str, ...], int, str]  # tag, features, letters to strip, suffix to add


def mask_of(names: list[str], wanted: Iterable[str]) -> int:
    """A bit for each wanted name, at its place in `names`. An unknown one is a ValueError."""
    return sum(1 << names.index(name) for name in set(wanted))


class Inventory:
    def __init__(self, settings: dict[str, Any]) -> None:
        self.tags = ["", *settings["tags"]]
        patterns = [pattern.split() for pattern in settings["tags"].values()]
        self.categories = ["_", *(pattern[0] for pattern in patterns)]
        self._required = [frozenset(), *(frozenset(pattern[1:]) for pattern in patterns)]
        self._agreeing = settings["agreement"]["features"]
        self._defaults = settings["agreement"]["defaults"]
        self.features = [""]
        self.suffixes: dict[str, int] = {}
        self.readings: dict[Reading, int] = {}
        self.paradigms: list[int] = []
        self._paradigm_offsets: dict[tuple[int, ...], int] = {}
        self._tag_cache: dict[tuple[str, tuple[str, ...]], int] = {}
        self._by_offset: list[Reading] = []

    def tag_of(self, upos: str, features: tuple[str, ...]) -> int:
        """The first tag whose category and features the word has; 0 if there is none."""
        if (upos, features) not in self._tag_cache:
            self._tag_cache[upos, features] = next(
                (
                    tag
                    for tag, category in enumerate(self.categories)
                    if category == upos and self._required[tag] <= set(features)
                ),
                0,
            )
        return self._tag_cache[upos, features]

    def reading(self, word: str, lemma: str | None, upos: str, features: tuple[str, ...]) -> int:
        """With no lemma, the lemma is the word as it is spelled."""
        tag = self.tag_of(upos, features)
        if not tag:
            raise PackError(f"no tag of training.toml fits {word!r}: {upos} {' '.join(features)}")
        shared = len(os.path.commonprefix([word, lemma or ""]))
        key = (tag, features, len(word) - shared, lemma[shared:]) if lemma else None
        reading = key or (tag, features, AS_SPELLED, "")
        if reading not in self.readings:
            self.readings[reading] = len(self.readings) * READING_WIDTH
            self._by_offset.append(reading)
            self.suffixes.setdefault(reading[3], len(self.suffixes))
            self.features += [feature for feature in features if feature not in self.features]
        return self.readings[reading]

    def describe(self, offset: int) -> Reading:
        return self._by_offset[offset // READING_WIDTH]

    def tag(self, offset: int) -> int:
        return self.describe(offset)[READING_TAG]

    def paradigm(self, readings: Iterable[int]) -> int:
        members = tuple(dict.fromkeys(readings))
        if members not in self._paradigm_offsets:
            self._paradigm_offsets[members] = len(self.paradigms)
            self.paradigms += [len(members), *members]
        return self._paradigm_offsets[members]

    def reading_table(self) -> list[int]:
        if max(len(self.features), len(self.tags)) > MAX_SYMBOLS:
            raise PackError(f"a pack holds at most {MAX_SYMBOLS} tags, and as many feature values")
        table = []
        for tag, features, strip, suffix in self.readings:
            code = text_hash(f"{' '.join(features)} {strip} {suffix}") >> 8
            agreement = self._agreement(tag, features)
            table += [tag, self._mask(features), agreement, strip, self.suffixes[suffix], code]
        return table

    def _agreement(self, tag: int, features: tuple[str, ...]) -> int:
        """A word that lacks an agreeing feature has its default, or else agrees with any value."""
        mask = 0
        for name in self._agreeing:
            for values in (features, self._defaults.get(self.tags[tag], ()), self.features):
                if found := self._mask(value for value in values if value.startswith(f"{name}=")):
                    mask |= found
                    break
        return mask

    def _mask(self, features: Iterable[str]) -> int:
        return mask_of(self.features, (name for name in features if name in self.features))
