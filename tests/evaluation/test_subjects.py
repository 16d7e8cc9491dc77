import pytest

from stream_parser.evaluation.spans import Document
from stream_parser.evaluation.subjects import relations

CASES = {
    "auxiliary": (
        "Léa/PROPN/3/nsubj:pass est/FIN/3/aux:pass élue/VERB/0/root",
        [("est", "Léa", "NP", 1)],
    ),
    "copula and clause": (
        "Nager/VERB/3/csubj est/FIN/3/cop sain/ADJ/0/root",
        [("est", "Nager", "clause", 1)],
    ),
    "imperative": ("Toi/PRON/2/nsubj viens/IMP/0/root", []),
    "nsubj before expletive": (
        "Il/PRON/2/expl:subj reste/FIN/0/root Zoé/PROPN/2/nsubj",
        [("reste", "Zoé", "NP", -1)],
    ),
    "expletive before clause": (
        "Il/PRON/2/expl:subj faut/FIN/0/root ramer/VERB/2/csubj",
        [("faut", "Il", "pronoun", 1)],
    ),
    "other expletive": ("y/PRON/2/expl:comp a/FIN/0/root", []),
    "outer last": (
        "but/NOUN/3/nsubj:outer on/PRON/3/nsubj gagne/FIN/0/root",
        [("gagne", "on", "pronoun", 1)],
    ),
    "chain of conjuncts": (
        "Qui/PRON/2/nsubj rit/FIN/0/root boit/FIN/2/conj a/FIN/5/aux bu/VERB/3/conj",
        [
            ("rit", "Qui", "relative", 1),
            ("boit", "Qui", "relative", 2),
            ("a", "Qui", "relative", 3),
        ],
    ),
    "conjunct with its own subject": (
        "Je/PRON/2/nsubj lis/FIN/0/root tu/PRON/4/nsubj dors/FIN/2/conj",
        [("lis", "Je", "pronoun", 1), ("dors", "tu", "pronoun", 1)],
    ),
    "English relative": ("that/REL/2/nsubj sings/FIN/0/root", [("sings", "that", "relative", 1)]),
    "demonstrative": ("That/DEM/2/nsubj works/FIN/0/root", [("works", "That", "pronoun", 1)]),
    "cycle": ("rit/FIN/2/conj boit/FIN/1/conj", []),
}


@pytest.mark.parametrize(("sentence", "expected"), CASES.values(), ids=CASES)
def test_extraction(trees, sentence, expected):
    found = relations(Document(trees(sentence)))
    assert [(r.verb.form, r.subject.form, r.nature, r.distance) for r in found] == expected
