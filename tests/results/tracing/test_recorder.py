from collections import Counter
from random import Random

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.api.traces import trace_text
from stream_parser.packs.loading import load_pack
from stream_parser.results.tracing.records import Arc
from stream_parser.results.tracing.rulebook import Rulebook

RULES = """
    barrier stops holds 1
    memory nouns holds 8
      require not it before stops, not it is "rat"
      prefer it is "chat"
      prefer not it is "chien"
      weigh it.form, form
    rule keep in keep
      when nominal
      store in nouns
    rule stop in keep
      when is ";"
      open stops
    rule subject in link
      when verbal
      take it from nouns where not it is "loups", not it is "chats"
      attach it to here as nsubj
"""


@pytest.fixture(scope="module")
def pack():
    return load_pack("fr")


@pytest.fixture(scope="module")
def traces(pack, gold_text):
    return trace_text(pack, gold_text, "lines")


def choices(toy, text, weight, rules=RULES):
    toy.load(rules, weight)
    [trace] = trace_text(load_pack(toy.folder), text, "lines")
    return [step for step in trace.steps if step.candidates]


def test_tracing_does_not_change_the_parse(traces, french, gold_text):
    assert [trace.sentence for trace in traces] == list(french.parse(gold_text, input="lines"))


def test_every_firing_between_phrases_is_a_step(pack, traces, gold_text):
    pipeline = Pipeline(pack, "lines")
    pipeline.feed(gold_text)
    pipeline.end()
    first = pack.tables.passes[0]
    fired = {rule: n for rule, n in enumerate(pipeline.analyser.fired) if n and rule >= first}
    steps = Counter(step.rule for trace in traces for step in trace.steps if step.rule is not None)
    assert steps == fired


def test_replaying_the_steps_gives_the_links_and_their_rules(pack, traces):
    for trace in traces:
        links = {}
        for step in trace.steps:
            for arc in step.withdrawn:
                del links[arc]
            for arc in step.made:
                links[arc] = pack.names.rules[step.rule]
        sentence = trace.sentence
        heads = {phrase.head for phrase in sentence.phrases}
        tree = [link for link in sentence.links if link.dependent in heads]
        layers = {"tree": tree, "enhanced": sentence.enhanced, "antecedence": sentence.antecedents}
        expected = {
            Arc(link.dependent.id, link.head.id, link.relation, layer): link.rule
            for layer, members in layers.items()
            for link in members
        }
        assert links == expected


def test_every_candidate_is_accounted_for(pack, traces):
    book = Rulebook(pack)
    for step in (step for trace in traces for step in trace.steps if step.candidates):
        winners = [candidate for candidate in step.candidates if candidate.won]
        assert [winner.rule for winner in winners] == [step.rule] * (step.rule is not None)
        for candidate in step.candidates:
            assert candidate.is_offered or candidate.constraint
            if candidate.score is not None:
                assert sum(candidate.weights) == candidate.score
                assert len(candidate.weights) == len(book.memory_of(candidate.rule).features)
                assert candidate.score <= (winners[0].score if winners else 0)


def test_candidates_are_what_the_memories_were_said_to_hold(pack, traces):
    book = Rulebook(pack)
    for trace in traces:
        contents = {}
        for step in trace.steps:
            for rule in {candidate.rule for candidate in step.candidates}:
                if book.memory_of(rule).sort != "view":
                    found = [each.word for each in step.candidates if each.rule == rule]
                    assert tuple(reversed(found)) == contents[book.rules[rule].memory]
            contents |= step.memories
        turns = [(step.stage, step.phrase) for step in trace.steps]
        assert turns == sorted(turns)


def test_the_constraint_that_ruled_out_each_candidate(toy):
    [step] = choices(toy, "loup ; chats rat chien loup chat dort", 1)
    assert [(each.word, each.won, each.constraint) for each in step.candidates] == [
        (7, True, ""),
        (6, False, 'prefer it is "chat"'),
        (5, False, 'prefer not it is "chien"'),
        (4, False, 'require not it is "rat"'),
        (3, False, 'where not it is "chats"'),
        (1, False, "require not it before stops"),
    ]


def test_relaxations_when_none_wins(toy):
    [step] = choices(toy, "chien loup chat dort", -1)
    assert step.rule is None and step.may_abstain
    assert [(each.level, each.score) for each in step.candidates] == [(0, -3), (1, -3), (2, -3)]


def test_a_link_that_cannot_be_made(toy):
    _, second = choices(toy, "chat dort voit", 1)
    assert second.candidates[0].constraint == "the dependent already has a governor"


def test_weights_go_with_the_names_of_their_features(toy):
    """Only the feature that reads the candidate can tell two of them apart."""
    toy.load(RULES.replace('prefer it is "chat"', "prefer it"))
    pack = load_pack(toy.folder)
    weights = memoryview(pack.scorer().weights).cast("B")
    weights[:] = Random(1).randbytes(len(weights))
    [trace] = trace_text(pack, "chat loup dort", "lines")
    [(one, other)] = [step.candidates for step in trace.steps if step.candidates]
    names = Rulebook(pack).memory_of(one.rule).features
    differing = [
        name for name, a, b in zip(names, one.weights, other.weights, strict=True) if a != b
    ]
    assert differing == ["it.form"]


def test_passes_are_named_even_where_one_fires_nothing(toy):
    toy.load("pass idle\npass late\nstep last\nmarks seen\nrule see in last\n  set seen")
    pack = load_pack(toy.folder)
    for trace in trace_text(pack, "chat\nchat", "lines"):
        stages = [Rulebook(pack).stages[step.stage] for step in trace.steps]
        assert stages == ["late", "leftovers"]
