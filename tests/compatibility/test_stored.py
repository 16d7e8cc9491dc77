"""What users stored with a release opens whole.

The bundled packs change, so an expected tree always comes from a pack of the release.
"""

import json
import pickle
import shutil
from collections.abc import Mapping
from importlib.metadata import version

import pytest

import stream_parser

from . import stored
from .interface import output_of, run
from .stored import INPUTS, SHORT_TEXT

MANIFEST = "manifest.ndjson"


def assert_old_trees(parser, text, path):
    """The same trees. Links beyond the tree may be added, but not lost."""
    old, new = path.read_text("utf-8").splitlines(), list(stored.tree_lines(parser, text))
    further = {line for line in old + new if line.startswith("+ ")}
    assert [x for x in new if x not in further] == [x for x in old if x not in further]
    assert set(old) - set(new) == set()


def unpickle(release, name):
    return pickle.loads((release / "pickles" / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("lang", stored.LANGUAGES)
@pytest.mark.parametrize("left_out", [(), ("grammar.bin",)], ids=["compiled", "sources"])
def test_a_pack_with_no_copy_of_the_shared_rules_gives_its_trees(release, packs, lang, left_out):
    pack = packs[lang].with_name(f"without-{len(left_out)}")
    text = INPUTS / f"{lang}.txt"
    shutil.copytree(packs[lang], pack, ignore=shutil.ignore_patterns(*left_out))
    assert_old_trees(stream_parser.load(pack), text, release / "trees" / f"{lang}.txt")


def test_such_a_pack_gives_its_trees_once_copied_and_compiled(release, recompiled_pack):
    parser = stream_parser.load(recompiled_pack)
    assert_old_trees(parser, INPUTS / "fr.txt", release / "trees/fr.txt")


def test_a_copied_pack_with_added_rules_gives_its_trees(release, edited_pack):
    assert_old_trees(stream_parser.load(edited_pack), SHORT_TEXT, release / "trees/edited.txt")


def test_its_grammar_still_passes_the_check(edited_pack):
    status, output = run("grammar", "check", "--lang", edited_pack)
    assert status == 0, output


@pytest.mark.parametrize("name", ["saved", "own"])
def test_a_lexicon_has_its_old_effect(release, recompiled_pack, name):
    text = stored.lexicon_text(release / f"{name}.lexicon")
    parser = stream_parser.load(recompiled_pack, lexicon=release / f"{name}.lexicon")
    assert_old_trees(parser, text, release / "trees" / f"{name}-lexicon.txt")


def test_a_pickled_parser_is_that_of_its_language(release):
    parser, fresh = unpickle(release, "parser"), stream_parser.load("es")
    assert parser == fresh
    assert list(parser.parse("El gato duerme.")) == list(fresh.parse("El gato duerme."))


def test_a_pickled_parser_keeps_its_lexicon(release):
    parser = unpickle(release, "parser-with-lexicon")
    fresh = stream_parser.load("fr", lexicon=release / "own.lexicon")
    sentences = list(parser.parse(SHORT_TEXT))
    assert sentences == list(fresh.parse(SHORT_TEXT))
    assert {"zorglub", "vlimoter"} <= {word.lemma for one in sentences for word in one.words}


def test_a_pickled_parser_finds_its_pack_by_path(release, edited_pack):
    data = (release / "pickles/parser-by-path.pickle").read_bytes()
    path = edited_pack.as_posix().encode("raw-unicode-escape")
    parser = pickle.loads(data.replace(stored.PACK_PLACEHOLDER, path))
    assert_old_trees(parser, SHORT_TEXT, release / "trees/edited.txt")


def assert_holds(value, old):
    if isinstance(old, list):
        for inner, old_inner in zip(value, old, strict=True):
            assert_holds(inner, old_inner)
    elif isinstance(old, dict) and not isinstance(value, Mapping):
        assert isinstance(value, getattr(stream_parser, old["class"]))
        for name in old.keys() - {"class"}:
            assert_holds(getattr(value, name), old[name])
        # attrs leaves unset a field that the pickle lacks, so a new one needs a migration.
        for name in dir(value):
            if not name.startswith("_"):
                getattr(value, name)
        assert value in {pickle.loads(pickle.dumps(value))}
    else:
        assert value == old


@pytest.mark.parametrize("name", ["sentence", "structure", "events"])
def test_pickled_records_are_whole(release, name):
    old = json.loads((release / "pickles" / f"{name}.json").read_text("utf-8"))
    assert_holds(unpickle(release, name), old)


def assert_parses_as_configured(process):
    """Spanish, one sentence a line, with the phrases under "groups"."""
    text = "El gato duerme. Ella lee\ny compra pan"  # As running text, it is cut elsewhere.
    doc = process(text)
    sentences = list(stream_parser.load("es").parse(text, input="lines"))
    assert [span.text.strip() for span in doc.sents] == text.splitlines()
    assert [(token.lemma_, token.dep_.lower()) for token in doc if not token.is_space] == [
        (word.lemma, word.relation) for one in sentences for word in one.words
    ]
    kinds = [phrase.kind for one in sentences for phrase in one.phrases]
    assert [span.label_ for span in doc.spans["groups"]] == kinds


def test_a_saved_spacy_pipeline_loads_with_its_config(release):
    assert_parses_as_configured(pytest.importorskip("spacy").load(release / "pipeline"))


def test_a_pickled_spacy_component_keeps_its_config(release):
    nlp = pytest.importorskip("spacy").blank("xx")
    component = unpickle(release, "component")
    assert_parses_as_configured(lambda text: component(nlp(text)))


@pytest.fixture
def target(release, tmp_path):
    pytest.importorskip("distributed")
    return shutil.copytree(release / "corpus", tmp_path / "target")


def corpus_call(target, lang):
    return "corpus", INPUTS / "corpus", target, "--lang", lang, *stored.CORPUS_OPTIONS


def manifest_lines(target):
    return [json.loads(line) for line in (target / MANIFEST).read_text("utf-8").splitlines()]


def shard_times(target):
    return {path: path.stat().st_mtime_ns for path in target.rglob("*.conllu")}


def test_a_corpus_resumes_with_the_pack_that_made_it(target, packs):
    # Results of two versions are never mixed, and that refusal would leave the records unread.
    header, *records = manifest_lines(target)
    header["engine"]["version"] = version("stream-parser")
    lines = "".join(f"{json.dumps(line)}\n" for line in (header, *records))
    (target / MANIFEST).write_text(lines, "utf-8")
    before = shard_times(target)
    output_of(*corpus_call(target, packs["fr"]))
    assert shard_times(target) == before
    kept = manifest_lines(target)
    shards = [record for record in records if "part" in record]
    assert len(shards) == len(before) > 2
    assert [old for old in shards if not any(old.items() <= new.items() for new in kept)] == []


def test_a_corpus_loses_nothing_when_the_bundled_pack_has_changed(release, target):
    """The run may be refused as a wrong call, with status 2. Status 1 would call it damaged."""
    status, _ = run(*corpus_call(target, "fr"))
    old, new = stored.contents(release / "corpus"), stored.contents(target)
    assert status in (0, 2)
    if status == 0:
        del old[MANIFEST], new[MANIFEST]
    assert new == old
