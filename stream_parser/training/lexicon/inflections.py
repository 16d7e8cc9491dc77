"""Reads a table of inflections, such as LemmInflect's: lemma, category, then a form a column."""

import gzip
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from stream_parser.errors import InputError
from stream_parser.training.lexicon.bases import Form


def read_inflections(path: Path, columns: dict[str, Any]) -> list[Form]:
    """`columns` has, by category, its UPOS, then the readings of the lemma and of each form."""
    forms = []
    for lemma, category, *cells in _rows(path):
        if not lemma.islower():
            forms.append(Form(lemma, lemma, "PROPN", ()))
        elif category in columns:
            upos, *readings = columns[category]
            spellings = ""
            for column, (cell, features) in enumerate(zip([lemma, *cells], readings, strict=False)):
                # An empty cell repeats the inflected form before it: a participle is like the past.
                spellings = cell or (spellings if column > 1 else "")
                # Only the first spelling may be the lemma's: the others are mass nouns.
                first, *others = spellings.split("/")
                forms += [
                    Form(form, lemma, upos, tuple(sorted(filter(None, one.split("|")))))
                    for form in (first, *(other for other in others if other != lemma))
                    for one in features.split(" ")
                    if form
                ]
    return forms


def _rows(path: Path) -> Iterator[list[str]]:
    try:
        content = path.read_bytes()
        text = (gzip.decompress(content) if path.suffix == ".gz" else content).decode()
    except (OSError, EOFError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    for number, row in enumerate((line.split(",") for line in text.splitlines()), 1):
        if len(row) < 2 or not row[0]:
            raise InputError(f"{path}:{number}: expected a lemma, a category and forms")
        yield row
