import os
import pickle
import shutil
import subprocess
import sys
from collections import defaultdict

import pytest

import stream_parser
from stream_parser import PackError
from stream_parser.packs.loading import find_pack
from stream_parser.training.build import PackBuilder
from stream_parser.training.lexicon.bases import Form

MARKED_LINES = 25
OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV", "AUX")
# Each fit is a process with its own hash seed, since the order of a set would show only there.
FIT = """
import collections, pathlib, pickle, sys
import attrs
from stream_parser.training.build import PackBuilder
folder, sentences, base = pickle.load(sys.stdin.buffer)
builder = PackBuilder(folder, collections.defaultdict(lambda: sentences), base)
builder.schedule = attrs.evolve(builder.schedule, runs=2, epochs=2)
builder.fit(builder.prepare(), print)
builder.save(pathlib.Path(sys.argv[1]))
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
    source = shutil.copytree(find_pack("fr"), tmp_path_factory.mktemp("source") / "fr")
    for path in source.glob("marked-*.txt"):
        lines = path.read_text("utf-8").splitlines(keepends=True)
        path.write_text("".join(lines[:MARKED_LINES]), "utf-8")
    folders = [tmp_path_factory.mktemp("fit") for _ in range(2)]
    for seed, folder in enumerate(folders, 1):
        subprocess.run(
            [sys.executable, "-c", FIT, folder],
            input=pickle.dumps((source, gold, base)),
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
        PackBuilder(french_copy, defaultdict(list), [])
