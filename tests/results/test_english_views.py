"""What is worked out from a tree reads right in English."""

import json

import pytest

import stream_parser
from stream_parser.cli.main import main


@pytest.fixture(scope="module")
def parser():
    return stream_parser.load("en")


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *words):
        (tmp_path / "in.txt").write_text(text, "utf-8")
        assert main([*words, "--lang=en", str(tmp_path / "in.txt")]) == 0
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("text", "chunks", "centre"),
    [
        ("John's old dog didn't eat the cat food.", ["John's old dog", "the cat food"], "GVG"),
        ("She's building a very small robot.", ["She", "a very small robot"], "GVG"),
        ("There is a cat on the roof.", ["a cat", "the roof"], "GU"),
        ("I gave him a book.", ["I", "him", "a book"], "GVG"),
        ("I think they sold it.", ["I", "they", "it"], "GU"),
    ],
)
def test_chunks_and_centre(parser, text, chunks, centre):
    [sentence] = parser.parse(text)
    assert [one.text for one in sentence.noun_chunks] == chunks
    assert [text[one.start : one.end] for one in sentence.noun_chunks] == chunks
    assert sentence.structure.centre == centre


def test_triples(run):
    text = (
        "They can't open the door. The report was written by two engineers. "
        "He turned the light off. No student passed the exam."
    )
    rows = json.loads(run(text, "report", "triples", "--format=json"))["triples"]
    assert [(*list(row.values())[:5], row["verb_phrase"]) for row in rows] == [
        ("they", "open", "door", False, True, "can't open"),
        ("engineer", "write", "report", True, False, "was written"),
        ("he", "turn off", "light", False, False, "turned off"),
        ("student", "pass", "exam", False, True, "passed"),
    ]


def test_terms_keep_compounds_whole(run):
    text = "John's team visited the water treatment plant."
    rows = json.loads(run(text, "report", "terms", "--format=json"))["terms"]
    assert {row["term"] for row in rows} == {"John", "team", "water treatment plant"}


def test_xpos_is_in_jsonl_and_in_records(parser, run):
    [sentence] = parser.parse("He slept.")
    written = json.loads(run("He slept.", "parse", "--format=jsonl"))["words"]
    assert [one.xpos for one in sentence.words] == [one["xpos"] for one in written]
    assert sentence.root.xpos == "VBD"
