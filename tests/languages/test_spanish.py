"""The Spanish pack, on sentences easy enough to survive a refit."""

import json

import pytest

from stream_parser.cli.main import main


def words(parser, text):
    return [word for sentence in parser.parse(text, input="lines") for word in sentence.words]


@pytest.mark.parametrize(
    ("token", "parts"),
    [
        ("del", "de el"),
        ("Del", "De el"),
        ("dámelo", "da me lo"),
        ("Dámelo", "Da me lo"),
        ("DÁMELO", "DA ME LO"),
        ("dímelo", "di me lo"),
        ("tómelo", "tome lo"),
        ("haciéndolo", "haciendo lo"),
        ("haciendolo", "haciendo lo"),
        ("comérselas", "comer se las"),
        ("oírte", "oír te"),
        ("cuéntanos", "cuenta nos"),
        ("dígame", "diga me"),
        ("hazlo", "haz lo"),
        ("decidme", "decid me"),
        ("vámonos", "vamos nos"),
        ("sentaos", "sentad os"),
        ("detente", "detén te"),
    ],
)
def test_a_token_is_cut_into_its_words(spanish, token, parts):
    assert [word.form for word in words(spanish, token)] == parts.split()


@pytest.mark.parametrize(
    "token",
    ["pelo", "caramelo", "vela", "dios", "tomate", "partidos", "Carlos", "charla", "zurbárselo"],
)
def test_a_word_that_only_ends_like_a_pronoun_stays_whole(spanish, token):
    assert [word.form for word in words(spanish, token)] == [token]


def test_enclitics_depend_on_their_verb(spanish):
    verb, *pronouns, _ = words(spanish, "Dámelo.")
    assert verb.lemma == "dar"
    assert [(word.upos, word.head) for word in pronouns] == [("PRON", verb.id)] * 2


def test_a_pack_without_the_setting_cuts_no_enclitic(french):
    assert [word.form for word in words(french, "portele")] == ["portele"]


def test_sentences_and_tokens(spanish):
    sentences = ["¿Vino la Sra. Gil?", "¡Claro!", "Trajo 1.200,5 kg de sal, té, etc.", "Es todo."]
    found = list(spanish.parse(" ".join(sentences)))
    assert [sentence.text for sentence in found] == sentences
    assert {"¿", "¡", "Sra.", "1.200,5", "etc."} <= {t.form for one in found for t in one.tokens}


@pytest.mark.parametrize(
    ("text", "subjects"),
    [
        ("El perro del vecino tiene hambre.", ["perro"]),
        ("Compramos una casa.", []),
        ("Me gustan los libros.", ["libros"]),
        ("Se construyeron dos escuelas.", ["escuelas"]),
    ],
)
def test_subjects(spanish, text, subjects):
    assert [w.form for w in words(spanish, text) if w.relation.startswith("nsubj")] == subjects


def test_evaluate_uses_the_spanish_gold_file(capfd):
    assert main(["evaluate", "--lang", "es", "--json", "--at-least", "las=80"]) == 0
    assert "es.conllu" in json.dumps(json.loads(capfd.readouterr().out))
