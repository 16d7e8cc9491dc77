import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser.packs.loading import load_pack
from stream_parser.results.structure.needs import needs_of
from stream_parser.results.structure.patterns import describe_steps
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.structure.unclothing import reclothe, unclothe


@pytest.fixture(scope="module")
def pack():
    return load_pack("fr")


@pytest.mark.parametrize(
    ("pattern", "remainder"),
    [
        ("GkWlpGzGqIG", "GVG"),
        ("GYêupG", "GU"),
        ("WGzG", "GVG"),
        ("GcGU", "GU"),
        ("GUcGVG", "GU"),
        ("G,G,VG{G}", "GVG"),
        ("PGQUU,GXT", "GXT"),
        ("GVGOGWz{GU", "GVG"),
        ("GUU", "GUU"),
    ],
)
def test_unclothing(pattern, remainder):
    assert unclothe(pattern, rules_of("fr").unclother.rewrites)[0] == remainder


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.text("GGGppVUWXYzuIiqcCQOPmMwkl,{}", max_size=20))
def test_reclothing_gives_every_code_its_position(pattern):
    remainder, steps = unclothe(pattern, rules_of("fr").unclother.rewrites)
    left, *matched = reclothe(remainder, steps)
    codes = dict(enumerate(pattern))
    for step, positions in zip(steps, reversed(matched), strict=True):
        assert "".join(codes.pop(position) for position in positions) == step.old
        codes |= {positions[at]: code for at, code in zip(step.kept, step.new, strict=True)}
    assert sorted(codes.items()) == list(zip(left, remainder, strict=True))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text("GGGppVUWXYzuIiqcCQOPmMwkl,{}âêîëxyFTRrsgù", max_size=16))
def test_the_short_way_ends_as_the_history_does(pattern):
    unclother = rules_of("fr").unclother
    cleaning = [rewrite for rewrite in unclother.rewrites if rewrite.cleans]
    assert unclother.ending(pattern)[0] == unclothe(pattern, unclother.rewrites)[0]
    assert unclother.clean(pattern) == unclothe(pattern, cleaning)[0]


@pytest.mark.parametrize(
    ("shape", "needs"),
    [
        (",?[cC]+(G)x*", ["Cc", "G"]),
        ("(?<=G)(?:aG|b+)(?!c)", ["ab"]),
        ("aG|b?", []),
        ("[^a][a-z].", []),
        ("(?i)a", []),
        ("(?i:a)b", ["b"]),
    ],
)
def test_a_rule_is_spared_only_what_it_cannot_match(shape, needs):
    assert needs_of(re.compile(shape)) == [set(map(ord, codes)) for codes in needs]


def test_the_steps_are_told(sentence_of, pack):
    tree = "toit/NOUN/5/nsubj de/ADP/3/case zinc/NOUN/1/nmod a/AUX/5/aux:tense fui/PAST/0/root"
    assert [" ".join(line.split()) for line in describe_steps(sentence_of(tree).words, pack)] == [
        "pattern GpGWu",
        "GWu remove prepositional blocks: pG",
        "GU erase auxiliaries: Wu -> U",
        "centre GU",
        "reclothing, with positions in the pattern",
        "GU 1 toit 5 fui",
        "Wu 4 a 5 fui",
        "pG 2 de 3 zinc",
    ]


def test_a_failure_is_told_with_no_control_character(sentence_of, pack):
    lines = describe_steps(sentence_of("rit\x1b/FIN/0/root dort/FIN/1/dep").words, pack)
    assert "no centre: UU remains" in lines
    assert "rit\\x1b" in lines[-1]
