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


def test_the_official_validator_accepts_the_file_at_every_level():
    command = [sys.executable, "-m", "udtools.cli", "--lang", "fr", str(GOLD)]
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
