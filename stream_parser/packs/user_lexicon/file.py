"""Reads and writes the file that holds a text's lexicon, or a user's own words."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from stream_parser.errors import InputError, UsageError
from stream_parser.text.cells import GUARD, tsv_line
from stream_parser.text.sources import read_text
from stream_parser.text.spelling import clean

FORMAT = 2  # adds lemmas to inflect, and terms
SIGNATURE = "# stream-parser lexicon, format"
COLUMNS = ("form", "lemma", "category", "features", "count")
NO_FEATURE = "_"
EVERY_FORM = "*"
LIKE = "Like="


class LexiconRow(NamedTuple):
    """One reading of a form: `seen` so many times in a text, or None if a user declares it.

    Where `like` is not None, the row stands for every form of the lemma, on the model of that
    word or, if it is empty, of those that end alike.
    """

    form: str
    lemma: str
    category: str
    features: tuple[str, ...]
    seen: int | None
    place: str = ""
    like: str | None = None


def lexicon_lines(rows: Iterable[LexiconRow]) -> Iterator[str]:
    yield f"{SIGNATURE} {FORMAT}\n"
    yield tsv_line(COLUMNS)
    for row in rows:
        features = "|".join(row.features) or NO_FEATURE
        yield tsv_line((row.form, row.lemma, row.category, features, row.seen))


def read_lexicon(path: str | os.PathLike[str]) -> tuple[LexiconRow, ...]:
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"a lexicon is the path of a file, not a {type(path).__name__}")
    first, *lines = re.split(r"\r\n?|\n", "".join(read_text(Path(path))))
    name = os.fspath(path)
    version = _version(first, name)
    return tuple(
        _row(line, f"{name}:{number}", version)
        for number, line in enumerate(lines, 2)
        if line.strip() and not line.startswith("#") and tuple(line.split()) != COLUMNS
    )


def _version(line: str, name: str) -> int:
    # A spreadsheet may quote the line, and pad it with tabs.
    found = re.fullmatch(rf"{SIGNATURE} ([0-9]{{1,9}})", line.strip('" \t'))
    if not found:
        raise InputError(f"{name}:1: a lexicon starts with the line `{SIGNATURE} {FORMAT}`")
    if not 1 <= int(found[1]) <= FORMAT:
        raise InputError(
            f"{name}:1: this release reads formats 1 to {FORMAT}, not {found[1]}; "
            "upgrade stream-parser"
        )
    return int(found[1])


def _row(line: str, place: str, version: int) -> LexiconRow:
    cells = [cell.strip().removeprefix(GUARD) for cell in line.rstrip().split("\t")]
    if not 3 <= len(cells) <= len(COLUMNS) or not all(cells[:3]):
        raise InputError(
            f"{place}: give a form, a lemma and a category, then features and a count if any, "
            "with tabs between them"
        )
    form, lemma, category, features, count = [*cells, "", ""][: len(COLUMNS)]
    is_term = len(form.split()) > 1
    if is_term and version == 1:
        raise InputError(f"{place}: {form!r} is several words; for terms, make line 1 say format 2")
    if count and not re.fullmatch(r"[1-9][0-9]{0,17}", count):
        raise InputError(f"{place}: the count is a number from 1, or empty, not {count!r}")
    pairs = () if features in ("", NO_FEATURE) else tuple(_pairs(features))
    seen = int(count) if count else None
    is_lemma = version > 1 and form == EVERY_FORM != lemma
    if seen and (is_term or is_lemma):
        raise InputError(f"{place}: a term or a lemma to inflect has no count")
    if is_term or is_lemma:
        form, lemma = " ".join(form.split()), " ".join(lemma.split())
    row = LexiconRow(clean(form), clean(lemma), category, pairs, seen, place)
    return _to_inflect(row) if is_lemma else row


def _to_inflect(row: LexiconRow) -> LexiconRow:
    models = [pair.removeprefix(LIKE) for pair in row.features if pair.startswith(LIKE)]
    if len(models) > 1 or "" in models:
        raise InputError(f"{row.place}: {LIKE} names one word")
    features = tuple(pair for pair in row.features if not pair.startswith(LIKE))
    return row._replace(features=features, like=clean(models[0]) if models else "")


def _pairs(features: str) -> Iterator[str]:
    for feature in features.split("|"):
        name, equals, values = feature.partition("=")
        yield from (name + equals + value for value in values.split(","))
