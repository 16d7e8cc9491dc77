import pytest
from attrs import evolve

from stream_parser.evaluation.scoring import score

SIMPLE = "Zoé/PROPN/2/nsubj rit/FIN/0/root"
FAR = "prix/NOUN/3/nsubj pommes/NOUN/1/nmod monte/FIN/0/root"
NEAR = "prix/NOUN/3/dep pommes/NOUN/3/nsubj monte/FIN/0/root"
VERBS = "Zoé/PROPN/2/nsubj lit/FIN/0/root rit/FIN/2/{}"
NAMES = "Zoé/PROPN/3/nsubj Max/PROPN/1/{} rient/FIN/0/root"
SECOND_NAME = "Zoé/PROPN/3/dep Max/PROPN/3/nsubj rient/FIN/0/root"
REPORTED = "dit/FIN/0/root Zoé/PROPN/1/{}"
SINGULAR, PLURAL = {"Number": "Sing"}, {"Number": "Plur"}


def classes(gold, system):
    return [miss.error_class for miss in score(gold, system, official=False).misses]


@pytest.mark.parametrize(
    ("gold", "system", "expected"),
    [
        (SIMPLE, "Zoé/PROPN/0/root rit/NOUN/1/nmod", "tag"),
        (SIMPLE, "Zoé/PROPN/2/vocative rit/IMP/0/root", "tag"),
        (SIMPLE, "Zoé/ADV/2/advmod rit/FIN/0/root", "tag"),
        ("La/DET/2/det porte/NOUN/0/root", "La/PRON/2/nsubj porte/FIN/0/root", "tag"),
        (SIMPLE, "Zoé/NOUN/2/obj rit/FIN/0/root", "other"),
        ("dit/FIN/0/root -il/PRON/1/nsubj", "dit-il/NOUN/0/root", "ill-formed phrase"),
        (NAMES.format("flat:name"), SECOND_NAME, "ill-formed phrase"),
        (
            "des/DET/2/det gens/NOUN/3/nsubj rient/FIN/0/root",
            "des=de/ADP/3/case les/DET/3/det gens/NOUN/4/obl rient/FIN/0/root",
            "ill-formed phrase",
        ),
        (
            "Zoé/PROPN/3/nsubj a/FIN/3/aux:tense ri/VERB/0/root",
            "Zoé/PROPN/3/nsubj a/FIN/3/dep ri/VERB/0/root",
            "ill-formed phrase",
        ),
        (NAMES.format("conj"), SECOND_NAME, "coordination"),
        (VERBS.format("conj"), VERBS.format("parataxis"), "coordination"),
        (VERBS.format("parataxis"), VERBS.format("conj"), "coordination"),
        (NAMES.format("conj"), NAMES.format("conj").replace("nsubj", "obj"), "other"),
        (REPORTED.format("nsubj"), REPORTED.format("obj"), "inversion"),
        (REPORTED.format("obj"), REPORTED.format("nsubj"), "inversion"),
        (REPORTED.format("nsubj"), "dit/ADJ/2/amod Zoé/PROPN/0/root", "tag"),
        (FAR, NEAR, "other"),
    ],
)
def test_class_of_a_miss(trees, gold, system, expected):
    assert classes(trees(SIMPLE, gold), trees(SIMPLE, system)) == [expected]


def inflected(sentences, features):
    [sentence] = sentences
    words = (
        evolve(w, feats=w.feats | own) for w, own in zip(sentence.words, features, strict=True)
    )
    return [evolve(sentence, words=tuple(words))]


@pytest.mark.parametrize(
    ("gold", "system", "expected"),
    [
        ((SINGULAR, PLURAL, SINGULAR), ({}, {}, {}), "agreement"),
        ((SINGULAR, PLURAL, PLURAL), ({}, {}, {}), "agreement"),
        (({}, {}, {}), (PLURAL, {}, SINGULAR), "agreement"),
        (({}, {}, {}), ({}, {}, {"Person": "1"}), "agreement"),
        ((SINGULAR,) * 3, (SINGULAR,) * 3, "other"),
    ],
)
def test_agreement(trees, gold, system, expected):
    assert classes(inflected(trees(FAR), gold), inflected(trees(NEAR), system)) == [expected]
