"""Keeps the fuzzers' targets working, on a few seeded inputs and without atheris."""

import random

import pytest

from .samples import SAMPLES
from .targets import EDIT, SEED_RULES, Targets


@pytest.fixture
def targets(tmp_path):
    return Targets(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_text(targets, encoding):
    for first in range(3):
        targets.text(bytes([first]) + "L’été… « Va-t’en ! »\r\n2 450 €".encode(encoding))


@pytest.mark.parametrize("reader", SAMPLES)
def test_a_sample_with_a_piece_moved(targets, reader):
    chance = random.Random(0)
    for sample in SAMPLES[reader] * 20:
        data = sample.encode()
        start, end, place = (chance.randrange(len(data)) for _ in range(3))
        getattr(targets, reader)(b" " + data[:place] + data[start:end][:9] + data[place:])


def test_a_grammar_less_any_declaration_or_action(targets):
    lines = SEED_RULES.splitlines(keepends=True)
    for index in range(0, len(lines), 5):
        targets.grammar(b"".join(lines[:index] + lines[index + 1 :]))


def test_a_pack_with_any_edit(targets):
    chance = random.Random(0)
    for _ in range(300):
        targets.pack(chance.randbytes(EDIT.size))
