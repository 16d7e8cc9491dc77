"""Verb roots, ending rules and guesses, extracted from a tiny base of forms."""

from itertools import product

import pytest

from stream_parser import InputError, PackError
from stream_parser.engine.lexicon import morphology as M
from stream_parser.packs.loading import find_pack
from stream_parser.packs.manifest import read_toml
from stream_parser.packs.pack import build_lexicon
from stream_parser.training.lexicon.bases import Form, read_mlex
from stream_parser.training.lexicon.builder import LexiconBuilder
from stream_parser.training.lexicon.endings import ending_keys

STEMS = ["".join(letters) for letters in product("bdfglm", "aiou", "rt")]
SINGULAR, PLURAL = ("Number=Sing",), ("Number=Plur",)
BASE = [
    *(Form(f"{stem}er", f"{stem}er", "VERB", ("VerbForm=Inf",)) for stem in STEMS),
    *(Form(f"{stem}ait", f"{stem}er", "VERB", ("VerbForm=Fin",)) for stem in STEMS),
    *(Form(f"{stem}al", f"{stem}al", "NOUN", SINGULAR) for stem in STEMS),
    *(Form(f"{stem}aux", f"{stem}al", "NOUN", PLURAL) for stem in STEMS),
    Form("tuyaux", "tuyau", "NOUN", PLURAL),
    Form("barait", "barait", "ADJ", SINGULAR),
    Form("aller", "aller", "VERB", ("VerbForm=Inf",)),
    Form("va", "aller", "VERB", ("VerbForm=Fin",)),
    Form("or", "or", "NOUN", SINGULAR),
    Form("mais", "mai", "NOUN", PLURAL),
    Form("Zoé", "Zoé", "PROPN", ()),
]


def builder(folder, words):
    (folder / "words.tsv").write_text(words, "utf-8")
    settings = read_toml(find_pack("fr") / "training.toml") | {"open_words": "or", "either": {}}
    return LexiconBuilder(folder, settings, BASE)


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    words = "# A remark\nCCONJ\t_\tmais or\nDET\tNumber=Plur\tles>le\n"
    return build_lexicon(builder(tmp_path_factory.mktemp("words"), words).model(), {}, {})


def analyses(lexicon, form):
    lexeme = lexicon.lexeme(form)
    entries = [lexicon.entry(lexeme, choice) for choice in range(len(lexeme.readings))]
    return [(lexicon.categories[entry.tag], entry.lemma) for entry in entries]


def test_every_form_of_the_base_gets_its_readings_and_no_other(lexicon):
    for form in {entry.form for entry in BASE} - {"or", "mais", "Zoé"}:
        expected = [(entry.upos, entry.lemma) for entry in BASE if entry.form == form]
        assert sorted(analyses(lexicon, form)) == sorted(expected)


def test_a_grammatical_word_has_no_other_reading_unless_it_is_open(lexicon):
    assert analyses(lexicon, "les") == [("DET", "le")]
    assert analyses(lexicon, "mais") == [("CCONJ", "mais")]
    assert analyses(lexicon, "or") == [("CCONJ", "or"), ("NOUN", "or")]


@pytest.mark.parametrize(
    ("form", "guess"), [("zouzait", ("VERB", "zouzer")), ("zouzaux", ("NOUN", "zouzal"))]
)
def test_a_new_word_is_guessed_from_its_ending(lexicon, form, guess):
    assert lexicon.morphology.look_up(form, []) == M.GUESSED
    assert analyses(lexicon, form)[0] == guess


def test_a_word_with_no_known_ending_still_has_readings(lexicon):
    assert ("NOUN", "xyzzy") in analyses(lexicon, "xyzzy")
    assert ("PROPN", "Baral") in analyses(lexicon, "Baral")
    assert lexicon.morphology.is_name("zoé") and not lexicon.morphology.is_name("baral")


def test_an_ending_grows_only_while_its_words_differ():
    regular = {f"{stem}aux": 7 for stem in STEMS}
    assert ending_keys(regular) == {M.ENDING: 7}
    assert ending_keys(regular | {"tuyaux": 9}) == {M.ENDING: 7, M.key_of(M.ENDING, "xuay"): 9}


def test_a_fault_in_the_word_list_has_its_line(tmp_path):
    with pytest.raises(PackError, match=r"words\.tsv:2: expected category, features and words"):
        builder(tmp_path, "\nDET le\n")


def test_a_base_in_the_format_of_the_lefff(tmp_path):
    path = tmp_path / "base.mlex"
    path.write_text("prix\tnc\tprix\tm\nbus\tv\tboire\tJ12s\nle\tdet\tle\tms\n", "utf-8")
    past = ("Tense=Past", "VerbForm=Fin")
    assert list(read_mlex(path)) == [
        Form("prix", "prix", "NOUN", ("Gender=Masc", *SINGULAR)),
        Form("prix", "prix", "NOUN", ("Gender=Masc", *PLURAL)),
        Form("bus", "boire", "VERB", ("Mood=Ind", *SINGULAR, "Person=1", *past)),
        Form("bus", "boire", "VERB", ("Mood=Ind", *SINGULAR, "Person=2", *past)),
    ]
    path.write_text("prix\tnc\tprix\tm\nbus v\n", "utf-8")
    with pytest.raises(InputError, match=r"base\.mlex:2: expected form"):
        list(read_mlex(path))
