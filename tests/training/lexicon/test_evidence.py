from collections import defaultdict

import pytest

from stream_parser.packs.loading import find_pack, load_pack
from stream_parser.training import build
from stream_parser.training.lexicon.clusters import lemma_classes
from stream_parser.training.settings import Settings
from stream_parser.training.trees import Tree, Word

MASCULINE = ("Gender=Masc", "Number=Sing")


def tree(*words, relation="dep"):
    count = len(words)
    forms, heads = tuple(word.form for word in words), (0, *[1] * (count - 1))
    return Tree(
        forms, (True,) * count, (1,) * count, words, heads, ("root", *[relation] * count)[:count]
    )


def readings(pack, form):
    lexeme = pack.lexicon.lexeme(form)
    entries = [pack.lexicon.entry(lexeme, choice) for choice in range(len(lexeme.readings))]
    return {(pack.lexicon.categories[entry.tag], entry.lemma) for entry in entries}


def taught(gold=(), labelled=()):
    data = build.Data(gold, gold, labelled)
    return build.with_evidence(Settings(find_pack("fr")), load_pack("fr"), data)


@pytest.mark.parametrize(("count", "is_added"), [(1, False), (2, True)])
def test_a_gold_tag_is_added_if_it_is_seen_twice(count, is_added):
    before = readings(load_pack("fr"), "tracteur")
    pack = taught([tree(Word("tracteur", "tracteur", "INTJ", ()))] * count)
    assert readings(pack, "tracteur") == before | ({("INTJ", "tracteur")} if is_added else set())


def test_a_gold_lemma_replaces_the_packs():
    pack = taught([tree(Word("hangar", "abri", "NOUN", MASCULINE))])
    assert readings(pack, "hangar") == {("NOUN", "abri")}


@pytest.mark.parametrize(("usual", "is_added"), [(10, True), (100, False)])
def test_a_teachers_rare_slip_is_not_taken_up(usual, is_added):
    trees = [tree(Word("hangar", "hangar", "INTJ", ()))] * 5
    trees += [tree(Word("hangar", "hangar", "NOUN", MASCULINE))] * usual
    assert (("INTJ", "hangar") in readings(taught(labelled=trees), "hangar")) == is_added


def test_lemmas_that_keep_the_same_company_share_a_class():
    verb = Word("voit", "voir", "VERB", ())
    groups = {"nsubj": ["a1", "a2", "a3", "a4"], "obl": ["b1", "b2", "b3", "b4"]}
    trees = [
        tree(verb, Word(lemma, lemma, "NOUN", ()), relation=relation)
        for relation, lemmas in groups.items()
        for lemma in lemmas * 6
    ]
    classes = defaultdict(list)
    for _, lemma, number in lemma_classes(trees):
        classes[number].append(lemma)
    assert list(classes.values()) == list(groups.values())
