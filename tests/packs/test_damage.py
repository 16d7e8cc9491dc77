"""Damage that comes with a right checksum."""

from array import array
from copy import deepcopy

import pytest

from stream_parser import PackError, load
from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.lexicon import reading_table as R
from stream_parser.packs import loading
from stream_parser.packs.checking import MalformedError
from stream_parser.packs.container import Container, read_container
from stream_parser.packs.grammar_check import WIDTHS, check_grammar
from stream_parser.packs.model_check import check_model

FAR = 1 << 61
# The fields that any number may fill: masks, flags and operands of tests.
FREE = {
    "atoms": {C.ATOM_OPERAND},
    "operations": {C.OPERATION_OPERAND},
    "rules": {C.RULE_FLAGS},
    "actions": {C.ACTION_OPERAND, C.ACTION_DETAIL},
    "slots": set(range(C.SLOT_WIDTH)),
}
INDEXES = [
    (table, field)
    for table, width in (WIDTHS | {"seeds": 1, "labels": 1, "passes": 1}).items()
    for field in range(width)
    if field not in FREE.get(table, ())
]


@pytest.fixture(scope="module")
def pack():
    return loading.load_pack("fr")


@pytest.fixture
def grammar(pack):
    return deepcopy(pack.grammar)


@pytest.fixture
def model(pack):
    return Container(deepcopy(pack.model.facts), dict(pack.model.arrays))


def assert_refused(grammar, part=""):
    with pytest.raises(MalformedError, match=part or None):
        check_grammar(grammar, grammar.facts["symbols"]["tags"])


def find(grammar, table, field, test):
    values = grammar.arrays[table]
    return next(at for at in range(0, len(values), WIDTHS[table]) if test(values[at + field]))


@pytest.mark.parametrize(("table", "field"), INDEXES)
@pytest.mark.parametrize("value", [C.LATER_WORD - 1, FAR])
def test_every_index_of_a_grammar_is_checked(pack, table, field, value):
    grammar = Container(pack.grammar.facts, deepcopy(pack.grammar.arrays))
    record = find(grammar, "rules", C.RULE_ACTIONS_END, bool) if table == "rules" else 0
    if table == "rules" and field == C.RULE_HEAD:
        record = 0  # A word rule always has one.
    grammar.arrays[table][record + field] = value
    assert_refused(grammar)


@pytest.mark.parametrize("table", [*WIDTHS, "seeds", "labels", "allowed", "passes"])
def test_a_table_that_is_cut_short_or_of_another_type(grammar, table):
    whole = grammar.arrays[table]
    grammar.arrays[table] = whole[:1]
    assert_refused(grammar)
    grammar.arrays[table] = array("Q", bytes(whole))
    assert_refused(grammar, table)


def test_a_branch_only_leads_backwards(grammar):
    grammar.arrays["branches"][C.BRANCH_ELSE] = 0
    assert_refused(grammar, "branches")


def test_a_load_only_starts_from_a_row(grammar):
    loads = grammar.arrays["loads"]
    assert grammar.arrays["valuations"][C.PART_LOADS_END] > C.LOAD_WIDTH
    loads[C.LOAD_FIELD] = F.FORM
    loads[C.LOAD_WIDTH + C.LOAD_ROW] = F.FIRST_VALUE
    assert_refused(grammar, "valuations")


def test_a_path_only_follows_pointers(grammar):
    grammar.arrays["atoms"][C.ATOM_HOPS] = F.FORM
    assert_refused(grammar, "atoms")


def test_an_action_only_takes_a_row(grammar):
    grammar.arrays["actions"][C.ACTION_TARGET] = find(grammar, "atoms", C.ATOM_FIELD, F.FORM.__eq__)
    assert_refused(grammar, "actions")


@pytest.mark.parametrize(
    ("operation", "operand"),
    [(C.COUNT, F.HEAD), (C.POINT, F.TAG), (C.BECOME, 63), (C.RELATE, 63), (C.RELATE_LIKE, 0)],
)
def test_an_action_only_writes_what_its_field_may_hold(grammar, operation, operand):
    grammar.arrays["actions"][C.ACTION_OPERATION] = operation
    grammar.arrays["actions"][C.ACTION_OPERAND] = operand
    assert_refused(grammar, "actions")


def test_a_link_needs_its_dependent(grammar):
    rules, words = grammar.arrays["rules"], grammar.arrays["passes"][0]
    for record in range(words * C.RULE_WIDTH, len(rules), C.RULE_WIDTH):
        rules[record + C.RULE_DEPENDENT] = C.NONE
    assert_refused(grammar, "rules")


def test_a_rival_needs_a_memory(grammar):
    for rule in (0, 1):
        grammar.arrays["rules"][rule * C.RULE_WIDTH + C.RULE_RIVALS_END] = 2
    assert_refused(grammar, "rules")


def test_the_agenda_only_leads_forwards(grammar):
    grammar.arrays["agenda"][C.AGENDA_WIDTH + C.AGENDA_RULE] = 0
    assert_refused(grammar, "agenda")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("idioms", [["a", ["a"], 1, 0]]),
        ("idioms", [["a b", ["a", "b"], 63, 0]]),
        ("word_sets", {"a": [1]}),
        ("word_sets", {"a": [1 << 63, 0]}),
        ("rules", []),
        ("numbers", {}),
    ],
)
def test_the_facts_of_a_grammar(grammar, key, value):
    grammar.facts[key] = value
    assert_refused(grammar)


@pytest.mark.parametrize("sources", [None, [], {"\0": 0}])
def test_a_malformed_compiled_grammar_is_compiled_again(toy, sources):
    toy.load("rule r in link\n  when verbal\n  attach preceding to here as obj")
    loading.store_grammar(toy.folder)
    stored = read_container(toy.folder / loading.COMPILED_GRAMMAR)
    if sources is None:
        stored.arrays["atoms"][C.ATOM_FIELD] = FAR
    else:
        stored.facts["sources"] = sources
    (toy.folder / loading.COMPILED_GRAMMAR).write_bytes(stored.to_bytes())
    toy.parser = load(toy.folder)
    assert toy.links("chat dort") == ["obj(dort, chat)"]


@pytest.mark.parametrize("name", ["keys", "paradigms", "attested", "readings", "weights"])
def test_an_array_of_a_model_that_is_empty_or_of_another_type(model, name):
    for values in (model.arrays[name][:0], array("h", [0]) * 600):
        model.arrays[name] = values
        with pytest.raises(MalformedError, match=name):
            check_model(model)


@pytest.mark.parametrize("field", [R.READING_TAG, R.READING_STRIP, R.READING_SUFFIX])
@pytest.mark.parametrize("value", [-2, FAR])
def test_every_index_of_a_reading_is_checked(model, field, value):
    model.arrays["readings"] = model.arrays["readings"][:]
    model.arrays["readings"][field] = value
    with pytest.raises(MalformedError, match="readings"):
        check_model(model)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("by_shape", [[]] * 6),
        ("by_shape", [[1]] * 7),
        ("by_shape_if_new", [[-6]] * 7),
        ("categories", ["X"]),
        ("suffixes", [None]),
        ("respellings", [["a"]]),
        ("bare_capitals", {"e": [""]}),
        ("amalgams", {"du": [[], [], True]}),
        ("amalgams", {"du": [["de", ""], [1, 1], True]}),
    ],
)
def test_the_facts_of_a_model(model, key, value):
    model.facts["lexicon"][key] = value
    with pytest.raises(MalformedError, match=key):
        check_model(model)


def test_an_unknown_fact_is_left_alone(french_copy, model):
    model.facts["lexicon"]["later"] = [None]
    (french_copy / loading.MODEL).write_bytes(model.to_bytes())
    assert len(list(load(french_copy).parse("Il dort."))) == 1


@pytest.mark.parametrize("value", [0, 1, 600, 6 << 28], ids=["none", "askew", "many", "far"])
def test_the_readings_of_a_word_are_checked_when_it_comes(french_copy, model, value):
    model.arrays["paradigms"] = array("i", [value]) * len(model.arrays["paradigms"])
    (french_copy / loading.MODEL).write_bytes(model.to_bytes())
    with pytest.raises(PackError, match="damaged: its readings of 'le'"):
        list(load(french_copy).parse("le"))
