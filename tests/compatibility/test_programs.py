"""A program written against a release keeps working. Additions pass; removals and renames fail."""

import pytest

import stream_parser

from . import interface
from .interface import INPUTS, REQUIRES, output_of, run


def recorded(release, name):
    facts = set((release / "interface" / f"{name}.txt").read_text("utf-8").splitlines())
    assert facts
    return facts


def assert_kept(released, current):
    lost = sorted(released - set(current))
    assert not lost, "no longer true:\n" + "\n".join(lost)


def test_names_fields_and_arguments_remain(release):
    allowed = {fact for fact in recorded(release, "python") if REQUIRES not in fact}
    assert_kept(allowed, interface.python_facts())


def test_no_released_call_needs_another_argument(release):
    released = recorded(release, "python")
    added = set(interface.python_facts()) - released
    needs = (fact.split(REQUIRES) for fact in added if REQUIRES in fact)
    assert [need for need in needs if f"{need[0]} is callable" in released] == []


def test_scoring_from_python_gives_the_same_results(release):
    assert_kept(recorded(release, "scoring"), interface.scoring_facts())


def test_every_command_flag_and_choice_is_accepted(release, tmp_path):
    # If this one were carried out, so would be the calls that download and train.
    assert interface.accepts(["parse", tmp_path / "absent.txt"]), "commands are no longer stopped"
    calls = recorded(release, "commands")
    assert_kept(calls, (call for call in calls if interface.accepts(call.split())))


def test_outputs_keep_their_keys_and_columns(release, recompiled_pack):
    assert_kept(recorded(release, "outputs"), interface.output_facts(recompiled_pack))


def test_the_spacy_factory_keeps_its_name_and_config(release):
    pytest.importorskip("spacy")
    assert_kept(recorded(release, "spacy"), interface.spacy_facts())


def test_parse_defaults_to_french_running_text_and_conllu():
    text = INPUTS / "short.txt"
    spelt_out = output_of("parse", "--lang", "fr", "--input", "text", "--format", "conllu", text)
    assert "# text = " in spelt_out
    assert output_of("parse", text) == spelt_out


@pytest.mark.parametrize("kind", ["text", "lines", "conllu"])
def test_the_api_takes_each_kind_of_input(recompiled_pack, kind):
    text = (INPUTS / "gold.conllu").read_text("utf-8") if kind == "conllu" else "Il va au parc.\n"
    parser = stream_parser.load(recompiled_pack)
    stream = parser.stream(input=kind)
    events = stream.feed(text) + stream.close()
    sentences = list(parser.parse(text, input=kind))
    assert sentences[0].text == "Il va au parc."
    assert [event.result for event in events if event.event == "sentence"] == sentences


def test_exit_statuses_tell_bad_data_from_a_wrong_call(tmp_path):
    assert run("parse", tmp_path / "absent.txt")[0] == 1
    assert run("parse", "--format", "no-such-format")[0] == 2
