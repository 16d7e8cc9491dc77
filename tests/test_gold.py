"""The bundled gold sentences are valid and varied."""

import subprocess
import sys
from collections import Counter
from importlib.resources import files

import conllu
import pytest

GOLD = files("stream_parser.gold") / "fr.conllu"


@pytest.fixture(scope="module")
def sentences():
    return conllu.parse(GOLD.read_text("utf-8"))


@pytest.mark.parametrize("lang", ["fr", "es", "en"])
def test_the_official_validator_accepts_each_file_at_every_level(lang):
    gold = files("stream_parser.gold") / f"{lang}.conllu"
    assert gold.read_text("utf-8").count("# text = ") >= 40
    command = [sys.executable, "-m", "udtools.cli", "--lang", lang, str(gold)]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "PASSED" in result.stdout + result.stderr


def test_there_are_over_a_hundred_different_sentences(sentences):
    assert len({sentence.metadata["text"] for sentence in sentences}) == len(sentences) >= 110


def test_every_group_has_several_sentences(sentences):
    groups = Counter(sentence.metadata["sent_id"].rpartition("-")[0] for sentence in sentences)
    assert len(groups) >= 20
    assert min(groups.values()) >= 3


def test_every_kind_of_subject_occurs(sentences):
    relations = {word["deprel"] for sentence in sentences for word in sentence}
    assert relations >= {"nsubj", "nsubj:pass", "nsubj:caus", "expl:subj", "csubj"}
