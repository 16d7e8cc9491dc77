"""What the fitted French pack makes of some constructions."""

import pytest


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("Le guichet ouvre à partir de mardi.", ["partir"]),
        ("À partir de jeudi, le bac circule.", ["partir"]),
        ("Le gardien hésite à partir demain.", []),
        ("Le gardien se décide à partir demain.", []),
        ("Des saules poussent le long de la berge.", ["long"]),
        ("Le long pont tremble.", []),
    ],
)
def test_an_idiom_is_told_from_its_words(french, text, fixed):
    [sentence] = french.parse(text)
    assert [link.dependent.form for link in sentence.links if link.relation == "fixed"] == fixed


@pytest.mark.parametrize(
    ("text", "person"),
    [("Ce soir, je reste.", "1"), ("Ce soir, il reste.", "3"), ("Ce soir, tu pars.", "2")],
)
def test_a_verb_has_the_person_of_its_subject(french, text, person):
    [sentence] = french.parse(text)
    assert sentence.words[-2].features["Person"] == person
