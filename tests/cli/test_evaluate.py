import json

import pytest

from stream_parser.cli.main import main


def sentence(subject="Elle", relation="nsubj"):
    return (
        f"1\t{subject}\tlui\tPRON\t_\t_\t2\t{relation}\t_\t_\n"
        "2\tdort\tdormir\tVERB\t_\tMood=Ind|VerbForm=Fin\t0\troot\t_\tSpaceAfter=No\n"
        "3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n\n"
    )


RIGHT, SILENT = sentence(), sentence(relation="obj")


@pytest.fixture
def evaluate(tmp_path, monkeypatch, capsys):
    """Write the files given by keyword, run the command, and give (status, output, messages)."""
    monkeypatch.chdir(tmp_path)

    def run(command, **files):
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return main(["evaluate", *command.split()]), *capsys.readouterr()

    return run


def test_json(evaluate):
    status, output, _ = evaluate("g --system s --json --errors", g=RIGHT * 2, s=RIGHT + SILENT)
    report = json.loads(output)
    counts = {key: value for key, value in report["subject_verb"].items() if type(value) is int}
    assert status == 0
    assert counts == {
        "expected": 2,
        "computed": 1,
        "correct": 1,
        "incorrect": 0,
        "silence": 1,
        "spurious": 0,
    }
    assert report["subject_verb"]["by_nature"]["pronoun"]["recall"] == 50
    assert report["las"]["f1"] == pytest.approx(500 / 6, abs=1e-3)
    assert [(miss["line"], miss["gold_subject"]) for miss in report["errors"]] == [(5, "Elle")]
    assert report["model_labelled"] is False


def test_tables(evaluate):
    _, output, _ = evaluate("g --system s", g=RIGHT * 2, s=RIGHT + SILENT)
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert "pronoun 2 1 1 0 1 0 100.00 50.00 66.67" in lines
    assert "clause 0 0 0 0 0 0 - - -" in lines
    assert "LAS 83.33 83.33 83.33" in lines


@pytest.mark.parametrize("systems", ["--system both", "--system a --system second"])
def test_several_files_are_pooled_and_shown_each(evaluate, systems):
    files = {"a": RIGHT, "b": RIGHT * 3, "second": SILENT * 3, "both": RIGHT + SILENT * 3}
    report = json.loads(evaluate(f"a b {systems} --json", **files)[1])
    assert report["subject_verb"]["recall"] == 25
    recalls = {file["name"]: file["subject_verb"]["recall"] for file in report["files"]}
    assert recalls == {"a": 100, "b": 0}
    assert evaluate(f"a b {systems}")[1].splitlines()[-1].split()[:3] == [
        "pooled",
        "100.00",
        "25.00",
    ]


def test_a_system_sentence_may_run_across_two_gold_files(evaluate):
    joined = RIGHT.rstrip() + "\n4\tOui\t_\tINTJ\t_\t_\t2\tdep\t_\t_\n"
    second = "1\tOui\t_\tINTJ\t_\t_\t0\troot\t_\t_\n"
    report = json.loads(evaluate("a b --system s --json", a=RIGHT, b=second, s=joined)[1])
    assert [file["name"] for file in report["files"]] == ["a + b"]
    assert report["subject_verb"]["correct"] == 1


@pytest.mark.parametrize("option", ["", "--json"])
def test_control_characters_never_reach_the_terminal(evaluate, option):
    form = "E\x1b[2J\x9b\u202elle"
    gold = "# sent_id = \x07\n" + sentence(form)
    _, output, _ = evaluate(f"g --system s --errors {option}", g=gold, s=sentence(form, "obj"))
    assert "\\u202elle} [dort]." in output
    assert output.replace("\n", "").isprintable()


def test_floors(evaluate):
    command = "g --system s --at-least subject_recall=50 --at-least"
    assert evaluate(f"{command} upos=100", g=RIGHT * 2, s=RIGHT + SILENT)[0] == 0
    status, output, message = evaluate(f"{command} las=90")
    assert status == 1
    assert "Nature of subject" in output
    assert message == "stream-parser: las is 83.333, below the floor of 90\n"


@pytest.mark.parametrize(
    ("command", "status", "cause"),
    [
        ("g --system other", 1, "other:1: 'Il' in 'Il dort .'"),
        ("absent --system g", 1, "absent"),
        ("empty --system g", 1, "empty: no sentences"),
        ("raw --system g", 1, "raw:1: not CoNLL-U"),
        ("g --system g --system g", 2, "once for each gold file"),
        ("g --at-least speed=3", 2, "no figure is called 'speed'"),
        ("g --at-least las=nan", 2, "give a percentage"),
        ("g --at-least las", 2, "give a percentage"),
        ("--lang xx", 2, "no gold set is bundled"),
    ],
)
def test_faults_give_a_message_and_no_score(evaluate, command, status, cause):
    result = evaluate(command, g=RIGHT, other=sentence("Il"), empty="", raw="Elle dort.\n")
    assert result[:2] == (status, "")
    assert cause in result[2]


@pytest.mark.parametrize("kind", ["lines", "text", "conllu"])
def test_scores_our_own_parser(evaluate, kind):
    report = json.loads(evaluate(f"g --input {kind} --json", g=RIGHT + sentence("Il"))[1])
    assert report["input"] == kind
    assert (report["subject_verb"]["correct"], report["sentences"]["f1"]) == (2, 100)


def test_the_bundled_set_is_called_model_labelled(evaluate):
    status, output, _ = evaluate("")
    assert status == 0
    assert "model-labelled" in output.splitlines()[0]


def squeezed(output):
    return [" ".join(line.split()) for line in output.splitlines()]


def test_relations_and_classes_of_error(evaluate):
    output = evaluate("g --system s --errors", g=RIGHT * 2, s=RIGHT + SILENT)[1]
    assert set(squeezed(output)) >= {
        "g:5: silence: dort; gold Elle, system -; class: other",
        "other 0 1 0 1",
        "nsubj 2 1 1 100.00 50.00 66.67",
        "Sure and uncertain links: not marked in a --system file",
    }
    report = json.loads(evaluate("g --system s --errors --json")[1])
    assert report["relations"]["nsubj"]["recall"] == 50
    assert report["subject_verb"]["error_classes"]["other"]["total"] == 1
    assert (report["errors"][0]["class"], report["certainty"]) == ("other", None)


def test_our_links_are_sure_or_uncertain(evaluate):
    groups = json.loads(evaluate("g --json", g=RIGHT)[1])["certainty"]
    assert groups["sure"]["computed"] + groups["uncertain"]["computed"] == 3
    assert "sure {computed} {correct}".format(**groups["sure"]) in " ".join(
        evaluate("g")[1].split()
    )


def case(kind):
    return json.dumps({"kind": kind, "text": "Elle dort.", "links": [["Elle", "dort"]]}) + "\n"


def test_cases_by_kind(evaluate):
    command = "a b --system s --errors --at-least subject_precision=100"
    status, output, _ = evaluate(command, a=case("easy"), b=case("hard"), s=RIGHT + SILENT)
    assert status == 0
    assert set(squeezed(output)) >= {
        "b:1 (hard): silence: dort; gold Elle, system -",
        "easy 1 1 1 0 0 0 100.00 100.00 100.00",
        "total 2 1 1 0 1 0 100.00 50.00 66.67",
        "b 1 0 0 0 1 0 - 0.00 0.00",
    }
    status, output, message = evaluate(f"{command} --json --at-least subject_recall=51")
    report = json.loads(output)
    assert (status, "subject_recall is 50.000" in message) == (1, True)
    assert report["subject_verb"]["by_kind"]["hard"]["silence"] == 1
    assert [(miss["file"], miss["kind"]) for miss in report["errors"]] == [("b", "hard")]


@pytest.mark.parametrize("kind", ["lines", "text"])
def test_scores_our_own_parser_on_cases(evaluate, kind):
    report = json.loads(evaluate(f"c --input {kind} --json", c=case("easy") * 2)[1])
    assert report["subject_verb"]["correct"] == 2


@pytest.mark.parametrize(
    ("command", "status", "cause"),
    [
        ("c g", 2, "cannot be pooled"),
        ("c --input conllu", 2, "needs gold tokens"),
        ("c --at-least las=1", 2, "las needs gold trees"),
        ("c --system other", 1, "text differs"),
    ],
)
def test_faults_with_cases(evaluate, command, status, cause):
    result = evaluate(command, c=case("easy"), g=RIGHT, other=sentence("Il"))
    assert result[:2] == (status, "")
    assert cause in result[2]
