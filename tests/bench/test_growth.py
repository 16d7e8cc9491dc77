"""The texts made for the benchmarks."""

import pytest

from stream_parser.bench.growth import WORD, Prose, heaps_exponent
from stream_parser.bench.worst_cases import WORST_CASES, new_words
from stream_parser.errors import InputError


def test_the_exponent_of_a_known_law():
    words = [str(int(number**0.5)) for number in range(40_000)]
    assert heaps_exponent(words) == pytest.approx(0.5, abs=0.01)


def test_the_vocabulary_grows_as_the_law_predicts(gold_text):
    prose = Prose(gold_text.replace("\n", "\n\n"))
    source, grown = WORD.findall(prose.source), WORD.findall(prose.text(10))
    assert len(grown) == 10 * len(source)
    assert len(set(grown)) == pytest.approx(len(set(source)) * 10**prose.exponent, rel=0.05)


def test_a_sample_is_the_opening_of_a_longer_text(gold_text):
    prose = Prose(gold_text)
    assert len(prose.text(0.5)) == round(len(prose.source) / 2)
    assert prose.text(3).startswith(prose.text(1.5))


def test_a_tiny_source_is_refused():
    with pytest.raises(InputError, match="too few"):
        Prose("Il dort.")


def test_new_words_never_repeat():
    words = WORD.findall(new_words(10_000))
    assert len(set(words)) == len(words) > 9_000


@pytest.mark.parametrize("case", [case for case in WORST_CASES if case != "one word"])
def test_worst_cases_have_the_size_asked_for(case):
    assert len(WORST_CASES[case](1000).split()) == pytest.approx(1000, abs=2)
