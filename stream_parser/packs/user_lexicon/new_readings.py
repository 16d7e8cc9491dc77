"""Turns the rows of a lexicon file into readings, on the model of those that a pack has."""

from array import array
from collections.abc import Iterable
from difflib import get_close_matches
from functools import reduce
from operator import or_
from os.path import commonprefix
from typing import NoReturn

from stream_parser.engine.lexicon.reading_table import READING_CODE, READING_WIDTH
from stream_parser.engine.words import text_hash
from stream_parser.errors import InputError
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import LexiconRow


class NewReadings:
    """`table` and `suffixes` are the pack's, followed by the new ones."""

    def __init__(self, pack: Pack) -> None:
        self.table = array("q", pack.model.arrays["readings"])
        self.suffixes = list(pack.lexicon.suffixes)
        self._suffix_numbers = {suffix: number for number, suffix in enumerate(self.suffixes)}
        self._categories = pack.lexicon.categories
        self._features = pack.names.features
        self._offsets = {
            tuple(self.table[offset : offset + READING_CODE]): offset
            for offset in range(0, len(self.table), READING_WIDTH)
        }
        self._models = sorted({reading[:3] for reading in self._offsets})
        self._kinds: dict[tuple[str, tuple[str, ...]], tuple[int, int, int]] = {}

    def check(self, row: LexiconRow) -> tuple[int, int, int]:
        """The tag, the features, and the values that the word can agree with."""
        if (row.category, row.features) not in self._kinds:
            self._kinds[row.category, row.features] = self._kind(row)
        return self._kinds[row.category, row.features]

    def add(self, form: str, row: LexiconRow) -> int:
        """The offset in `table` of a checked row's reading, for this lower-case form."""
        shared = len(commonprefix([form, row.lemma]))
        strip, suffix = len(form) - shared, row.lemma[shared:]
        number = self._suffix_numbers.setdefault(suffix, len(self.suffixes))
        if number == len(self.suffixes):
            self.suffixes.append(suffix)
        reading = (*self._kinds[row.category, row.features], strip, number)
        if reading not in self._offsets:
            self._offsets[reading] = len(self.table)
            self.table.extend((*reading, text_hash(f"{row.features} {strip} {suffix}")))
        return self._offsets[reading]

    def _kind(self, row: LexiconRow) -> tuple[int, int, int]:
        features = self._mask(row)
        if row.category not in self._categories[1:]:
            _unknown(row, "category", row.category, self._categories[1:])
        wider = [
            (tag, own, agreement)
            for tag, own, agreement in self._models
            if self._categories[tag] == row.category and own & features == features
        ]
        models = [model for model in wider if model[1] == features] or wider
        if not models:
            raise InputError(f"{row.place}: no {row.category} of this language has these features")
        if len({tag for tag, _, _ in models}) > 1:
            example = self._example(models[0][1])
            raise InputError(f"{row.place}: this {row.category} needs more features, as {example}")
        return models[0][0], features, reduce(or_, (agreement for _, _, agreement in models))

    def _mask(self, row: LexiconRow) -> int:
        for feature in row.features:
            if feature not in self._features[1:]:
                _unknown(row, "feature", feature, self._features[1:])
        return sum({1 << self._features.index(feature) for feature in row.features})

    def _example(self, mask: int) -> str:
        return "|".join(sorted(name for bit, name in enumerate(self._features) if mask >> bit & 1))


def _unknown(row: LexiconRow, what: str, name: str, known: Iterable[str]) -> NoReturn:
    choices = sorted(set(known))
    close = get_close_matches(name, choices, n=1)
    remedy = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(choices)}"
    raise InputError(f"{row.place}: unknown {what} {name!r}; {remedy}")
