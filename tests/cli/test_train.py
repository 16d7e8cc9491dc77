"""How a rebuild finds its inputs. The fit itself is tested in training/test_build.py."""

import hashlib
from unittest.mock import Mock

import pytest

from stream_parser.cli import train as command
from stream_parser.cli.main import main
from stream_parser.training.data import manifest
from stream_parser.training.data.treebanks import default_folder

BANK = "1\tchat\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
FORMS = "dort\tv\tdormir\tP3s\n"
COUNTS = "header\ndort\t\tdormir\tVER\t\t\t\t\t1\t0\n"
SETTINGS = 'format = 1\n[fitting]\ntreebanks = ["Used"]\nlexicon = ["Used"]\n'


def source(sort, name, origin, file, use, text):
    digest = hashlib.sha256(text.encode()).hexdigest()
    return f"""
        [[{sort}]]
        name = "{name}"
        language = "fr"
        licence = "none"
        credit = "nobody"
        {origin}
        files = [{{name = "{file}", use = "{use}", size = {len(text)}, sha256 = "{digest}"}}]
    """


MANIFEST = "format = 1" + "".join(
    [
        source("treebanks", "Used", 'repository = "a"\ncommit = "b"', "a.conllu", "fit", BANK),
        source("treebanks", "Absent", 'repository = "a"\ncommit = "b"', "a.conllu", "fit", BANK),
        source("bases", "Forms", 'wheel = "toy"', "forms.txt", "forms", FORMS),
        source("bases", "Counts", 'wheel = "toy"', "counts.txt", "frequencies", COUNTS),
    ]
)


def lay(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


def train(*options):
    return main(["train", "--lang", "pack", "--from", "data", *options])


def bases(builder):
    """The forms that the builder was given, and the count of one lemma."""
    _, forms, frequencies = builder.base_model.call_args.args
    return [form.form for form in forms], frequencies.of_lemma("dormir", "VERB")


@pytest.fixture(autouse=True)
def builder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(manifest, "_manifest_text", lambda: MANIFEST)
    monkeypatch.setattr(command, "build", Mock(Data=command.build.Data))
    for variable in ("XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / "cache"))
    lay(tmp_path / "pack", {"pack.toml": 'format = 1\nlanguage = "fr"', "training.toml": SETTINGS})
    lay(tmp_path / "data/Used", {"a.conllu": BANK})
    lay(default_folder(), {"forms.txt": FORMS, "counts.txt": COUNTS})
    return command.build


def test_a_folder_of_the_named_treebanks_is_enough(builder, tmp_path):
    assert train("--to", "new/fr") == 0
    assert [tree.forms for tree in builder.fitted.call_args.args[3].gold] == [("chat",)]
    assert bases(builder) == (["dort"], 101)
    assert builder.save.call_args.args[2].parts == ("new", "fr")
    assert [path.name for path in (tmp_path / "data").iterdir()] == ["Used"]


def test_each_base_is_taken_where_it_is_sound(builder, tmp_path):
    lay(tmp_path / "data", {"forms.txt": FORMS, "counts.txt": "damaged"})
    (default_folder() / "forms.txt").unlink()
    assert train() == 0
    assert bases(builder) == (["dort"], 101)


def test_options_override_the_pinned_bases(builder, tmp_path):
    lay(tmp_path, {"f": "rit\tv\trire\tP3s\n", "c": COUNTS.replace("1", "2")})
    assert train("--forms", "f", "--frequencies", "c") == 0
    assert bases(builder) == (["rit"], 201)


@pytest.mark.parametrize(("name", "use"), [("forms.txt", "forms"), ("counts.txt", "frequencies")])
def test_a_missing_base_names_the_command(capsys, name, use):
    (default_folder() / name).unlink()
    assert train() == 1
    message = capsys.readouterr().err
    assert message.count(f"{name}: No such file") == 2
    assert message.endswith(
        f"run `stream-parser treebanks fetch --lang fr --bases-only`, or give --{use} FILE\n"
    )


@pytest.mark.parametrize(
    ("target", "status", "cause"),
    [
        ("data/Used/a.conllu", 1, "cannot write the pack"),
        ("data/Used/a.conllu/fr", 1, "cannot write the pack"),
        ("pack/new", 2, "is inside the pack"),
    ],
)
def test_a_bad_target_is_refused_before_the_fit(builder, capsys, target, status, cause):
    assert train("--to", target) == status
    assert cause in capsys.readouterr().err
    builder.fitted.assert_not_called()


def test_a_missing_setting_is_named(tmp_path, capsys):
    lay(tmp_path / "pack", {"training.toml": "format = 1"})
    assert train("--to", "new") == 1
    assert "training.toml: missing or wrong setting: 'fitting'" in capsys.readouterr().err
    assert not (tmp_path / "new").exists()


def test_marked_files_come_from_the_pack_and_from_the_checkout(builder, tmp_path, capsys):
    lay(tmp_path / "pack", {"marked-mine.txt": ""})
    assert train() == 0
    assert [path.name for path in builder.fitted.call_args.args[3].marked] == ["marked-mine.txt"]
    lay(tmp_path / "pack", {"training.toml": SETTINGS + "project_sentences = true"})
    assert train() == 0
    assert "marked-news.txt" in [path.name for path in builder.fitted.call_args.args[3].marked]
    assert "without --labelled trees" in capsys.readouterr().err


def test_a_teachers_trees_are_read_with_their_doubts(builder, tmp_path):
    lay(tmp_path / "pack", {"training.toml": SETTINGS + "[schedule]\nleast_confidence = 0.5"})
    sure, unsure = (BANK.replace("_\n", f"Confidence={value}\n") for value in ("0.80", "0.30"))
    lay(tmp_path / "labelled/deep", {"a.conllu": sure, "b.conllu": unsure})
    assert train("--labelled", "labelled") == 0
    assert [tree.doubted for tree in builder.fitted.call_args.args[3].labelled] == [set(), {1}]
