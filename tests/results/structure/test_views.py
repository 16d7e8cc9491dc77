"""The structure of real parses: in the API, in jsonl and as brackets."""

import json
import pickle

import pytest

import stream_parser
from stream_parser.api.pipeline import Pipeline
from stream_parser.packs.loading import load_pack


def write(text, format, lang="fr"):
    pipeline = Pipeline(load_pack(lang), "lines", format)
    pipeline.feed(text)
    pipeline.end()
    return pipeline.drain().decode()


def test_a_pickled_sentence_keeps_its_rules(french):
    [sentence] = french.parse("Le chat ne dort pas.")
    copy = pickle.loads(pickle.dumps(sentence))
    assert copy == sentence and copy.structure.pattern == "GkUl"
    assert {pickle.loads(pickle.dumps(sentence.structure))} == {sentence.structure}


def test_jsonl():
    assert json.loads(write("Il dort dans le train", "jsonl"))["structure"] == {
        "segments": [
            {"kind": "nominal", "head": 1, "words": [1]},
            {"kind": "verbal", "head": 2, "words": [2]},
            {"kind": "clip", "head": 3, "words": [3]},
            {"kind": "nominal", "head": 5, "words": [4, 5]},
        ],
        "blocks": [
            {"type": type, "pattern": pattern, "segments": own, "depth": 0, "inclusion": None}
            for type, pattern, own in [("centre", "GU", [0, 1]), ("subordinated", "pG", [2, 3])]
        ],
        "chains": [{"sequences": [0, 1, 3], "cut": None}],
        "pattern": "GUpG",
        "coded": [1, 2, 3, 5],
        "remainder": "GU",
        "centre": "GU",
    }


def test_brackets_are_one_line_a_sentence():
    assert write("Le chat dort.\nIl pleut.", "brackets") == (
        "[{Le chat} <dort> .]\n[{Il} <pleut> .]\n"
    )


def test_text_never_passes_for_a_mark_or_a_control(sentence_of, bracketed):
    sentence = sentence_of("<b>[|]\\\x1b\x9b\u202e\ud800/NOUN/0/root")
    assert bracketed(sentence) == r"[{\<b\>\[\|\]\\\x1b\x9b\u202e\ud800}]"


def test_the_file_is_read_only_when_needed(french_copy):
    (french_copy / "structure.toml").write_text("damaged")
    [sentence] = stream_parser.load(french_copy).parse("Il pleut.")
    assert "pleuvoir" in write("Il pleut.", "conllu", french_copy)
    with pytest.raises(stream_parser.PackError, match=r"structure\.toml"):
        _ = sentence.structure
