"""A bundled grammar runs as machine code, and any other from its tables, to the same effect."""

from importlib.util import find_spec

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.texts import bundled_text
from stream_parser.bench.throughput import outputs
from stream_parser.engine.tables import TABLE_NAMES
from stream_parser.packs.container import Container
from stream_parser.packs.loading import load_pack
from stream_parser.packs.manifest import LANGUAGES
from stream_parser.packs.routines import find_routines, module_name

BUNDLED = sorted(path.parent.name for path in LANGUAGES.glob("*/grammar.bin"))


def built_pack(language):
    if not find_spec(module_name(language)):
        pytest.skip("this build has no routines")
    pack = load_pack(language)
    if not find_routines(language, pack.grammar):
        pytest.skip("the grammar has changed since the build")
    return pack


@pytest.mark.parametrize("language", BUNDLED)
def test_routines_and_tables_agree(language):
    pack, text = built_pack(language), bundled_text(language)

    def parsed():
        pipeline = Pipeline(pack, format="jsonl")
        return b"".join(outputs(pipeline, text)), pipeline.analyser.linker.queries.tries

    by_routines, no_tries = parsed()
    pack.tables.use_routines({})
    by_tables, tries = parsed()
    assert no_tries == 0 < tries
    assert by_routines == by_tables != b""


@pytest.mark.parametrize("table", TABLE_NAMES)
def test_a_grammar_that_differs_by_one_number_gets_no_routine(table):
    grammar = built_pack("fr").grammar
    changed = grammar.arrays[table][:]
    changed[-1] += 1
    assert not find_routines("fr", Container(grammar.facts, grammar.arrays | {table: changed}))


@pytest.mark.parametrize("language", ["xx", "", "fr.x", "../fr"])
def test_other_languages_have_none(language):
    assert not find_routines(language, load_pack("fr").grammar)
