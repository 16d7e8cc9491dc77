import random

import pytest

from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.training.damage import DAMAGES, damaged
from stream_parser.training.trees import trees_of

QUESTION = (
    "1\tA\tavoir\tAUX\t_\t_\t3\taux\t_\tSpaceAfter=No\n2\t-t-il\tlui\tPRON\t_\t_\t3\tnsubj\t_\t_\n"
    "3\tgelé\tgeler\tVERB\t_\t_\t0\troot\t_\tSpaceAfter=No\n4\t.\t.\tPUNCT\t_\t_\t3\tpunct\t_\t_\n"
)


def links(tree):
    lemmas = ["", *(word.lemma for word in tree.words)]
    return {
        (word.lemma, relation, lemmas[head])
        for word, head, relation in zip(tree.words, tree.heads, tree.relations, strict=True)
        if relation not in ("punct", "expl:comp")
    }


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("no_accents", "A-t-il gele."),
        ("no_hyphens", "A t il gelé."),
        ("capitals", "A-T-IL GELE"),
        ("title_case", "A-t-il Gelé"),
        ("chat", "a t il gele"),
    ],
)
def test_each_damage(name, text):
    [copy] = damaged(trees_of(parse_conllu(QUESTION)), {name: 1}, lambda: 0.0)
    spelled = zip(copy.forms, copy.spaces, strict=True)
    assert "".join(form + " " * spaced for form, spaced in spelled).strip() == text


@pytest.mark.parametrize("name", DAMAGES)
def test_no_damage_changes_a_link(gold, name):
    chance, copies = random.Random(1).random, 0
    for tree in trees_of(gold):
        for copy in damaged([tree], {name: 1}, chance):
            assert links(copy) == links(tree)
            assert len(copy.forms) == len(copy.spaces) and sum(copy.sizes) == len(copy.words)
            copies += 1
    assert copies > 3
