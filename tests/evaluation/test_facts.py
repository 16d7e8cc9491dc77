import json

import pytest

from stream_parser.cli.main import main
from stream_parser.errors import InputError
from stream_parser.evaluation.fact_cases import parse_fact_cases
from stream_parser.evaluation.fact_scoring import judge

TREE = "Zoé/PROPN/2/nsubj:pass rit/FIN/0/root Max/PROPN/4/nsubj rit/IMP/2/conj"
FRENCH = {"lang": "fr", "text": "Il dort.", "words": [{"form": "dort", "lemma": "dormir"}]}
SPANISH = {"lang": "es", "text": "Ella come.", "words": [{"form": "come", "lemma": "comer"}]}
WRONG = {"kind": "cut", "text": "Il dort.\n\nElle lit", "sentences": 1}


def word(form, **facts):
    return {"words": [{"form": form, **facts}]}


@pytest.mark.parametrize(
    ("facts", "failures"),
    [
        ({"sentences": 1, "tokens": ["Zoe\u0301"]}, []),
        ({"sentences": 2}, [("sentences", "1")]),
        ({"tokens": ["Max\nrit"]}, [("token", "Zoé | rit | Max | rit")]),
        (word("Zoé", upos="PROPN", lemma="zoé", deprel="nsubj", head="rit"), []),
        (word("Zoé", deprel="nsubj:pass"), []),
        (word("Max", deprel="nsubj:pass"), [("deprel", "nsubj")]),
        (word("Max", upos="NOUN", head="Zoé"), [("upos", "PROPN"), ("head", "rit")]),
        (word("rit", feats="Mood=Imp", deprel="conj"), []),
        (word("rit", feats="Mood=Imp", deprel="root"), [("feats", "Mood=Ind|VerbForm=Fin")]),
        (word("max"), [("word", "Zoé | rit | Max | rit")]),
    ],
)
def test_each_failed_fact_comes_with_what_was_found(trees, facts, failures):
    [case] = parse_fact_cases(json.dumps({"text": "Zoé rit Max rit", **facts}), "cases")
    assert [(one.fact, one.found) for one in judge(case, trees(TREE)).failures] == failures


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        ({"words": []}, "states nothing"),
        ({"sentences": True}, "whole number"),
        ({"sentences": 1, "lang": 3}, "language code"),
        ({"sentences": 1, "links": []}, "a file of their own"),
        ({"sentences": 1, "text": "\ud800"}, "surrogate"),
        ({"tokens": "Il"}, "must be a list"),
        ({"tokens": ["Elle"]}, 'not in "text"'),
        ({"words": ["Il"]}, 'with a "form"'),
        (word("Il", pos="PRON"), 'no "pos"'),
        (word("Il", head=2), "must be a string"),
        (word("Il", feats="Sing"), "as in"),
    ],
)
def test_a_bad_line_is_named(facts, cause):
    with pytest.raises(InputError, match=f"cases:2: .*{cause}"):
        list(parse_fact_cases("\n" + json.dumps({"text": "Il rit", **facts}), "cases"))


@pytest.fixture
def evaluate(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(options, *cases):
        (tmp_path / "c").write_text("".join(json.dumps(case) + "\n" for case in cases))
        return main(["evaluate", "c", *options.split()]), *capsys.readouterr()

    return run


def test_each_case_goes_to_the_pack_of_its_language(evaluate):
    status, output, message = evaluate("--errors --at-least cases=67", FRENCH, SPANISH, WRONG)
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert (status, "cases is 66.667" in message) == (1, True)
    assert {"sentences: expected 1, found 2", "cut 1 0 0.00", "es 1 1 100.00"} <= set(lines)


def test_lang_leaves_out_the_other_languages(evaluate):
    report = json.loads(evaluate("--lang es --json --errors", FRENCH, SPANISH, WRONG)[1])
    assert [report["cases"][key] for key in ("total", "passed", "skipped")] == [2, 1, 1]
    assert [(error["line"], error["failures"][0]["found"]) for error in report["errors"]] == [
        (3, "2")
    ]


def test_another_parser_is_scored_on_its_file(evaluate, trees, tmp_path):
    system = trees("Il/PRON/2/nsubj rit/FIN/0/root", "Zoé/PROPN/0/root", "lit/FIN/0/root")
    (tmp_path / "s").write_text("".join(one.serialize() for one in system), "utf-8")
    cases = {"text": "Il rit", "sentences": 1}, {"text": "Zoé lit", "sentences": 2}
    assert evaluate("--system s --at-least cases=100", *cases)[0] == 0
    assert "differs" in evaluate("--system s", cases[0])[2]


@pytest.mark.parametrize(
    ("options", "case", "status", "cause"),
    [
        ("", FRENCH | {"lang": "."}, 1, "c:1: no bundled pack"),
        ("", {"text": "Il dort."}, 1, 'c:1: a case has "links", or'),
        ("--lang es", FRENCH, 1, "no case is in 'es'"),
        ("--input lines", FRENCH, 2, "running text"),
        ("--errors --format html", FRENCH, 2, "have none"),
        ("--at-least las=1", FRENCH, 2, "choose cases"),
        ("--at-least cases=1", {"text": "Il dort.", "links": []}, 2, "needs cases of facts"),
    ],
)
def test_faults_give_a_message_and_no_score(evaluate, options, case, status, cause):
    found, output, message = evaluate(options, case)
    assert (found, output, cause in message) == (status, "", True)
