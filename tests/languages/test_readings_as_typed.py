"""Whatever the weights choose, the right reading is on offer."""

from functools import cache

import pytest

import stream_parser
from stream_parser.engine.lexicon.variants import with_twins
from stream_parser.packs.loading import load_pack

pack_of = cache(load_pack)
parser_of = cache(stream_parser.load)


def readings(lang, form):
    pack = pack_of(lang)
    lexeme = pack.lexicon.lexeme(form)
    lexeme = with_twins(pack.lexicon, lexeme) or lexeme
    for choice in range(len(lexeme.readings)):
        entry = pack.lexicon.entry(lexeme, choice)
        features = {
            name for bit, name in enumerate(pack.names.features) if entry.features >> bit & 1
        }
        yield {pack.lexicon.categories[entry.tag], entry.lemma, *features}


FRENCH = """
deja ADV déjà; ca PRON ça; eleve NOUN élève; eleve ADJ élevé; aprés ADP après; Etaient AUX être
chante VERB chanter VerbForm=Part; ou PRON où; la ADV là; sur ADJ sûr
agriculteur·rice·s NOUN agriculteur Number=Plur; tou·te·s DET tout; invité(e)s VERB inviter
voisin.e.s NOUN voisin; client-e-s NOUN client; régional·e·s ADJ régional Number=Plur; iels PRON iel
bravooo INTJ bravo; hahaha INTJ haha; suis VERB suivre; plu VERB pleuvoir; vit VERB voir
livre NOUN Gender=Fem; livre NOUN Gender=Masc
"""
SPANISH = """
corrio VERB correr; pequeno ADJ pequeño; Quizas ADV quizás; canto VERB cantar Tense=Past
tu PRON tú; se VERB saber; como ADV cómo; como VERB comer; sos AUX ser; querés VERB querer Person=2
jugás VERB jugar; escuchá VERB escuchar Mood=Imp; mantén VERB mantener Mood=Imp
quiere VERB querer; pido VERB pedir Person=1; entiendo VERB entender Person=1; hizo VERB hacer
viste VERB vestir; viste VERB ver; fuimos VERB ir; hubo VERB haber
vecin@s NOUN vecino Number=Plur; chicxs NOUN chico; maestros/as NOUN maestro; jejeje INTJ jeje
revista NOUN Gender=Fem; ajedrez NOUN Gender=Masc; miel NOUN Gender=Fem; pianista NOUN Gender=Fem
"""


@pytest.mark.parametrize(
    ("lang", "case"),
    [
        (lang, case.strip())
        for lang, cases in (("fr", FRENCH), ("es", SPANISH))
        for case in cases.strip().replace("\n", ";").split(";")
    ],
)
def test_a_form_has_the_reading(lang, case):
    form, *facts = case.split()
    assert any(reading.issuperset(facts) for reading in readings(lang, form))


def test_twins_leave_the_class_of_the_form_as_typed():
    lexicon = pack_of("fr").lexicon
    plain = lexicon.lexeme("ou")
    twinned = with_twins(lexicon, plain)
    assert (twinned.tag_class, twinned.paradigm) == (plain.tag_class, plain.paradigm)
    assert twinned.twins and not plain.twins and twinned.may != plain.may


def test_a_guessed_lemma_keeps_a_stem():
    assert not any({"ar", "er", "ir"} & reading for reading in readings("es", "zos"))


@pytest.mark.parametrize(
    ("form", "parts"),
    [("ayudame", "ayuda me"), ("traemelo", "trae me lo"), ("mostrame", "mostrá me")],
)
def test_a_command_with_no_accent_is_cut(form, parts):
    assert pack_of("es").lexicon.lexeme(form).parts == parts.split()


@pytest.mark.parametrize(
    ("lang", "text", "lemmas"),
    [
        ("fr", "g bcp dormi", "moi avoir beaucoup dormir"),
        ("fr", "jsp pk", "moi savoir pas pourquoi"),
        ("fr", "c est loin", "ce être loin"),
        ("fr", "Dort t-il ?", "dormir lui ?"),
        ("fr", "une bou-\ntique", "un boutique"),
        ("fr", "une musi-\nque", "un musique"),
        ("fr", "un arc-en-\nciel", "un arc-en-ciel"),
        ("fr", "mange-\nles", "manger eux"),
        ("fr", "un **gros** chien", "un ** gros ** chien"),
        ("es", "gracias x venir", "por venir"),
        ("es", "¿xq lloras?", "¿ por qué llorar ?"),
        ("es", "quiere com-\nprarlo", "querer comprar él"),
    ],
)
def test_forms_stay_and_lemmas_are_clean(lang, text, lemmas):
    [sentence] = parser_of(lang).parse(text)
    assert " ".join(word.lemma for word in sentence.words).endswith(lemmas)
    assert all(token.form == text[token.start : token.end] for token in sentence.tokens)


@pytest.mark.parametrize("text", ["ajoute 20 g de sel", "la vitamine c aide", "Le plan C marche"])
def test_a_letter_may_mean_itself(text):
    [sentence] = parser_of("fr").parse(text)
    assert len(sentence.words) == len(sentence.tokens)
