"""A table of inflections as a base of forms."""

import gzip

import pytest

from stream_parser import InputError
from stream_parser.training.lexicon.inflections import read_inflections

COLUMNS = {
    "noun": ["NOUN", "Number=Sing", "Number=Plur"],
    "adj": ["ADJ", "", "Degree=Cmp"],
    "verb": ["VERB", "VerbForm=Inf Mood=Imp", "Tense=Past", "VerbForm=Part|Tense=Past"],
}


def read(tmp_path, row):
    (tmp_path / "table.csv.gz").write_bytes(gzip.compress(row.encode()))
    forms = read_inflections(tmp_path / "table.csv.gz", COLUMNS)
    return [" ".join([form.form, form.upos, *form.features]) for form in forms]


@pytest.mark.parametrize(
    ("row", "forms"),
    [
        ("wug,noun,wugs/wug", ["wug NOUN Number=Sing", "wugs NOUN Number=Plur"]),
        ("wug,noun,wug", ["wug NOUN Number=Sing", "wug NOUN Number=Plur"]),
        ("wug,adj,", ["wug ADJ"]),
        ("Wug,noun,Wugs", ["Wug PROPN"]),
        ("wug,other,wugs", []),
    ],
)
def test_a_row_gives_its_forms(tmp_path, row, forms):
    assert read(tmp_path, row) == forms


@pytest.mark.parametrize("past", ["wugged", "wug"])
def test_an_empty_cell_repeats_the_inflected_form_before_it(tmp_path, past):
    assert read(tmp_path, f"wug,verb,{past},") == [
        "wug VERB VerbForm=Inf",
        "wug VERB Mood=Imp",
        f"{past} VERB Tense=Past",
        f"{past} VERB Tense=Past VerbForm=Part",
    ]


def test_a_bad_row_is_named(tmp_path):
    with pytest.raises(InputError, match=r"table\.csv\.gz:2: expected a lemma"):
        read(tmp_path, "wug,adj,\nwug")
