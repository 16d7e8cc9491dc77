"""Expands a spelling dictionary into a base of forms, as a pack's `[base]` settings direct.

Such a dictionary names no category. Flags and endings suggest them, with rough frequencies.
"""

import re
from collections.abc import Iterator
from typing import Any

from stream_parser.training.lexicon.bases import Form
from stream_parser.training.lexicon.conjugations import Conjugations
from stream_parser.training.lexicon.hunspell import Dictionary, Stem

Weighted = tuple[Form, int]
MAX_DOUBLINGS = 8


class StemExpander:
    def __init__(self, dictionary: Dictionary, settings: dict[str, Any]) -> None:
        self.dictionary = dictionary
        self.settings = settings
        self.flags: dict[str, str] = settings["flags"]
        self.conjugations = Conjugations(settings)
        self.words = {stem.word for stem in dictionary.stems}
        self.classes = [(re.compile(one["pattern"]), one) for one in settings["classes"]]
        self.genders = [(re.compile(p), gender) for p, gender in settings["genders"].items()]

    def forms(self) -> Iterator[Weighted]:
        skipped = self.settings["skipped"].split()
        for stem in self._stems():
            if f"{stem.word}/{stem.flags}" in skipped:
                continue
            if not stem.word.islower():
                yield Form(stem.word, stem.word, "PROPN", ()), 1
            elif self._has(stem, "conjugation"):
                yield from self._verb(stem)
            else:
                yield from self._other(stem)
        for lemma, rows in self.settings["irregular"].items():
            for form, readings in self.conjugations.table(rows).items():
                for features in readings:
                    yield Form(form, lemma, "VERB", features), 1 << MAX_DOUBLINGS
            yield from self._added(lemma)

    def _stems(self) -> Iterator[Stem]:
        affixed = self.dictionary.affixed
        for listed in self.dictionary.stems:
            for stem in (listed, *affixed(listed, self.flags["prefix"])):
                yield stem
                yield from affixed(stem, self.flags["derivation"])

    def _has(self, stem: Stem, use: str) -> bool:
        return any(flag in self.flags[use] for flag in stem.flags)

    def _inflected(self, stem: Stem, use: str) -> list[str]:
        return [one.word for one in self.dictionary.affixed(stem, self.flags[use])]

    def _verb(self, stem: Stem) -> Iterator[Weighted]:
        # The more a verb is used, the more flags for pronouns and derivations it was given.
        count = 1 << min(sum(f not in self.flags["conjugation"] for f in stem.flags), MAX_DOUBLINGS)
        forms = [stem.word, *self._inflected(stem, "conjugation")]
        analysed = list(self.conjugations.analyse(stem.word, forms))
        yield from self._added(stem.word)
        mark = self.settings["participle"]
        participles = [form for form, features in analysed if mark in features]
        for form, features in analysed:
            yield Form(form, stem.word, "VERB", features), count
            if mark in features:
                kept = tuple(one for one in features if not one.startswith("Tense="))
                yield Form(form, participles[0], "ADJ", kept), 1

    def _added(self, lemma: str) -> Iterator[Weighted]:
        for form, features in self.conjugations.added(lemma):
            yield Form(form, lemma, "VERB", features), 1

    def _other(self, stem: Stem) -> Iterator[Weighted]:
        feminine = sorted(self._inflected(stem, "feminine"), key=len)
        adverb = (feminine[0] if feminine else stem.word) + self.settings["adverb_suffix"]
        plurals = self._inflected(stem, "plural")
        signs = "f" * bool(feminine) + "p" * bool(plurals) + "a" * (adverb in self.words)
        description = f"{stem.word}/{signs}"
        fitting = (one["counts"] for pattern, one in self.classes if pattern.search(description))
        counts: dict[str, int] = next(fitting, {})
        for upos, count in counts.items():
            for form, features in self._declined(stem.word, upos, plurals, feminine):
                yield Form(form, stem.word, upos, tuple(filter(None, features))), count

    def _declined(
        self, word: str, upos: str, plurals: list[str], feminine: list[str]
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        if upos not in ("NOUN", "ADJ"):
            yield word, ()
            return
        gender = "Gender=Masc" if feminine else ""
        if upos == "NOUN" and not feminine:
            gender = next((name for pattern, name in self.genders if pattern.search(word)), "")
        yield word, (gender, "Number=Sing")
        yield from ((form, (gender, "Number=Plur")) for form in plurals)
        for form in feminine:
            yield form, ("Gender=Fem", "Number=Sing" if form == feminine[0] else "Number=Plur")
