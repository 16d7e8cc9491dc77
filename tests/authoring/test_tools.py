import json
import shutil

import pytest

from stream_parser.cli.main import main

TAKE = "rule a in link\n  take it from kept{}\n  attach it to here as obj\n"
FILLED = "memory kept holds 2\nrule fill in keep\n  store in kept\n"
GOLD = (
    "# text = chat dort\n"
    "1\tchat\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tdort\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n"
    "# text = loup voit\n"
    "1\tloup\t_\tNOUN\t_\t_\t0\troot\t_\t_\n2\tvoit\t_\tVERB\t_\t_\t1\tdep\t_\t_\n\n"
)


def when(condition):
    return f"rule a in link\n  when {condition}\n  become other"


@pytest.mark.parametrize(
    ("rules", "place", "cause"),
    [
        (when("nominal, verbal"), "3:8", "its conditions contradict"),
        (when("next is NOUN, next is ADJ | DET"), "3:8", "its conditions contradict"),
        ("marks seen\n" + when("nominal, seen"), "4:8", "it needs a mark"),
        (when("has obj"), "3:8", "it needs a relation"),
        ("barrier wall holds 1\n" + when("wall"), "4:8", "it needs a memory"),
        ("memory kept holds 2\n" + TAKE.format(""), "4:16", "no rule stores anything in 'kept'"),
        (FILLED + TAKE.format(" where it is NOUN, it is ADJ"), "7:27", "its conditions contradict"),
    ],
)
def test_a_rule_that_cannot_fire_gets_a_caret(toy, capsys, rules, place, cause):
    toy.load(rules)
    assert main(["grammar", "check", "--lang", str(toy.folder)]) == 1
    out, err = capsys.readouterr()
    _, caret = out.split(f"toy.rules:{place}: the rule 'a' cannot fire: {cause}")[1].split("\n")[
        1:3
    ]
    assert caret == " " * (int(place.split(":")[1]) + 1) + "^"
    assert "rules cannot fire" in err


@pytest.mark.parametrize(("reader", "warns"), [("", True), (when("not kept.head"), False)])
def test_a_memory_that_nothing_reads_is_a_warning(toy, capsys, reader, warns):
    toy.load(FILLED + reader)
    assert main(["grammar", "check", "--lang", str(toy.folder)]) == 0
    warning = "toy.rules:2:8: warning: the memory 'kept' is unused"
    assert (warning in capsys.readouterr().out) == warns


def test_coverage_counts_rules_and_changes(toy, tmp_path, capsys):
    toy.load()
    old = tmp_path / "old"
    copy = ["grammar", "copy", str(old), "--lang", str(toy.folder)]
    assert (main(copy), main(copy)) == (0, 2)
    toy.load("rule subject in link\n  when verbal\n  attach preceding to here as nsubj")
    (tmp_path / "gold").write_text(GOLD)
    packs = ["--lang", str(toy.folder), "--against", str(old)]
    assert main(["grammar", "coverage", str(tmp_path / "gold"), *packs, "--format=json"]) == 0
    shutil.rmtree(old)
    tables = json.loads(capsys.readouterr().out)
    assert list(tables["rules"][0].values()) == ["subject", "toy.rules:2", 2, 2, 1, 50.0]
    assert [(row["change"], row["word"], row["after"]) for row in tables["changes"]] == [
        ("mended", "chat", "nsubj(dort)"),
        ("mended", "dort", "root()"),
        ("broken", "loup", "nsubj(voit)"),
        ("broken", "voit", "root()"),
    ]
    assert list(tables["total"][0].values()) == [2, 2, 2, 2]
