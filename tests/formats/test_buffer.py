import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser.formats import brackets, json_parts, relations
from stream_parser.formats.buffer import INITIAL_SIZE, Buffer

SIGNS = st.sampled_from("a é€’ \"\\'=-[|\t\x7f\x85\xa0\u2028\u202e\ud800😀")


@pytest.mark.parametrize("escape", [json_parts.json_escaped, relations.cell, brackets.escaped])
@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(SIGNS | st.characters(), max_size=4).map("".join))
def test_the_short_way_writes_what_the_escape_would(escape, text):
    out = Buffer(escape)
    out.text(text)
    assert out.drain() == escape(text).encode("utf-8", "backslashreplace")


def test_it_grows():
    out = Buffer(str)
    out.text("€" * INITIAL_SIZE)
    for number in (0, 9, 10, 10**15):
        out.number(number)
    assert out.drain().decode() == "€" * INITIAL_SIZE + f"0910{10**15}"


def test_a_number_is_written_as_python_writes_it():
    chance = random.Random(1)
    numbers = [*range(20_000), *(10**power + step for power in range(19) for step in (-1, 0, 1))]
    numbers += [chance.getrandbits(bits) for bits in range(64) for _ in range(200)]
    out = Buffer(str)
    for number in numbers:
        out.number(number)
        out.put(b" ")
    assert out.drain().decode().split() == list(map(str, numbers))
