import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

SUBJECT_VERB = "toit/NOUN/4/nsubj de/ADP/3/case zinc/NOUN/1/nmod fuit/FIN/0/root ./PUNCT/4/punct"
VERB_OBJECT = (
    "Léa/PROPN/2/nsubj tend/FIN/0/root à/ADP/4/case Zoé/PROPN/2/obl:arg un/DET/6/det "
    "clou/NOUN/2/obj"
)
CLIP_BODY = (
    "Léa/PROPN/2/nsubj dit/FIN/0/root que/SCONJ/7/mark sans/ADP/5/case eau/NOUN/7/obl:mod "
    "tout/PRON/7/nsubj sèche/FIN/2/ccomp"
)
INVERTED = "Vient/FIN/0/root en/ADP/3/case mai/NOUN/1/obl:mod Léa/PROPN/1/nsubj"
AUXILIARY = "Léa/PROPN/5/nsubj a/AUX/5/aux:tense en/ADP/4/case mai/NOUN/5/obl:mod ri/PAST/0/root"
DEEP = (
    "pont/NOUN/7/nsubj que/REL/6/obj gens/NOUN/6/nsubj de/ADP/5/case Metz/PROPN/3/nmod "
    "voient/FIN/1/acl:relcl tient/FIN/0/root"
)
CLEANED = (
    "Léa/PROPN/7/nsubj ne/ADV/7/advmod lui/PRS/7/iobj a/AUX/7/aux:tense pas/ADV/7/advmod "
    "encore/ADV/7/advmod rendu/PAST/0/root le/DET/10/det vieux/ADJ/10/amod seau/NOUN/7/obj"
)
NOMINAL_ATTRIBUTE = (
    "Léa/PROPN/6/nsubj n'/ADV/6/advmod est/AUX/6/cop pas/ADV/6/advmod la/DET/6/det juge/NOUN/0/root"
)
ADJECTIVE = "Léa/PROPN/4/nsubj est/AUX/4/cop très/ADV/4/advmod calme/ADJ/0/root"
MODAL = "Léa/PROPN/2/nsubj veut/FIN/0/root le/PRS/4/obj lire/INF/2/xcomp"
CLIPS = (
    "Léa/PROPN/2/nsubj parle/FIN/0/root de/ADP/4/case thé/NOUN/2/obl:arg et/CCONJ/7/cc "
    "de/ADP/7/case café/NOUN/4/conj moulu/PAST/7/acl (/PUNCT/10/punct moka/NOUN/7/appos "
    ")/PUNCT/10/punct et/CCONJ/13/cc rit/FIN/2/conj"
)
ANTEPOSED = (
    "En/ADP/2/case mai/NOUN/5/obl:mod ,/PUNCT/2/punct Léa/PROPN/5/nsubj va/FIN/0/root "
    "à/ADP/7/case Metz/PROPN/5/obl:arg en/SCONJ/9/mark chantant/GER/5/advcl"
)
ADJECTIVES = (
    "un/DET/2/det mur/NOUN/0/root haut/ADJ/2/amod et/CCONJ/5/cc gris/ADJ/3/conj de/ADP/7/case "
    "Metz/PROPN/2/nmod et/CCONJ/9/cc froid/ADJ/3/conj"
)


@pytest.mark.parametrize(
    ("tree", "brackets", "pattern", "centre"),
    [
        (SUBJECT_VERB, "[{toit} [de {zinc}] | <fuit> .]", "GpGU", "GU"),
        (VERB_OBJECT, "[{Léa} <tend> [à {Zoé}] | {un clou}]", "GVpGG", "GVG"),
        (CLIP_BODY, "[{Léa} <dit>] [que | [sans {eau}] | {tout} <sèche>]", "GUPpGGU", "GU"),
        (INVERTED, "[<Vient> [en {mai}] | {Léa}]", "UpGG", "UG"),
        (DEEP, "[{pont} [que {gens} [de {Metz}] | <voient>] | <tient>]", "GOGpGVU", "GU"),
        (CLEANED, "[{Léa} <ne lui a pas encore rendu> {le vieux seau}]", "GkmWljzG", "GVG"),
        (NOMINAL_ATTRIBUTE, "[{Léa} <n' est pas> {la juge}]", "GkXlG", "GXG"),
        (ADJECTIVE, "[{Léa} <est très calme>]", "GXjT", "GXT"),
        (MODAL, "[{Léa} <veut le lire>]", "GYMI", "GMV"),
        (ANTEPOSED, "[En {mai}] | [, {Léa} <va>] [à {Metz}] | [en <chantant>]", "pG,GUpGsr", "GU"),
        (ADJECTIVES, "[{un mur haut et gris}] [de {Metz}] | [et {froid}]", "GpGcF", "G"),
        ("sans/ADP/2/case eau/NOUN/0/root", "[sans {eau}]", "pG", None),
        ("rit/FIN/0/root dort/FIN/1/dep", "[<rit>] [<dort>]", "UU", None),
        ("!/PUNCT/0/root", "[!]", "", None),
    ],
)
def test_brackets_pattern_and_centre(sentence_of, bracketed, tree, brackets, pattern, centre):
    sentence = sentence_of(tree)
    found = sentence.structure
    assert (bracketed(sentence), found.pattern, found.centre) == (brackets, pattern, centre)


@pytest.mark.parametrize(
    ("tree", "included"),
    [
        (SUBJECT_VERB, [(1, "subject-verb")]),
        (INVERTED, [(1, "subject-verb")]),
        (VERB_OBJECT, [(1, "verb-object")]),
        (CLIP_BODY, [(1, "clip-body")]),
        (AUXILIARY, [(1, "other")]),
        (DEEP, [(1, "subject-verb"), (2, "subject-verb")]),
        (ANTEPOSED, []),
    ],
)
def test_inclusions(sentence_of, tree, included):
    blocks = sentence_of(tree).structure.blocks
    assert [(block.depth, block.inclusion) for block in blocks if block.depth] == included


def test_types_and_patterns_of_blocks(sentence_of):
    assert [(block.type, block.pattern) for block in sentence_of(CLIPS).structure.blocks] == [
        ("centre", "GU"),
        ("subordinated", "pG"),
        ("coordinated-subordinated", "CpG"),
        ("unclipped", "ù"),
        ("bracketed", "{G"),
        ("coordinated", "cU"),
    ]


@pytest.mark.parametrize(
    ("tree", "cuts"),
    [
        (SUBJECT_VERB, ["inclusion"]),
        (CLIPS, ["coordination", "shared-governor", "coordination"]),
        (ANTEPOSED, ["anteposition", "shared-governor"]),
        (CLEANED, []),
    ],
)
def test_cuts(sentence_of, tree, cuts):
    assert [chain.cut for chain in sentence_of(tree).structure.chains] == [None, *cuts]


ROLES = ["nsubj", "obj", "case", "mark", "cc", "conj", "cop", "aux", "advmod", "amod", "punct"]
WORDS = ["a/NOUN", "a/FIN", "a/INF", "a/AUX", "a/ADJ", "ne/ADV", "a/REL", "a/PRS", "(/PUNCT"]


@st.composite
def trees(draw):
    """Any tree at all, with links that cross and labels that make no sense."""
    order = draw(st.permutations(range(1, draw(st.integers(1, 12)) + 1)))
    heads = {one: draw(st.sampled_from(order[:at] or [0])) for at, one in enumerate(order)}
    words, roles = st.sampled_from([*WORDS, "./PUNCT"]), st.sampled_from([*ROLES, "xcomp"])
    return " ".join(f"{draw(words)}/{heads[one]}/{draw(roles)}" for one in sorted(heads))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(trees())
def test_the_levels_are_nested_partitions_of_any_tree(sentence_of, tree):
    sentence = sentence_of(tree)
    found = sentence.structure
    assert tuple(word for one in found.segments for word in one.words) == sentence.words
    in_blocks = [one for block in found.blocks for one in block.segments]
    assert tuple(sorted(in_blocks, key=lambda one: one.head.id)) == found.segments
    in_chains = [one for chain in found.chains for one in chain.sequences]
    assert in_chains == [one for one in found.segments if one.kind != "clip"]
    assert [block.type for block in found.blocks].count("centre") == 1
    assert len(found.coded) == len(found.pattern)
    extents = [(one.segments[0].head.id, one.segments[-1].head.id) for one in found.blocks]
    for block, (first, last) in zip(found.blocks, extents, strict=True):
        around = [end for start, end in extents if start < first < end]
        assert block.depth == len(around) and all(last < end for end in around)
        assert (block.inclusion is None) == (block.depth == 0)
