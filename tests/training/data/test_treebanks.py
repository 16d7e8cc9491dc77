"""The pinned data, with a small manifest, a server on loopback and a local wheel."""

import hashlib
import os
import re
import sys
import threading
import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from stream_parser.cli.main import main
from stream_parser.errors import InputError, PackError, UsageError
from stream_parser.formats.conllu_reader import read_conllu
from stream_parser.training.data import manifest, treebanks

BANK = "".join(f"# sent_id = {n}\n1\t{n}\t_\tNUM\t_\t_\t0\troot\t_\t_\n\n" for n in range(1, 12))
FORMS = "dort\tv\tdormir\tP3s\n"


def pin(text):
    return f'size = {len(text)}, sha256 = "{hashlib.sha256(text.encode()).hexdigest()}"'


TREEBANK = f"""
format = 1
[[treebanks]]
name = "Toy"
language = "fr"
repository = "owner/Toy"
commit = "abc"
licence = "none"
credit = "nobody"
files = [
    {{name = "a.conllu", use = "fifth", set = "toy-fifth", {pin(BANK)}}},
    {{name = "b.conllu", use = "measure", set = "toy-dev", {pin(BANK)}}},
    {{name = "c.conllu", use = "fit", {pin(BANK)}}},
]
"""
BASE = f"""
[[bases]]
name = "Toy forms"
language = "fr"
wheel = "toy==1.0"
licence = "none"
credit = "nobody"
files = [{{name = "forms.txt", member = "toy/forms.txt", use = "forms", {pin(FORMS)}}}]
"""


def lay(folder):
    folder.mkdir(parents=True)
    for name in "abc":
        (folder / f"{name}.conllu").write_bytes(BANK.encode())


def numbers(sets):
    return {name: [int(sentence.text) for sentence in found] for name, found in sets.items()}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(manifest, "_manifest_text", lambda: TREEBANK)
    for variable in ("XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path / "cache"))
    return tmp_path / "data"


@pytest.fixture
def served(tmp_path):
    lay(tmp_path / "site/owner/Toy/abc")
    return tmp_path / "site/owner/Toy/abc"


@pytest.fixture
def fetch(tmp_path, folder, served, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path / "site")
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        mirror = f"http://127.0.0.1:{server.server_port}/"
        yield lambda: main(["treebanks", "fetch", "--to", str(folder), "--mirror", mirror])
        server.shutdown()


@pytest.fixture
def wheels(tmp_path, folder, monkeypatch):
    """An empty folder that is all that pip can see."""
    monkeypatch.setattr(manifest, "_manifest_text", lambda: TREEBANK + BASE)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", (tmp_path / "wheels").as_uri())
    (tmp_path / "wheels").mkdir()
    return tmp_path / "wheels"


def test_the_shipped_manifest_pins_everything():
    french = manifest.load_manifest("fr")
    banks = french.treebanks + manifest.load_manifest("es").treebanks
    files = [file for source in banks + french.bases for file in source.files]
    assert all(re.fullmatch("[0-9a-f]{40}", bank.commit) for bank in banks)
    assert all(re.fullmatch("[0-9a-f]{64}", file.sha256) for file in files)
    assert {file.use for file in files} == {
        "fit",
        "fifth",
        "measure",
        "forms",
        "frequencies",
        "licence",
    }
    assert {file.measuring_set: file.use for file in files if file.measuring_set} == {
        "fr-sequoia-dev": "measure",
        "fr-gsd-fifth": "fifth",
        "es-gsd-fifth": "fifth",
    }


def test_an_unknown_language_is_a_wrong_call(tmp_path):
    with pytest.raises(UsageError, match="choose en or es or fr"):
        treebanks.measuring_sets("xx", tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="the cache is elsewhere")
def test_the_default_folder_is_in_the_user_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert treebanks.default_folder() == tmp_path / "stream-parser/treebanks"


def test_measured_sentences_are_never_fitted_on(folder):
    lay(folder / "Toy")
    whole = list(range(1, 12))
    measured = numbers(treebanks.measuring_sets("fr", folder))
    fitted = numbers(treebanks.fitting_sentences("fr", folder))
    assert measured == {"toy-fifth": [5, 10], "toy-dev": whole}
    assert fitted == {"Toy": [1, 2, 3, 4, 6, 7, 8, 9, 11, *whole]}


def test_a_missing_or_changed_file_names_the_remedy(folder):
    with pytest.raises(InputError, match=r"a\.conllu: No such file.*treebanks fetch"):
        treebanks.fitting_sentences("fr", folder)
    lay(folder / "Toy")
    (folder / "Toy/b.conllu").write_text(BANK + "\n")
    with pytest.raises(InputError, match=r"b\.conllu: .*SHA-256 differs.*treebanks fetch"):
        treebanks.measuring_sets("fr", folder)


def test_split_writes_the_measuring_sets(folder, tmp_path):
    lay(folder / "Toy")
    assert main(["treebanks", "split", "--from", str(folder), "--to", str(tmp_path / "out")]) == 0
    assert (tmp_path / "out/toy-dev.conllu").read_text() == BANK
    assert [s.text for s in read_conllu(tmp_path / "out/toy-fifth.conllu")] == ["5", "10"]


def test_fetch_gets_only_what_is_missing_or_wrong(fetch, folder, served):
    assert fetch() == 0
    (served / "a.conllu").unlink()
    (folder / "Toy/b.conllu").write_text("damaged")
    (folder / "Toy/c.conllu").unlink()
    assert fetch() == 0
    assert [path.read_text() for path in (folder / "Toy").iterdir()] == [BANK] * 3


@pytest.mark.parametrize("content", [BANK[:-1], BANK + "\n"], ids=["short", "long"])
def test_fetch_keeps_nothing_with_a_wrong_hash(fetch, folder, served, capsys, content):
    (served / "b.conllu").write_text(content)
    assert fetch() == 1
    assert "b.conllu: not the pinned file" in capsys.readouterr().err
    assert [path.name for path in (folder / "Toy").iterdir()] == ["a.conllu"]


def test_fetch_names_the_address_that_failed(fetch, served, capsys):
    (served / "a.conllu").unlink()
    assert fetch() == 1
    assert "/owner/Toy/abc/a.conllu: HTTP Error 404" in capsys.readouterr().err


def test_a_mirror_is_an_address(folder):
    assert main(["treebanks", "fetch", "--to", str(folder), "--mirror", str(folder)]) == 2


@pytest.fixture
def wheel(wheels):
    with zipfile.ZipFile(wheels / "toy-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("toy/forms.txt", FORMS)
        wheel.writestr("toy-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\n")
        wheel.writestr(
            "toy-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: toy\nVersion: 1.0\n"
        )


@pytest.mark.usefixtures("wheel")
def test_the_base_of_forms_comes_out_of_a_wheel(fetch, folder):
    assert fetch() == 0
    assert treebanks.find_base("fr", "forms", folder).read_text() == FORMS
    assert treebanks.find_base("fr", "frequencies", folder) is None


@pytest.mark.usefixtures("wheel")
def test_the_bases_alone_need_no_server(folder, monkeypatch):
    monkeypatch.delattr("stream_parser.training.data.fetch.urlopen")
    assert main(["treebanks", "fetch", "--bases-only"]) == 0
    cached = treebanks.default_folder() / "forms.txt"
    assert list(cached.parent.iterdir()) == [cached]
    assert treebanks.find_base("fr", "forms", folder) == cached


def test_only_the_named_treebanks_are_read(folder):
    assert treebanks.fitting_sentences("fr", folder, []) == {}
    lay(folder / "Toy")
    assert len(treebanks.fitting_sentences("fr", folder, ["Toy", "Toy"])["Toy"]) == 20
    with pytest.raises(PackError, match="no treebank 'Other' is pinned; choose from Toy"):
        treebanks.fitting_sentences("fr", folder, ["Other"])


def test_the_remedy_never_writes_to_a_read_only_folder(folder, monkeypatch):
    folder.mkdir()
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(InputError, match="fetch --lang fr`, then leave out --from"):
        treebanks.fitting_sentences("fr", folder)


@pytest.mark.usefixtures("wheels")
def test_a_wheel_that_pip_cannot_find_is_reported(fetch, folder, capsys):
    assert fetch() == 1
    assert "pip could not download toy==1.0" in capsys.readouterr().err
    with pytest.raises(InputError, match=r"forms\.txt: .*treebanks fetch"):
        treebanks.find_base("fr", "forms", folder)
