import pytest

IDIOM = """
idioms ADV ExtPos=ADV = { tout_à_coup|trac }
rule idiom in words
  when idiom
  always join idiom as fixed
"""


@pytest.mark.parametrize("last", ["coup", "trac"])
def test_an_idiom_acts_as_one_word_and_keeps_its_own_lemmas(toy, last):
    toy.load(IDIOM, weight=1)
    assert toy.links(f"Tout à {last} dort") == ["fixed(Tout, à)", f"fixed(Tout, {last})"]
    first, second, _ = toy.sentence(f"tout à {last}").words
    assert (first.features["ExtPos"], second.lemma, second.upos) == ("ADV", "à", "ADP")


def test_an_idiom_can_be_unfinished_or_turned_down(toy):
    toy.load(IDIOM, weight=1)
    assert toy.links("tout à chat tout à") == []
    toy.load(IDIOM, weight=-1)
    assert toy.links("tout à coup") == []


@pytest.mark.parametrize(("amalgam", "article"), [("au", "le"), ("aux", "les")])
def test_an_idiom_that_ends_in_an_amalgam_leaves_out_the_article(toy, amalgam, article):
    toy.load(f"idioms ADP ExtPos=ADP = {{ grâce_au|aux }}{IDIOM}", weight=1)
    assert toy.links(f"grâce {amalgam} chat") == ["fixed(grâce, à)"]
    word = toy.sentence(f"grâce {amalgam} chat").words[2]
    assert (word.form, word.upos) == (article, "DET")


def test_an_idiom_takes_the_whole_of_an_amalgam_before_its_end(toy):
    toy.load(IDIOM.replace("tout_à_coup|trac", "tout_au_plus"), weight=1)
    assert toy.links("tout au plus") == ["fixed(tout, à)", "fixed(tout, le)", "fixed(tout, plus)"]


def test_the_words_of_an_amalgam_share_its_span(toy):
    toy.load()
    token = toy.sentence("dort Aux champs").tokens[1]
    assert (token.form, token.start, token.end) == ("Aux", 5, 8)
    assert [(w.id, w.form, w.lemma, w.upos, w.start, w.end) for w in token.words] == [
        (2, "À", "à", "ADP", 5, 8),
        (3, "les", "le", "DET", 5, 8),
    ]


@pytest.mark.parametrize(
    ("weight", "words"), [(1, ["de", "les", "à", "le"]), (-1, ["des", "à", "le"])]
)
def test_only_an_ambiguous_amalgam_is_put_to_the_valuation(toy, weight, words):
    toy.load(weight=weight)
    assert [word.form for word in toy.sentence("des au").words] == words


def test_a_rule_settles_an_ambiguous_word_within_its_readings(toy):
    toy.load("""
        rule noun in link
          when preceding is "chat"
          settle here as NOUN
        rule verb in link
          when preceding is "chien"
          settle here as FIN
          settle here as Mood=Sub
    """)
    words = toy.sentence("chat porte chien porte chat dorment").words
    assert [(word.upos, word.lemma) for word in words[1::2]] == [
        ("NOUN", "porte"),
        ("VERB", "porter"),
        ("VERB", "dormir"),
    ]
    assert words[3].features["Mood"] == "Sub"


@pytest.mark.parametrize(
    ("form", "lemma", "upos"),
    [
        ("bateaux", "bateau", "NOUN"),
        ("finissions", "finir", "VERB"),
        ("e\u0301cri\u00advait", "écrire", "VERB"),
        ("Ecrivait", "écrire", "VERB"),
        ("manœuvrait", "manœuvrer", "VERB"),
        ("zorglubaient", "zorgluber", "VERB"),
        ("1984", "1984", "NUM"),
        (";", ";", "PUNCT"),
    ],
)
def test_the_lexicon_gives_the_clean_lemma_of_a_form_as_typed(toy, form, lemma, upos):
    toy.load()
    [word] = toy.sentence(form).words
    assert (word.form, word.lemma, word.upos) == (form, lemma, upos)
