"""Gives a word the lemma and features of the reading that the teacher finds most probable."""

import math
from functools import lru_cache
from typing import NamedTuple

from stream_parser.packs.pack import Pack
from stream_parser.teacher.vocabulary import ABSENT, Vocabulary
from stream_parser.text.spelling import clean

CACHED_FORMS = 100_000
LEMMA_WEIGHT = 0.5


class Reading(NamedTuple):
    lemma: str
    features: dict[str, str]
    values: list[int]
    prior: float


class ReadingChooser:
    """The pack says what a form can be, which a teacher cannot know of a rare one."""

    def __init__(self, pack: Pack, vocabulary: Vocabulary) -> None:
        self._pack = pack
        self._vocabulary = vocabulary
        self._values = {name: list(values) for name, values in vocabulary.features.items()}
        self._readings = lru_cache(CACHED_FORMS)(self._look_up)

    def choose(self, form: str, upos: str, scores: list[list[float]]) -> tuple[str, dict[str, str]]:
        """`scores` has those of each feature's values."""
        readings = self._readings(form, upos)
        if not readings:
            rows = zip(self._values.items(), scores, strict=False)
            best = {name: values[row.index(max(row))] for (name, values), row in rows}
            lemma = clean(form) if upos == "PROPN" else clean(form).lower()
            return lemma, {name: value for name, value in best.items() if value != ABSENT}
        chosen = max(
            readings, key=lambda one: one.prior + sum(map(list.__getitem__, scores, one.values))
        )
        return chosen.lemma, chosen.features

    def _look_up(self, form: str, upos: str) -> list[Reading]:
        lexicon, vocabulary = self._pack.lexicon, self._vocabulary
        lexeme = lexicon.lexeme(form)
        readings = []
        for choice in range(len(lexeme.readings)):
            entry = lexicon.entry(lexeme, choice)
            if lexicon.categories[entry.tag] == upos:
                features = self._pack.names.describe(entry.features)
                prior = LEMMA_WEIGHT * math.log1p(vocabulary.lemmas.get(entry.lemma, 0))
                readings.append(Reading(entry.lemma, features, vocabulary.values(features), prior))
        return readings
