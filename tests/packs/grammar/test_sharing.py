"""What lets several languages include the same rules."""

import shutil

import pytest

import stream_parser
from stream_parser import GrammarError
from stream_parser.authoring.examples import failed_examples
from stream_parser.packs import includes, loading

RULE = "rule subject in link\n  when verbal\n  attach preceding to here as "


def final_rule(folder):
    [sentence] = stream_parser.load(folder).parse("Le chat dort.")
    return sentence.links[-1].rule


def renamed(name):
    rules = (includes.shared_rules(loading.find_pack("fr")) / name).read_text("utf-8")
    return rules.replace("rule punctuation.final", "rule mine")


def test_a_file_beside_the_grammar_hides_the_shared_one(french_copy):
    assert final_rule(french_copy) == "punctuation.final"
    (french_copy / "closing.rules").write_text(renamed("closing.rules"), "utf-8")
    assert final_rule(french_copy) == "mine"


def test_a_changed_shared_file_makes_the_compiled_grammar_stale(french_copy, tmp_path, monkeypatch):
    shared = shutil.copytree(includes.shared_rules(french_copy), tmp_path / "shared")
    (shared / "closing.rules").write_text(renamed("closing.rules"), "utf-8")
    for module in (includes, loading):
        monkeypatch.setattr(module, "shared_rules", lambda _: shared)
    assert final_rule(french_copy) == "mine"


@pytest.mark.parametrize("lang", ["fr", "es", "en"])
def test_a_bundled_grammar_is_stored_fresh(lang, monkeypatch):
    monkeypatch.delattr(loading, "compile_pack_grammar")
    assert loading.load_pack(lang).language == lang


def test_an_alias_gives_the_relation_that_it_stands_for(toy):
    toy.load(f"alias agent = nsubj\n{RULE}agent")
    assert toy.links("chat dort") == ["nsubj(dort, chat)"]


def test_an_offered_relation_joins_a_choice_but_not_a_single_relation(toy):
    offer = "offer amod with obj\n"
    toy.load(f"{offer}{RULE}obj")
    assert toy.links("chat dort") == ["obj(dort, chat)"]
    keep = "memory seen holds 1\n  weigh it.form\nrule keep in keep\n  store in seen\n"
    choice = "rule link in link\n  take it from seen\n  always attach it to here as obj | nsubj"
    toy.load(offer + keep + choice)
    assert toy.links("chat dort") == ["amod(dort, chat)"]  # The first wins a tie.


def test_an_unused_rule_is_left_out(toy):
    toy.load(f"unused subject\n{RULE}nsubj")
    assert toy.links("chat dort") == []


def test_an_unused_relation_is_never_offered_or_found(toy):
    toy.load(f"unused agent\n{RULE}agent | obj".replace("verbal", "verbal, not has agent"))
    assert toy.links("chat dort") == ["obj(dort, chat)"]


@pytest.mark.parametrize(
    ("rules", "fault"),
    [
        (f"unused agent\n{RULE}agent", "every relation of this action is declared `unused`"),
        ("alias obj = nsubj", "'obj' is already a relation"),
        ("alias agent = nowhere", "unknown relation 'nowhere'"),
        ("offer agent with obj", "unknown relation 'agent'"),
    ],
)
def test_a_wrong_declaration_is_refused(toy, rules, fault):
    with pytest.raises(GrammarError, match=fault):
        toy.load(rules)


def test_a_valuation_adds_features_to_a_memory(toy):
    toy.load("memory seen holds 2\n  weigh it.form\nvaluation seen\n  weigh it.ending3")
    assert "it.ending3" in str(loading.load_pack(toy.folder).grammar.facts["feature_names"])


@pytest.mark.parametrize(
    ("language", "faults"),
    [("aa", []), ("bb", ["does not fire on 'rat'"]), ("cc", ["has no example in the language"])],
)
def test_only_the_examples_of_the_language_run(toy, language, faults):
    toy.load(f'examples in {language}\n{RULE}nsubj\n  example aa "chat dort"\n  example bb "rat"')
    found = list(failed_examples(loading.load_pack(toy.folder)))
    assert len(found) == len(faults)
    assert all(fault in message for fault, message in zip(faults, found, strict=True))


@pytest.mark.parametrize("edition", ["99", '"../fr"', "true"])
def test_an_unknown_edition_of_the_shared_rules_is_named(french_copy, edition):
    manifest = f'format = 1\nlanguage = "fr"\nshared_rules = {edition}\n'
    (french_copy / "pack.toml").write_text(manifest)
    with pytest.raises(stream_parser.PackError, match=r"no edition .* of the shared rules"):
        stream_parser.load(french_copy)
