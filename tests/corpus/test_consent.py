"""No result is deleted or mixed without a flag that asks for it."""

import json

import pytest

from stream_parser.corpus import run
from stream_parser.errors import InputError


def fill(folder, **files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text)


def shards(target):
    return sorted(path.name.split(".")[0] for path in target.glob("*.0*.*"))


def edit_header(target, change):
    header, *rest = (target / "manifest.ndjson").read_text().splitlines()
    change(header := json.loads(header))
    (target / "manifest.ndjson").write_text("\n".join([json.dumps(header), *rest, ""]))


def test_a_file_that_has_left_keeps_its_shards_until_pruned(corpus, source, target):
    fill(source, a="Il dort.", b="Il rit.")
    corpus()
    (source / "a").unlink()
    status, messages = corpus()
    assert (status, shards(target)) == (0, ["a", "b"]) and "--prune" in messages
    assert (corpus("--prune")[0], shards(target)) == (0, ["b"])


@pytest.mark.parametrize(
    "other",
    [
        {"README": "Il lit.", "b": "Il rit."},
        {"README": "Il lit.", "a": "Il part."},
        {"README": "Il lit.", "a": ""},
    ],
)
def test_another_folder_cannot_replace_results(corpus, source, target, tmp_path, contents, other):
    fill(source, README="Il lit.", a="Il dort.")
    corpus()
    before = contents(target)
    source.rename(tmp_path / "first")
    fill(tmp_path / "second", **other)
    source.symlink_to("second")
    status, message = corpus()
    assert status == 2 and "--prune" in message and contents(target) == before
    assert corpus("--prune")[0] == corpus(to=tmp_path / "fresh")[0] == 0
    assert contents(target) == contents(tmp_path / "fresh")


def test_a_folder_that_has_moved_goes_on(corpus, source, target, tmp_path):
    fill(source, a="Il dort.")
    corpus()
    source.rename(tmp_path / "moved")
    source.symlink_to("moved")
    fill(source, a="Il dort.", b="Il rit.")
    status, messages = corpus()
    assert (status, shards(target)) == (0, ["a", "b"]) and "new: 1;" in messages


def test_a_manifest_that_names_no_folder_is_guarded_too(corpus, source, target):
    fill(source, README="Il lit.", a="Il dort.")
    corpus("--input", "text")
    edit_header(target, lambda header: header.pop("source"))
    (source / "a").rename(source / "b")
    status, message = corpus()
    assert (status, shards(target)) == (2, ["README", "a"]) and "other files" in message


def test_a_file_that_cannot_be_read_keeps_its_shards(corpus, source, target, monkeypatch):
    def refuse(*_):
        raise InputError("a: cannot read")

    fill(source, a="Il dort.")
    corpus()
    fill(source, a="Il dort encore.")
    monkeypatch.setattr(run, "read_parts", refuse)
    assert (corpus()[0], shards(target)) == (1, ["a"])


@pytest.mark.parametrize(("flag", "new"), [("--keep-shards", 1), ("--redo", 2)])
def test_after_an_upgrade(corpus, source, target, flag, new):
    fill(source, a="Il dort.")
    corpus()
    edit_header(target, lambda header: header["engine"].update(version="0.0.1"))
    fill(source, b="Il rit.")
    status, message = corpus()
    assert (status, shards(target)) == (2, ["a"]) and flag in message
    status, messages = corpus(flag)
    assert (status, shards(target)) == (0, ["a", "b"]) and f"new: {new};" in messages
    assert corpus()[0] == 0
    assert ("0.0.1" in (target / "manifest.ndjson").read_text()) == (flag == "--keep-shards")


def test_shards_of_other_options_can_only_be_redone(corpus, source, target):
    fill(source, a="Il dort.")
    corpus()
    status, message = corpus("--format", "jsonl", "--keep-shards")
    assert status == 2 and "--redo" in message and "--keep-shards" not in message
    assert corpus("--format", "jsonl", "--redo")[0] == 0
    assert [path.name for path in target.glob("a.*")] == ["a.00001.jsonl"]
