"""Reads a base of forms with the reader that a pack's settings choose."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from stream_parser.errors import PackError
from stream_parser.training.lexicon.bases import Form, read_mlex
from stream_parser.training.lexicon.frequencies import Frequencies
from stream_parser.training.lexicon.hunspell import Dictionary
from stream_parser.training.lexicon.inflections import read_inflections
from stream_parser.training.lexicon.stems import StemExpander


def read_base(
    settings: dict[str, Any], forms: Path, frequencies: Path | None
) -> tuple[Iterable[Form], Frequencies]:
    """With no file of frequencies, a spelling dictionary gives rough ones of its own."""
    counts = Frequencies(frequencies)
    try:
        base = settings.get("base", {"reader": "mlex"})
        if base["reader"] == "mlex":
            return read_mlex(forms), counts
        if base["reader"] == "inflections":
            return read_inflections(forms, base["columns"]), counts
        if base["reader"] != "hunspell":
            raise ValueError('base.reader is "mlex", "inflections" or "hunspell"')
        weighted: dict[Form, int] = {}
        for form, count in StemExpander(Dictionary(forms), base).forms():
            weighted[form] = max(count, weighted.get(form, 0))
    except (KeyError, TypeError, ValueError, AttributeError, re.error) as error:
        raise PackError(f"training.toml: missing or wrong setting in [base]: {error}") from None
    if frequencies is None:
        counts.estimate((form.form, form.lemma, form.upos, n) for form, n in weighted.items())
    return list(weighted), counts
