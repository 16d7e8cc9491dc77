import pytest

import stream_parser
from stream_parser.cli.main import main
from stream_parser.packs import loading

RULE = "rule subject in link\n  when verbal\n  attach preceding to here as nsubj\n  example "


def grammar(action, toy):
    return main(["grammar", action, "--lang", str(toy.folder)])


def test_check_counts_a_sound_grammar_and_writes_nothing(toy, capsys):
    toy.load(RULE + '"chat dort"\n  example "rat dort"')
    assert grammar("check", toy) == 0
    assert capsys.readouterr().out == "3 rules, 4 examples, no fault\n"
    assert not (toy.folder / "grammar.bin").exists()


def test_check_lists_the_failed_examples(toy, capsys):
    toy.load(RULE + '"dort chat"')
    assert grammar("check", toy) == 1
    assert capsys.readouterr() == (
        f"{toy.folder / 'toy.rules'}:4:3: subject does not fire on 'dort chat'\n"
        "    attach preceding to here as nsubj\n"
        "    ^\n"
        "  for [dort]: an end of the link is not a phrase that has arrived\n",
        "stream-parser: 1 of 3 examples failed\n",
    )


def test_a_compiled_grammar_loads_without_the_compiler(toy, monkeypatch):
    toy.load(RULE + '"chat dort"')
    assert grammar("compile", toy) == 0
    monkeypatch.delattr(loading, "compile_pack_grammar")
    [sentence] = stream_parser.load(toy.folder).parse("chat dort")
    assert [link.relation for link in sentence.links] == ["nsubj", "root"]


@pytest.mark.parametrize("action", ["check", "compile"])
def test_a_fault_has_its_place_and_spares_the_stored_grammar(toy, capsys, action):
    toy.load(RULE + '"chat dort"')
    assert grammar("compile", toy) == 0
    stored = (toy.folder / "grammar.bin").read_bytes()
    rules = toy.folder / "toy.rules"
    rules.write_text(rules.read_text().replace("verbal", "verbl"))
    assert grammar(action, toy) == 1
    assert "toy.rules:3:8: unknown name 'verbl'; did you mean" in capsys.readouterr().err
    assert (toy.folder / "grammar.bin").read_bytes() == stored


def test_compile_names_the_file_that_it_cannot_write(toy, capsys):
    toy.load()
    (toy.folder / "grammar.bin").mkdir()
    assert grammar("compile", toy) == 1
    assert "grammar.bin: cannot write it" in capsys.readouterr().err


@pytest.mark.parametrize("words", [["grammar"], ["grammar", "check", "--lang", "xx"]])
def test_a_wrong_call(words):
    assert main(words) == 2
