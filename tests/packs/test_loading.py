import struct
from array import array

import pytest

from stream_parser import PackError, UsageError, load
from stream_parser.cli.main import main
from stream_parser.packs import container, loading
from stream_parser.packs.container import Container, read_container
from stream_parser.packs.manifest import LANGUAGES

SHIPPED = sorted(path.parent for path in LANGUAGES.glob("*/pack.toml"))
RULE = "rule r in link\n  when verbal\n  attach preceding to here as obj"


@pytest.mark.parametrize("folder", SHIPPED, ids=lambda folder: folder.name)
def test_the_shipped_compiled_grammar_is_fresh(folder):
    symbols = read_container(folder / loading.MODEL).facts["symbols"]
    fresh = loading.compile_pack_grammar(folder, symbols).to_bytes()
    is_fresh = fresh == (folder / loading.COMPILED_GRAMMAR).read_bytes()
    assert is_fresh, "run stream_parser.packs.loading.store_grammar on this pack"


def test_a_stored_grammar_is_loaded_without_compiling(toy, monkeypatch):
    toy.load(RULE)
    loading.store_grammar(toy.folder)
    monkeypatch.delattr(loading, "compile_pack_grammar")
    toy.parser = load(toy.folder)
    assert toy.links("chat dort") == ["obj(dort, chat)"]


def test_a_stale_or_damaged_compiled_grammar_is_ignored(toy):
    toy.load(RULE)
    loading.store_grammar(toy.folder)
    toy.load(RULE.replace("obj", "det"))
    assert toy.links("chat dort") == ["det(dort, chat)"]
    (toy.folder / loading.COMPILED_GRAMMAR).write_bytes(b"SPAK")
    toy.load(RULE)
    assert toy.links("chat dort") == ["obj(dort, chat)"]


def test_a_container_gives_back_what_it_was_given(tmp_path):
    facts, arrays = {"mot": ["été"]}, {"a": array("h", [-1, 2]), "b": array("q", [1 << 40])}
    (tmp_path / "file").write_bytes(Container(facts, arrays).to_bytes())
    read = read_container(tmp_path / "file")
    assert (read.facts, read.arrays) == (facts, arrays)


NEWER = struct.pack("<I", container.FORMAT + 1)
WEIGHTS = {"weights": array("b", [1]) * 1000}


@pytest.mark.parametrize(
    ("name", "damage", "message"),
    [
        ("model.bin", lambda data: b"", "model.bin: damaged: it is not a file of a language pack"),
        ("model.bin", lambda data: data[:-1], "model.bin: damaged: its checksum is wrong"),
        ("model.bin", lambda data: data[:99] + b"\xff" + data[100:], "its checksum is wrong"),
        ("model.bin", lambda data: data[:4] + NEWER + data[8:], "newer .* upgrade stream-parser"),
        ("model.bin", lambda data: Container({}, WEIGHTS).to_bytes(), "its tables are malformed"),
        ("pack.toml", lambda data: b'format = 99\nlanguage = "fr"', "format 99 is newer"),
        ("pack.toml", lambda data: b'language = "fr"', "it gives no format number"),
        ("pack.toml", lambda data: b"format = 1", "it names no language"),
        ("pack.toml", lambda data: b"format = = 1", "pack.toml: .*line 1"),
        ("text.toml", lambda data: b"\xff", "text.toml: "),
    ],
)
def test_a_damaged_or_newer_pack_is_refused(french_copy, name, damage, message):
    (french_copy / name).write_bytes(damage((french_copy / name).read_bytes()))
    with pytest.raises(PackError, match=message):
        load(french_copy)


@pytest.mark.parametrize("weights", [{}, {"weights": array("b", [1, 2])}])
def test_a_model_with_too_few_weights_is_refused(french_copy, weights):
    model = read_container(french_copy / "model.bin")
    del model.arrays["weights"]
    model.arrays |= weights
    (french_copy / "model.bin").write_bytes(model.to_bytes())
    with pytest.raises(PackError, match=r"damaged: .*weights"):
        load(french_copy)


@pytest.mark.parametrize("name", ["pack.toml", "text.toml", "model.bin", "grammar.rules"])
def test_a_missing_file_is_named(french_copy, name, capsys):
    (french_copy / name).unlink()
    assert main(["parse", "--lang", str(french_copy)]) == 1
    assert name in capsys.readouterr().err


@pytest.mark.parametrize("lang", ["zz", "", None])
def test_an_unknown_language_is_a_wrong_call(lang):
    with pytest.raises(UsageError, match=r"unknown language .*fr"):
        load(lang)
