import argparse
import shlex

import pytest

from stream_parser.cli import main as cli
from stream_parser.cli.examples import EXAMPLES, LANGUAGES
from stream_parser.packs import manifest


def calls(words, parser):
    yield words
    for action in parser._actions:
        if action.nargs == argparse.PARSER:
            for name, below in action.choices.items():
                if words or name == parser.called:
                    yield from calls([*words, name], below)


def test_the_bare_command_lists_the_commands(capsys):
    assert cli.main([]) == 2
    listed = capsys.readouterr().err
    assert [name for name in cli.COMMANDS if f"\n    {name}" not in listed] == []


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_help_has_an_example_of_its_own_and_the_languages(command, capsys):
    parser = cli._argument_parser(command)
    parser.called = command
    for words in calls([], parser):
        assert cli.main([*words, "--help"]) == 0
        examples = capsys.readouterr().out.partition("\nexamples:\n")[2]
        assert examples.startswith(" ".join(["  stream-parser", *words])) and LANGUAGES in examples


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_is_a_right_call(example):
    words = shlex.split(example.partition(" > ")[0].partition(" < ")[0])
    assert cli._argument_parser(words[0]).parse_args(words).run_command


def test_every_bundled_language_is_named():
    codes = [path.parent.name for path in manifest.LANGUAGES.glob(f"*/{manifest.MANIFEST}")]
    assert codes and all(f" {code} (" in LANGUAGES for code in codes)


def test_files_may_follow_options():
    words = ["parse", "a", "--lang", "es", "b", "-", "--", "-c"]
    assert cli._argument_parser("parse").parse_args(words).files == ["a", "b", "-", "-c"]


def test_a_wrong_argument_is_echoed_as_text(capsys):
    assert cli.main(["parse", "--\x1b[2J"]) == 2
    assert "\x1b" not in capsys.readouterr().err


def test_running_out_of_memory_is_a_message(monkeypatch, capsys):
    def exhaust(_):
        raise MemoryError

    monkeypatch.setattr("stream_parser.cli.parse.run", exhaust)
    assert cli.main(["parse"]) == 1 and "out of memory" in capsys.readouterr().err


@pytest.mark.parametrize("words", [["--help"], ["parse", "--help"], ["parse", "--jobs"]])
def test_help_and_usage_follow_the_width_of_the_terminal(words, monkeypatch, capsys):
    lines = []
    for columns in ("60", "200"):
        monkeypatch.setenv("COLUMNS", columns)
        cli.main(words)
        lines.append("".join(capsys.readouterr()).count("\n"))
    assert lines[0] > lines[1]
