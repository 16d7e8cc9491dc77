import json
from collections import Counter
from importlib.resources import files

import pytest

from stream_parser.errors import InputError
from stream_parser.evaluation.case_scoring import score_cases
from stream_parser.evaluation.cases import parse_cases

TWICE = "Zoé/PROPN/2/nsubj rit/FIN/0/root Max/PROPN/4/nsubj rit/FIN/2/conj"


def cases(*records):
    lines = [json.dumps({"text": text, "links": links}) for text, links in records]
    return list(parse_cases("\n".join(lines), "cases"))


@pytest.mark.parametrize(
    ("links", "expected"),
    [
        ([["Max", "rit"], ["Zoé", "rit"]], ["correct", "correct"]),
        ([["Zoé", "rit"], ["Zoé", "rit"]], ["correct", "incorrect"]),
        ([["rit", "rit"], ["Zoé", "rit"]], ["correct", "incorrect"]),
        ([["Max", "rit"], ["Zoé", "Max"]], ["correct", "silence", "spurious"]),
        ([], ["spurious", "spurious"]),
    ],
)
def test_each_pair_is_matched_once(trees, links, expected):
    result = score_cases(cases(("Zoé rit Max rit", links)), trees(TWICE))
    assert [outcome.kind for outcome in result.outcomes] == expected


def test_typography_and_sentence_boundaries_do_not_matter(trees):
    gold = cases(("C’est", [["C'", "est"]]), ("Va-t-il", [["-t-il", "Va"]]))
    system = trees("C’/PRON/2/nsubj est/FIN/0/root Va/FIN/2/conj -t/X/3/dep -il/PRON/3/nsubj")
    assert score_cases(gold, system).subject_verb.f1 == 100


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{", "not JSON"),
        ("[]", 'with a "text"'),
        ('{"text": " ", "links": []}', 'with a "text"'),
        ('{"text": "Il rit"}', "list of"),
        ('{"text": "Il rit", "links": ["Il", "rit"]}', "list of"),
        ('{"text": "Il rit", "links": [], "kind": 3}', "must be a name"),
        ('{"text": "Il rit", "links": [["Elle", "rit"]]}', "'Elle' is in"),
    ],
)
def test_a_bad_line_is_named(line, cause):
    with pytest.raises(InputError, match=f"cases:2: .*{cause}"):
        list(parse_cases(f"\r\n{line}\n", "cases"))


def test_the_bundled_cases_are_ten_of_each_kind():
    text = (files("stream_parser.gold") / "fr-constructions.jsonl").read_text("utf-8")
    assert list(Counter(case.kind for case in parse_cases(text, "")).values()) == [10] * 20
