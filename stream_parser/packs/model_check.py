"""Checks every number of a model that the compiled engine uses as an index.

The table of keys is too long to go through at each start, so the lexicon checks the
readings that a key leads to when a word first needs them.
"""

from typing import Any

from stream_parser.engine.lexicon import reading_table as R
from stream_parser.engine.lexicon.shapes import SHAPE_NAMES
from stream_parser.engine.scorer import MAX_OFFSET
from stream_parser.packs.checking import (
    MASK,
    fits,
    is_numbering,
    is_word,
    require,
    require_shapes,
    within,
)
from stream_parser.packs.container import Container

# The type of each array, and its least length.
ARRAYS = {
    "weights": ("b", MAX_OFFSET + 1),
    "keys": ("q", 1),
    "paradigms": ("i", 1),
    "attested": ("B", 1),
    "readings": ("q", R.READING_WIDTH),
}
ENCLITICS = {
    "runs": {str: lambda words: fits(words, [is_word]) and len(words) > 0},
    "pronoun_tags": MASK,
    "hosts": MASK,
    "accented_hosts": MASK,
    "bare_hosts": [is_word],
    "bare_endings": [is_word],
    "accents": {str: is_word},
    "elided": {str: is_word},
}
CONTRACTIONS = {
    "endings": {str: MASK},
    "unmarked": [is_word],
    "words": {str: [is_word]},
}
SPELLING = {
    "letters": {str: is_word},
    "telling": str,
    "without_twins": [str],
    "inclusive": [str],
    "plurals": [(str, is_word)],
    "endings": [(is_word, is_word)],
    "shorthand": [dict],
}
SHORTHAND = {
    "words": {str: is_word},
    "doubtful": bool,
    "after": [str],
    "not_after": [str],
    "before": [str],
    "not_before": [str],
}


def check_model(model: Container) -> None:
    for name, (typecode, least) in ARRAYS.items():
        values = model.arrays.get(name)
        require(values and memoryview(values).format == typecode and len(values) >= least, name)
    require_shapes(model.facts, {"symbols": {str: is_numbering}, "lexicon": dict})
    require_shapes(model.facts["symbols"], {"tags": list, "features": list})
    _check_lexicon(model)
    _check_readings(model)


def _check_lexicon(model: Container) -> None:
    reading = range(0, len(model.arrays["readings"]), R.READING_WIDTH)
    shapes = {
        "suffixes": [str],
        "categories": (is_word,) * len(model.facts["symbols"]["tags"]),
        "by_shape": ([reading],) * len(SHAPE_NAMES),
        "by_shape_if_new": ([reading],) * len(SHAPE_NAMES),
        "respellings": [(is_word, is_word)],
        "bare_capitals": {str: [is_word]},
        "amalgams": {str: _is_amalgam},
    }
    require_shapes(model.facts["lexicon"], shapes)
    if "enclitics" in model.facts["lexicon"]:
        require_shapes(model.facts["lexicon"]["enclitics"], ENCLITICS)
    if "contractions" in model.facts["lexicon"]:
        require_shapes(model.facts["lexicon"]["contractions"], CONTRACTIONS)
    if "fine_tags" in model.facts["lexicon"]:
        fine_tags = ([(is_word, MASK, [str])],) * len(model.facts["symbols"]["tags"])
        require_shapes(model.facts["lexicon"], {"fine_tags": fine_tags, "hidden": MASK})
    if "spelling" in model.facts["lexicon"]:
        require_shapes(model.facts["lexicon"]["spelling"], SPELLING)
        for rule in model.facts["lexicon"]["spelling"]["shorthand"]:
            require_shapes(rule, SHORTHAND)


def _is_amalgam(value: Any) -> bool:
    return fits(value, ([is_word], [MASK], bool)) and len(value[0]) == len(value[1]) > 1


def _check_readings(model: Container) -> None:
    readings = model.arrays["readings"]
    require(len(readings) % R.READING_WIDTH == 0, "readings")
    for field, first, end in (
        (R.READING_TAG, 0, len(model.facts["symbols"]["tags"])),
        (R.READING_STRIP, R.AS_SPELLED, 1 << 16),
        (R.READING_SUFFIX, 0, len(model.facts["lexicon"]["suffixes"])),
    ):
        require(within(readings[field :: R.READING_WIDTH], first, end), "readings")
