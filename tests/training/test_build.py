import os
import pickle
import subprocess
import sys

import pytest

import stream_parser
from stream_parser import PackError
from stream_parser.packs.loading import find_pack
from stream_parser.training.lexicon.bases import Form
from stream_parser.training.settings import Settings

FITTING = "format = 1\n[fitting]\ntreebanks = []\nlexicon = []\n"
OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV", "AUX")
# Each fit is a process with its own hash seed, since the order of a set would show only there.
FIT = """
import pathlib, pickle, sys
import attrs
from stream_parser.training import build
from stream_parser.training.settings import Settings
from stream_parser.training.trees import trees_of
folder, sentences, base, marked = pickle.load(sys.stdin.buffer)
settings, trees = Settings(folder), list(trees_of(sentences))
data = build.Data(trees, trees, labelled=trees * 6, own=trees[:9], marked=[marked])
pack = build.pack_of(settings, build.base_model(settings, base, None))
pack = build.with_evidence(settings, pack, data)
schedule = attrs.evolve(settings.schedule, weights=1 << 18, epochs=3, labelled_epochs=1)
model = build.fitted(settings, schedule, pack, data, print).model
build.save(model, folder, pathlib.Path(sys.argv[1]))
"""


@pytest.fixture(scope="module")
def base(gold):
    forms = {
        Form(
            word.form.lower(),
            word.lemma,
            word.upos.replace("AUX", "VERB"),
            tuple(sorted(map("=".join, word.feats.items()))),
        )
        for sentence in gold
        for word in sentence.words
        if word.upos in OPEN_CLASSES
    }
    return sorted(forms)


@pytest.fixture(scope="module")
def fits(tmp_path_factory, gold, base):
    marked = tmp_path_factory.mktemp("source") / "marked.txt"
    marked.write_text("Le vent<1 tombe>1 et la mer<2 se calme>2.\nFerme>0 la grille.\n", "utf-8")
    folders = [tmp_path_factory.mktemp("fit") for _ in range(2)]
    for seed, folder in enumerate(folders, 1):
        subprocess.run(
            [sys.executable, "-c", FIT, folder],
            input=pickle.dumps((find_pack("fr"), gold, base, marked)),
            env=os.environ | {"PYTHONHASHSEED": str(seed)},
            check=True,
        )
    return folders


@pytest.mark.parametrize("name", ["model.bin", "grammar.bin"])
def test_two_fits_give_the_same_bytes(fits, name):
    assert len({(folder / name).read_bytes() for folder in fits}) == 1


def test_a_fitted_pack_has_learned_its_sentences(fits, gold):
    given = "".join(sentence.serialize() for sentence in gold)
    parsed = stream_parser.load(fits[0]).parse(given, input="conllu")
    pairs = [
        pair
        for ours, theirs in zip(parsed, gold, strict=True)
        for pair in zip(ours.words, theirs.words, strict=True)
    ]
    assert sum(ours.upos == theirs.upos for ours, theirs in pairs) > 0.9 * len(pairs)
    assert sum(ours.head == theirs.head for ours, theirs in pairs) > 0.8 * len(pairs)


def test_a_missing_setting_is_named(french_copy):
    (french_copy / "training.toml").write_text("format = 1")
    with pytest.raises(PackError, match=r"training\.toml: missing or wrong setting: 'fitting'"):
        Settings(french_copy)


@pytest.mark.parametrize(
    "line", ["epochs = 0", "rate = 'fast'", "damage = {rain = 1}", "speed = 1"]
)
def test_a_wrong_schedule_is_named(french_copy, line):
    (french_copy / "training.toml").write_text(f"{FITTING}[schedule]\n{line}")
    with pytest.raises(PackError, match=r"training\.toml: missing or wrong setting"):
        Settings(french_copy)


def test_the_schedule_of_format_1_is_read(french_copy):
    (french_copy / "training.toml").write_text(f"{FITTING}[schedule]\nruns = 9\ncapitals = 0.25")
    assert Settings(french_copy).schedule.damage == {"capitals": 0.25}
