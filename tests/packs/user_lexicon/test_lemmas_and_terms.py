import pickle

import pytest

from stream_parser import InputError, load
from stream_parser.cli.main import main

HEADER = "# stream-parser lexicon, format 2\n"
FRENCH = """\
*\tvlimoger\tVERB
*\tzorpir\tVERB\tLike=finir
*\tkubelet\tNOUN\tGender=Fem
*\tzorgal\tNOUN\tLike=cheval
*\tzorgif\tADJ
*\tzorpis\tNOUN
*\tdormait\tNOUN
zorgifs\tautre\tADV
*\tporte à porte\tNOUN\tGender=Masc
*\tcarte bleue\tNOUN\tGender=Fem
La Voix du Lac\tLa Voix du Lac\tPROPN
à tire d'aile\tà tire d'aile\tADV
"""


def written(folder, rows, header=HEADER):
    (folder / "words").write_text(header + rows, "utf-8")
    return folder / "words"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return written(tmp_path_factory.mktemp("lexicon"), FRENCH)


@pytest.fixture(scope="module")
def parser(path):
    return pickle.loads(pickle.dumps(load(lexicon=path)))


def word(parser, text, form):
    [sentence] = parser.parse(text)
    [found] = (one for one in sentence.words if one.form == form)
    return {found.lemma, found.upos, *map("=".join, found.features.items())}


@pytest.mark.parametrize(
    ("text", "form", "facts"),
    [
        ("Nous vlimogeons.", "vlimogeons", "vlimoger VERB Person=1 Number=Plur"),
        ("Ils vlimogeraient.", "vlimogeraient", "vlimoger Mood=Cnd"),
        ("Elles zorpissent.", "zorpissent", "zorpir VERB"),
        ("Les kubelets dorment.", "kubelets", "kubelet NOUN Gender=Fem Number=Plur"),
        ("Les zorgaux dorment.", "zorgaux", "zorgal NOUN Number=Plur"),
        ("Des idées zorgives.", "zorgives", "zorgif ADJ Gender=Fem Number=Plur"),
        ("Des plans zorgifs.", "zorgifs", "autre ADV"),
        ("Je zorpis le mur.", "zorpis", "zorpir VERB"),
        ("Le zorpis tombe.", "zorpis", "zorpis NOUN"),
        ("Il dormait.", "dormait", "dormir VERB"),
    ],
)
def test_a_lemma_gives_its_forms(parser, text, form, facts):
    assert set(facts.split()) <= word(parser, text, form)


def test_another_language_inflects_in_its_own_way(tmp_path):
    parser = load("es", lexicon=written(tmp_path, "*\tblorficar\tVERB\n*\tblorción\tNOUN\n"))
    assert {"blorficar", "Tense=Past"} <= word(parser, "Ayer blorfiqué todo.", "blorfiqué")
    assert {"blorción", "Number=Plur"} <= word(parser, "Hay dos blorciones.", "blorciones")


def phrases(parser, text):
    [sentence] = parser.parse(text)
    return {" ".join(one.form for one in phrase.words): phrase for phrase in sentence.phrases}


@pytest.mark.parametrize(
    ("text", "words", "category", "relation", "inner"),
    [
        ("Le porte à porte disparaît.", "Le porte à porte", "NOUN", "nsubj", "flat"),
        ("Il perd ses cartes bleues.", "ses cartes bleues", "NOUN", "obj", "flat"),
        ("Il lit La Voix du Lac.", "La Voix de le Lac", "PROPN", "obj", "flat:name"),
        ("Il part à tire d’aile.", "à tire d’ aile", "ADV", "advmod", "fixed"),
    ],
)
def test_a_term_is_one_phrase_of_its_category(parser, text, words, category, relation, inner):
    phrase = phrases(parser, text)[words]
    head, last = phrase.head, phrase.words[-1]
    assert (head.features.get("ExtPos", head.upos), head.relation) == (category, relation)
    assert (last.head, last.relation) == (head.id, inner)


def test_a_term_has_the_declared_features_and_needs_its_capitals(parser):
    assert phrases(parser, "Le porte à porte")["Le porte à porte"].head.features["Gender"] == "Masc"
    assert "la voix" in phrases(parser, "Il entend la voix du lac.")


@pytest.mark.parametrize("text", ["Il lit La Voix du Lac.", "Il préfère La Voix du Lac."])
def test_a_term_keeps_its_category_in_a_sentence_with_or_without_accents(parser, text):
    assert "PROPN" in word(parser, text, "La")


def test_terms_are_valid_ud(path, tmp_path, assert_valid):
    text, output = tmp_path / "text", tmp_path / "output"
    text.write_text("La Voix du Lac vante à tire d'aile les cartes bleues.", "utf-8")
    assert main(["parse", str(text), "--lexicon", str(path), "-o", str(output)]) == 0
    assert b"\tflat\t" in output.read_bytes()
    assert_valid(output.read_bytes())


def test_in_format_1_a_star_is_a_form(tmp_path):
    parser = load(lexicon=written(tmp_path, "*\tétoile\tNOUN\n", HEADER.replace("2", "1")))
    assert "étoile" in word(parser, "Une * brille.", "*")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("*\tzorper\tVERB\tLike=finir", "'zorper' does not end like 'finir'"),
        ("*\tzorp\tNOUN\tLike=cheval", "does not end like 'cheval'"),
        ("*\tzorp\tVERB", "does not end like any VERB"),
        ("*\tzorper\tVERB\tLike=blurper", "this pack has no VERB 'blurper'"),
        ("*\tzorper\tVERB\tLike=", "names one word"),
        ("*\tzorp\tADV\tLike=vite", "has one form"),
        ("*\tchantir\tVERB", "another verb has the root 'chant'"),
        ("*\tmettre à plat\tVERB", "a verb to inflect is one word"),
        ("*\tzorp\tNOUN\t_\t3", "has no count"),
        ("*\tzorp\tNOM", "unknown category 'NOM'"),
        ("a b c d e f g\ta\tNOUN", "a term has 2 to 6 tokens"),
        ("a b\ta\tNOUN\na b\ta\tADV", "a term has one category"),
    ],
)
def test_a_fault_has_its_line(tmp_path, row, message):
    with pytest.raises(InputError, match=f"words:[23]: .*{message}"):
        load(lexicon=written(tmp_path, row))
