"""Reads a base of word forms into UD categories and features."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from stream_parser.errors import InputError


class Form(NamedTuple):
    form: str
    lemma: str
    upos: str
    features: tuple[str, ...]


MLEX_CATEGORIES = {"nc": "NOUN", "adj": "ADJ", "adv": "ADV", "np": "PROPN", "v": "VERB"}
MLEX_CATEGORIES |= {"pres": "INTJ", "advneg": "ADV"}
MLEX_VERB_FORMS = {
    "P": ("Mood=Ind", "Tense=Pres", "VerbForm=Fin"),
    "F": ("Mood=Ind", "Tense=Fut", "VerbForm=Fin"),
    "I": ("Mood=Ind", "Tense=Imp", "VerbForm=Fin"),
    "J": ("Mood=Ind", "Tense=Past", "VerbForm=Fin"),
    "C": ("Mood=Cnd", "Tense=Pres", "VerbForm=Fin"),
    "Y": ("Mood=Imp", "Tense=Pres", "VerbForm=Fin"),
    "S": ("Mood=Sub", "Tense=Pres", "VerbForm=Fin"),
    "T": ("Mood=Sub", "Tense=Imp", "VerbForm=Fin"),
    "K": ("Tense=Past", "VerbForm=Part"),
    "G": ("Tense=Pres", "VerbForm=Part"),
    "W": ("VerbForm=Inf",),
}
MLEX_PERSONS = {"3": "Person=3", "1": "Person=1", "2": "Person=2"}
MLEX_GENDERS = {"m": "Gender=Masc", "f": "Gender=Fem"}
MLEX_NUMBERS = {"s": "Number=Sing", "p": "Number=Plur"}


def read_mlex(path: Path) -> Iterator[Form]:
    """The open-class forms of a file in the Lefff's format: form, category, lemma, morphology."""
    rows = list(_rows(path))
    participles = {lemma: form for form, _, lemma, code in rows if code in ("Kms", "Km")}
    for form, category, lemma, code in rows:
        upos = MLEX_CATEGORIES.get(category)
        if upos is None or any(mark in form + lemma for mark in " _") or form[0] == "-":
            continue
        if upos == "ADJ" and "K" in code:
            lemma = participles.get(lemma, form)
        for features in _features(upos, code):
            yield Form(form, lemma, upos, features)


def _rows(path: Path) -> Iterator[list[str]]:
    try:
        lines = path.read_text("utf-8").splitlines()
    except (OSError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
    for number, line in enumerate(lines, 1):
        columns = line.split("\t")
        if len(columns) != 4:
            raise InputError(f"{path}:{number}: expected form, category, lemma and morphology")
        if columns[0]:
            yield columns


def _features(upos: str, code: str) -> Iterator[tuple[str, ...]]:
    verb_forms = [MLEX_VERB_FORMS[c] for c in code if c in MLEX_VERB_FORMS and upos == "VERB"]
    if upos == "VERB" and not verb_forms:
        return
    persons, genders, numbers = (
        [(value,) for letter, value in table.items() if letter in code]
        for table in (MLEX_PERSONS, MLEX_GENDERS, MLEX_NUMBERS)
    )
    if upos in ("NOUN", "ADJ") and not numbers:
        numbers = [(value,) for value in MLEX_NUMBERS.values()]
    for parts in product(*[given for given in (verb_forms, persons, genders, numbers) if given]):
        yield tuple(sorted(feature for part in parts for feature in part))
