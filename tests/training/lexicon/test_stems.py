"""A small spelling dictionary, expanded with the Spanish pack's settings."""

import hashlib
import io
import subprocess
import tarfile

import pytest
from attrs import evolve

from stream_parser import InputError, PackError
from stream_parser.packs.loading import find_pack
from stream_parser.packs.manifest import read_toml
from stream_parser.training.data import fetch, manifest
from stream_parser.training.lexicon.base_readers import read_base

AFFIXES = """SET UTF-8
FLAG UTF-8
PFX p Y 1
PFX p 0 re .
SFX R Y 4
SFX R r 0 ar
SFX R r ra ar
SFX R r do ar
SFX R r rse ar
SFX I Y 1
SFX I ontar uenta ontar
SFX A Y 1
SFX A r ción/S ar
SFX G Y 2
SFX G o a o
SFX G o as o
SFX S Y 1
SFX S 0 s [aeo]
"""
STEMS = "6\npreparar/RA\ncontar/Ip\nlento/GS\nlentamente\nmesa/S\nLugo\n"
SETTINGS = read_toml(find_pack("es") / "training.toml")


@pytest.fixture
def dictionary(tmp_path):
    (tmp_path / "a.aff").write_text(AFFIXES, "utf-8")
    (tmp_path / "a.dic").write_text(STEMS, "utf-8")
    return tmp_path / "a.dic"


@pytest.mark.parametrize(
    ("form", "reading"),
    [
        ("prepara", "preparar VERB Mood=Ind Number=Sing Person=3 Tense=Pres VerbForm=Fin"),
        ("preparara", "preparar VERB Mood=Sub Number=Sing Person=3 Tense=Imp VerbForm=Fin"),
        ("preparado", "preparado ADJ Gender=Masc Number=Sing VerbForm=Part"),
        ("preparación", "preparación NOUN Gender=Fem Number=Sing"),
        ("recuenta", "recontar VERB Mood=Imp Number=Sing Person=2 VerbForm=Fin"),
        ("lentas", "lento ADJ Gender=Fem Number=Plur"),
        ("lentamente", "lentamente ADV"),
        ("mesas", "mesa NOUN Gender=Fem Number=Plur"),
        ("Lugo", "Lugo PROPN"),
        ("fueron", "ir VERB Mood=Ind Number=Plur Person=3 Tense=Past VerbForm=Fin"),
    ],
)
def test_a_form_gets_its_reading(dictionary, form, reading):
    forms, _ = read_base(SETTINGS, dictionary, None)
    assert reading in [" ".join([f.lemma, f.upos, *f.features]) for f in forms if f.form == form]


def test_the_regular_stem_rules_out_a_longer_ending_and_unused_forms_stay_out(dictionary):
    forms, _ = read_base(SETTINGS, dictionary, None)
    assert not [f for f in forms if f.form == "prepara" and "Mood=Sub" in f.features]
    assert not [f for f in forms if f.form == "prepararse"]


def test_a_stem_with_an_adverb_is_mostly_an_adjective(dictionary):
    _, counts = read_base(SETTINGS, dictionary, None)
    assert counts.of_lemma("lento", "ADJ") > counts.of_lemma("lento", "NOUN") > 0


@pytest.mark.parametrize(
    ("affixes", "fault"), [("FLAG long", "one character"), ("SFX S 0 s [a", "bad condition")]
)
def test_an_unreadable_affix_is_named_by_its_line(dictionary, affixes, fault):
    dictionary.with_suffix(".aff").write_text(affixes)
    with pytest.raises(InputError, match=rf"a\.aff:1: .*{fault}"):
        read_base(SETTINGS, dictionary, None)


@pytest.mark.parametrize("base", [{"reader": "other"}, {"reader": "hunspell"}])
def test_a_wrong_setting_is_refused(dictionary, base):
    with pytest.raises(PackError, match=r"wrong setting in \[base\]"):
        read_base({"base": base}, dictionary, None)


def test_a_base_is_taken_out_of_its_debian_package(tmp_path, monkeypatch):
    [base] = manifest.load_manifest("es").bases
    empty = evolve(base.files[0], size=0, sha256=hashlib.sha256().hexdigest())
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w") as archive:
        archive.addfile(tarfile.TarInfo(f"./{empty.origin}"))
    pinned = manifest.Manifest((), (evolve(base, files=(empty,)),))
    done = subprocess.CompletedProcess([], 0, content.getvalue())
    monkeypatch.setattr(fetch, "load_manifest", lambda _: pinned)
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: done)
    assert list(fetch.fetch_bases("es", tmp_path)) == [tmp_path / "es_ES.dic"]


def test_without_apt_the_error_names_another_way(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match=r"apt-get could not get .*hunspell-es.*--forms FILE"):
        list(fetch.fetch_bases("es", tmp_path))
