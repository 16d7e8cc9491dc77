"""A parse with the French pack does not depend on how its text was typed."""

import pytest

from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.packing import add_card
from stream_parser.packs.loading import load_pack


@pytest.fixture(scope="module")
def lexicon():
    return load_pack("fr").lexicon


def evidence(lexicon, form):
    """All that rules and weights can see of a form."""
    cards = Cards()
    card = add_card(lexicon, lexicon.lexeme(form), cards)
    cells = list(cards.cells[card : cards.used])
    choices = cells[P.CHOICES :][: cells[P.CHOICE_COUNT] * P.CHOICE_WIDTH]
    fields = (P.CHOICE_TAG, P.CHOICE_LEMMA, P.CHOICE_CLUSTER)
    masks = (P.CHOICE_FEATURES, P.CHOICE_FEATURES + 1, P.CHOICE_SETS, P.CHOICE_SETS + 1)
    return (
        cells[P.FORM : P.MAY] + cells[P.SETS : P.CLUSTER],
        [choices[field :: P.CHOICE_WIDTH] for field in (*fields, *masks)],
    )


@pytest.mark.parametrize(
    ("plain", "typed"),
    [
        ('"', "“"),
        ('"', "”"),
        ("l'", "l’"),
        ("soeurs", "sœurs"),
        ("Oeuvre", "Œuvre"),
        ("COEUR", "CŒUR"),
        ("Laetitia", "Lætitia"),
        ("fin", "ﬁ\u00adn"),
    ],
)
def test_rules_and_weights_see_no_typography(lexicon, plain, typed):
    assert evidence(lexicon, typed) == evidence(lexicon, plain)


def test_a_lemma_keeps_the_ligature_as_typed(french):
    [sentence] = french.parse("Mes sœurs voient tes soeurs.")
    assert [sentence.words[1].lemma, sentence.words[4].lemma] == ["sœur", "soeur"]


def test_curly_quotes_end_sentences_where_straight_ones_do(french):
    def trees(text):
        return [[(w.upos, w.head, w.relation) for w in one.words] for one in french.parse(text)]

    text = "{}Il pleut. Rentrons. {} Elle dit : {} Non {}, puis sort. {} Tant pis."
    assert trees(text.format(*"“”“””")) == trees(text.format(*'"""""'))


@pytest.mark.parametrize(
    ("typed", "listed"),
    [("Ecole", "école"), ("ETE", "été"), ("RECUS", "reçus"), ("SECURITE", "sécurité")],
)
def test_capitals_get_their_accents_back(lexicon, typed, listed):
    assert lexicon.lexeme(typed).lower == listed


@pytest.mark.parametrize("recase", [str.upper, str.lower])
def test_case_does_not_change_an_easy_tree(french, recase):
    [sentence] = french.parse(recase("Le gouvernement annonce une baisse"))
    assert [word.head for word in sentence.words] == [2, 3, 0, 5, 3]


def test_a_replacement_character_is_kept(french):
    [sentence] = french.parse("Il a \ufffd raison.")
    assert sentence.words[2].form == "\ufffd"
