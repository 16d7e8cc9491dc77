import unicodedata

import pytest

from stream_parser.errors import InputError
from stream_parser.evaluation.bootstrap import intervals
from stream_parser.evaluation.breakdowns import BREAKDOWNS
from stream_parser.evaluation.misses import describe_misses
from stream_parser.evaluation.outcomes import Counts, Ratios
from stream_parser.evaluation.scoring import score
from stream_parser.evaluation.totals import pool
from stream_parser.formats.conllu_reader import parse_conllu

RIGHT = "Zoé/PROPN/2/nsubj rêve/FIN/0/root"
SILENT = "Zoé/PROPN/2/obj rêve/FIN/0/root"


@pytest.fixture
def mixed(trees):
    gold = trees(
        RIGHT,
        "Max/PROPN/2/nsubj voit/FIN/0/root Léa/PROPN/2/obj",
        "Pleut/FIN/0/root -il/PRON/1/expl:subj",
        "On/PRON/2/nsubj rit/FIN/0/root",
        "La/DET/2/det porte/NOUN/0/root",
    )
    system = trees(
        RIGHT,
        "Max/PROPN/2/obj voit/FIN/0/root Léa/PROPN/2/nsubj",
        "Pleut-il/FIN/0/root",
        "On/PRON/2/dep rit/FIN/0/root",
        "La/PRON/2/nsubj porte/FIN/0/root",
    )
    return score(gold, system)


def test_the_four_outcomes(mixed):
    counts = mixed.subject_verb
    assert counts == Counts(correct=1, expected=4, computed=3, incorrect=1, silence=2, spurious=1)
    assert (counts.precision, counts.recall, counts.f1) == pytest.approx((100 / 3, 25, 200 / 7))


def test_breakdowns(mixed):
    def table(name):
        rows = BREAKDOWNS[name].counts(mixed.verbs).items()
        return {key: (row.expected, row.computed, row.correct) for key, row in rows if row.expected}

    assert table("by_nature") == {"NP": (2, 2, 1), "pronoun": (2, 1, 0)}
    assert table("by_distance") == {"inverted": (1, 0, 0), "1": (3, 3, 1)}


def test_misses_are_marked_in_their_sentence(mixed):
    assert [(miss["outcome"], miss["line"], miss["marked"]) for miss in describe_misses(mixed)] == [
        ("incorrect", 4, "{Max} [voit] <Léa>"),
        ("silence", 8, "[Pleut] {-il}"),
        ("silence", 11, "{On} [rit]"),
        ("spurious", 14, "<La> [porte]"),
    ]


def test_other_tokens_and_sentence_boundaries(trees):
    gold = trees(
        "Au=à/ADP/3/case le/DET/3/det lit/NOUN/0/root",
        "Jean-Luc/PROPN/2/nsubj dort/FIN/0/root",
    )
    system = trees(
        "Au/ADP/2/case lit/NOUN/6/obl Jean/PROPN/6/nsubj -/PUNCT/3/punct Luc/PROPN/3/flat "
        "dort/FIN/0/root"
    )
    figures = score(gold, system).figures()
    assert (figures["subject_f1"], figures["tokens"], figures["sentences"]) == (100, 60, 0)


def test_official_scores(trees):
    gold = trees("Le/DET/2/det four/NOUN/3/nsubj chauffe/FIN/0/root bien/ADV/3/advmod")
    system = trees("Le/DET/3/det four/NOUN/3/obj chauffe/FIN/0/root bien/NOUN/3/advmod")
    figures = score(gold, system).figures()
    assert [figures[name] for name in ("upos", "lemmas", "uas", "las")] == [75, 100, 75, 50]


def test_decomposed_accents_are_no_difference(trees):
    figures = score(trees(RIGHT), trees(unicodedata.normalize("NFD", RIGHT))).figures()
    assert set(figures.values()) == {100}


@pytest.mark.parametrize(
    ("system", "shown"),
    [
        ([RIGHT, RIGHT.replace("rêve", "rame")], "system: out:4: 'rame' in 'Zoé rame'"),
        ([RIGHT], "system: out:1: the text ends after 'Zoé rêve'"),
        ([RIGHT] * 3, "gold:   gold:4: the text ends after"),
        ([], "system: no sentences"),
    ],
)
def test_another_text_gets_its_first_difference_and_no_score(trees, system, shown):
    with pytest.raises(InputError, match=shown):
        score(trees(RIGHT, RIGHT), trees(*system, name="out"))


@pytest.mark.parametrize(("head", "cause"), [("_", "has no HEAD"), ("1", "is in a cycle")])
def test_only_trees_are_scored(trees, head, cause):
    broken = trees(RIGHT, f"Zoé/PROPN/2/nsubj rêve/FIN/{head}/root", name="out")
    with pytest.raises(InputError, match=f"out:4: .*{cause}"):
        score(trees(RIGHT, RIGHT), broken)


def test_pooling_is_scoring_the_texts_as_one(trees):
    parts = [score(trees(RIGHT), trees(SILENT)), score(trees(RIGHT, RIGHT), trees(RIGHT, SILENT))]
    pooled = pool(parts)
    assert pooled.figures() == score(trees(*[RIGHT] * 3), trees(SILENT, RIGHT, SILENT)).figures()
    assert [counts.correct for counts in pooled.by_sentence] == [0, 1, 0]


def test_the_interval_is_seeded_and_as_wide_as_the_binomial_one(trees):
    result = score(trees(*[RIGHT] * 100), trees(*[RIGHT, SILENT] * 50), official=False)
    bounds = intervals(result)
    assert bounds == intervals(result)
    assert bounds["precision"] == (100, 100)
    assert bounds["recall"] == pytest.approx((50 - 9.8, 50 + 9.8), abs=1.5)


def annotated(*words):
    """A sentence whose words are written FORM XPOS HEAD DEPREL DEPS."""
    rows = [
        f"{number}\t{form}\t_\tX\t{xpos}\t_\t{head}\t{deprel}\t{deps}\t_\n"
        for number, (form, xpos, head, deprel, deps) in enumerate(map(str.split, words), 1)
    ]
    return list(parse_conllu("".join(rows) + "\n", "a"))


def test_xpos_and_graphs_are_scored_where_the_gold_has_them():
    gold = annotated("go VB 0 root 0:root", "to IN 3 case 3:case", "bed NN 1 obl 1:obl:to|2:dep")
    system = annotated("go VB 0 root 0:root", "to TO 3 case 3:case", "bed NN 1 obl 1:obl")
    official = score(gold, system).official
    assert [official[name] for name in ("xpos", "elas", "eulas")] == [
        Ratios(2, 3, 3),
        Ratios(2, 4, 3),
        Ratios(3, 4, 3),
    ]
    bare = annotated("go _ 0 root _", "to _ 3 case _", "bed _ 1 obl _")
    assert score(bare, system).official.keys().isdisjoint({"xpos", "elas", "eulas"})


@pytest.mark.parametrize("deps", ["root", "2:dep", "x:dep", "0:root|"])
def test_a_malformed_graph_is_named(deps):
    with pytest.raises(InputError, match=r"a:1: word 1 .* in DEPS"):
        score(annotated("go _ 0 root 0:root"), annotated(f"go _ 0 root {deps}"))
