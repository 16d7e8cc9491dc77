import json

import pytest

from stream_parser.text.bounds import MAX_SENTENCE_TOKENS

RULES = """
rule subject in link
  when verbal, preceding is nominal
  attach preceding to here as nsubj
rule share in link
  when verbal, preceding is verbal
  relate preceding.child to here as nsubj in enhanced
  relate preceding.child to here as obj in antecedence
"""
ROOT = {"id": 0, "form": "", "start": 0, "end": 0}
CATS = {"id": 1, "form": "chats", "start": 0, "end": 5}
SLEEP = {"id": 2, "form": "dorment", "start": 6, "end": 13}
SUBJECT = {"relation": "nsubj", "rule": "subject", "head": SLEEP, "dependent": CATS}
TOP = {"relation": "root", "rule": "leftover.root", "head": ROOT, "dependent": SLEEP}
EXTENT = {"sentence": 1, "text": "chats dorment", "start": 0, "end": 13, "cut": False}


@pytest.fixture
def write(toy, parse):
    toy.load(RULES)
    return lambda text, format: parse(text, "--lang", toy.folder, "--format", format)


def columns(conllu, *wanted):
    rows = [line.split("\t") for line in conllu.split("\n") if "\t" in line]
    return [" ".join(row[index] for index in wanted) for row in rows]


def test_conllu(write):
    conllu = write("chats  dorment au;", "conllu")
    assert conllu.startswith("# newpar\n# sent_id = 1\n# text = chats dorment au;\n1\t")
    assert conllu.endswith("\n\n")
    assert columns(conllu, 0, 1, 2, 3, 4, 6, 7, 8, 9) == [
        "1 chats chat NOUN _ 2 nsubj 2:nsubj SpacesAfter=\\s\\s|TokenRange=0:5",
        "2 dorment dormir VERB _ 0 root 0:root TokenRange=7:14",
        "3-4 au _ _ _ _ _ _ SpaceAfter=No|TokenRange=15:17",
        "3 à à ADP _ 2 dep 2:dep TokenRange=15:17",
        "4 le le DET _ 2 dep 2:dep TokenRange=15:17",
        "5 ; ; PUNCT _ 2 dep 2:dep TokenRange=17:18",
    ]
    assert columns(conllu, 5)[0] == "Gender=Masc|Number=Plur"


def test_deps_holds_enhanced_links_but_not_antecedents(write):
    assert columns(write("chat dort mange", "conllu"), 8) == ["2:nsubj|3:nsubj", "0:root", "2:dep"]


def test_forms_are_composed_in_conllu_and_as_typed_in_json(write):
    text = "e\u0301te\u0301 2\u00a0000"
    assert columns(write(text, "conllu"), 1, 9) == [
        "été SpacesInToken=e\\u0301te\\u0301|TokenRange=0:5",
        "2 000 SpacesInToken=2\\u00A0000|TokenRange=6:11",
    ]
    assert json.loads(write(text, "jsonl"))["text"] == text


def test_a_sentence_that_a_bound_ended_says_so(write):
    text = "chat " * (MAX_SENTENCE_TOKENS + 1)
    assert ["# cut = yes" in one for one in write(text, "conllu").split("\n\n")[:2]] == [
        True,
        False,
    ]
    assert [json.loads(line)["cut"] for line in write(text, "jsonl").splitlines()] == [True, False]


def test_jsonl(write):
    sentence = json.loads(write("chats dorment", "jsonl"))
    assert sentence.items() >= EXTENT.items()
    token = {"form": "chats", "start": 0, "end": 5, "space_after": True, "words": [1]}
    assert sentence["tokens"][0] == token
    assert sentence["words"][0] == CATS | {
        "lemma": "chat",
        "upos": "NOUN",
        "xpos": "",
        "features": {"Gender": "Masc", "Number": "Plur"},
        "head": 2,
        "relation": "nsubj",
    }
    phrase = {"kind": "verbal", "head": 2, "words": [2], "start": 6, "end": 13}
    assert sentence["phrases"][1] == phrase
    certain = {"uncertain": False, "runner_up": None}
    assert sentence["links"] == [SUBJECT | certain, TOP | certain]


def test_events(write):
    assert [json.loads(line) for line in write("chats dorment", "events").splitlines()] == [
        {"event": "phrase", "sentence": 1, "kind": "nominal", "head": CATS, "words": [CATS]},
        {"event": "phrase", "sentence": 1, "kind": "verbal", "head": SLEEP, "words": [SLEEP]},
        {"event": "link", "sentence": 1} | SUBJECT,
        {"event": "link", "sentence": 1} | TOP,
        {"event": "sentence"} | EXTENT,
    ]


def test_json_holds_no_raw_control_character(write):
    text = "a\x1b\x7f\x9bb"
    line = write(text, "jsonl").removesuffix("\n")
    assert line.isprintable() and json.loads(line)["text"] == text
