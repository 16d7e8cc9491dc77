import re
import subprocess
import sys
import unicodedata

import pytest

from stream_parser.cli.main import main

RULES = """
    barrier verbs holds 1
    memory nouns holds 4
      require not it is "rat"
      weigh it.form, form
    rule keep in keep
      when nominal
      store in nouns
    rule subject in link
      when verbal
      take it from nouns
      attach it to here as nsubj
      discard it from nouns
      open verbs
"""


@pytest.fixture
def explain(capsys):
    def run(*words):
        return main(["explain", *map(str, words)]), *capsys.readouterr()

    return run


def test_the_story_of_a_choice(toy, explain):
    toy.load(RULES, weight=2)
    _, output, _ = explain("--lang", toy.folder, "--features", "2", "rat chien chat dort")
    told = output[output.index("  rule subject") : output.index("\n\nAt the end")]
    assert told.splitlines() == [
        "  rule subject (toy.rules:10)",
        "    won  chat/3 from nouns by subject: +6",
        "           +2 bias",
        "           +2 form",
        "           +2 from 1 more",
        "    lost chien/2 from nouns by subject: +6",
        "           +2 bias",
        "           +2 form",
        "           +2 from 1 more",
        '    out  rat/1 from nouns by subject: require not it is "rat"',
        "    lost none: 0",
        "    link nsubj(dort/4, chat/3)",
        "    verbs = dort/4",
        "    nouns = rat/1 chien/2",
        "  memories now",
        "    nouns = rat/1 chien/2",
        "  barriers now",
        "    verbs = dort/4",
    ]
    assert "  nsubj(dort/4, chat/3) by subject, uncertain against chien/2\n" in output


def test_french_with_every_feature(explain):
    status, output, messages = explain("--features", "all", "Le", "chat dort. Il rêve.")
    assert (status, messages) == (0, "")
    assert re.findall("^Sentence .*", output, re.M) == [
        "Sentence 1: Le chat dort.",
        "Sentence 2: Il rêve.",
    ]
    assert re.search(r"rule subject\.attach \(subjects\.rules:\d+\)", output)
    assert output.count("\nPattern\n") == 2 and " more\n" not in output


def test_one_word(toy, explain):
    toy.load(RULES, weight=2)
    _, output, _ = explain("--lang", toy.folder, "--word", "CHAT", "loup voit chat dort\n\nrat")
    assert re.findall(r"^\[.*", output, re.M) == ["[chat] nominal", "[dort] verbal"]
    assert "Sentence 2" not in output


def test_control_characters_do_not_reach_the_terminal(explain):
    status, output, _ = explain("Le \x1b[2Jchat\x07 \x9b1m dort \u202eici\x00.")
    assert status == 0 and "chat" in output
    assert {char for char in output if unicodedata.category(char) in ("Cc", "Cf")} == {"\n"}


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ([" "], 1, "no sentence"),
        (["--word", "loup", "Il dort."], 1, "no word 'loup'"),
        (["--features", "many", "Il dort."], 2, "neither a count"),
        (["caf\udce9"], 2, "encoding"),
        (["--input", "conllu", "Il dort."], 1, "<text>:1"),
    ],
)
def test_faults(explain, words, status, cause):
    found, output, messages = explain(*words)
    assert (found, output) == (status, "") and cause in messages


def test_standard_input():
    command = [sys.executable, "-m", "stream_parser", "explain", "-"]
    done = subprocess.run(command, input="Le blé lève.".encode("cp1252"), capture_output=True)
    assert done.stdout.decode().startswith("Sentence 1: Le blé lève.\n")


def test_the_tree_comes_first_and_each_link_has_its_reason(toy, explain):
    toy.load(RULES, weight=2)
    _, output, _ = explain("--lang", toy.folder, "chien chat dort")
    tree, why = output.split("\n\n")
    assert [line.split()[-4] for line in tree.splitlines()[1:]] == ["chien", "chat", "dort"]
    assert why.splitlines()[2:4] == [
        "nsubj(dort/3, chat/2) by subject, uncertain",
        "    chose chat/2 from nouns (+6) over chien/1 (+6)",
    ]
    assert len(why.splitlines()) == 6
    _, full, _ = explain("--lang", toy.folder, "--full", "chien chat dort")
    assert full.startswith(tree) and "memories now" in full and "memories now" not in output


def test_a_word_by_its_number(explain):
    text = "Le chat voit le chat."
    assert re.findall(r"^(\d).*\[\*\]", explain("--word", "5", text)[1], re.M) == ["5"]


def test_a_file_name_gets_a_hint(explain, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("my book.txt", "Bonjour"):
        (tmp_path / name).touch()
    status, output, messages = explain("my book.txt")
    assert (status, output) == (2, "") and "explain - < 'my book.txt'" in messages
    for doubtful in ("Bonjour", "absent.txt"):
        status, output, messages = explain(doubtful)
        assert status == 0 and doubtful in output and "not a file name" in messages
