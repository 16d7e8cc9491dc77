import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.throughput import outputs
from stream_parser.engine.lexicon.lookup import CACHE_SIZE
from stream_parser.packs.loading import load_pack

GENERATION = CACHE_SIZE // 2


@pytest.fixture
def lexicon():
    return load_pack("fr").lexicon


def fill(lexicon, start, count):
    return [lexicon.lexeme(str(number)) for number in range(start, start + count)]


def test_a_word_in_use_outlives_every_turnover(lexicon):
    used, unused = lexicon.lexeme("chat"), lexicon.lexeme("chien")
    for turnover in range(3):
        fill(lexicon, turnover * GENERATION, GENERATION)
        assert lexicon.lexeme("chat") is used
    assert lexicon.lexeme("chien") is not unused


def test_the_two_generations_together_stay_within_the_size(lexicon):
    lexemes = fill(lexicon, 0, CACHE_SIZE + 1)
    assert lexicon.lexeme(lexemes[GENERATION].typed) is lexemes[GENERATION]
    assert lexicon.lexeme(lexemes[0].typed) is not lexemes[0]


def test_forget_empties_both_generations(lexicon):
    older, *_, newer = fill(lexicon, 0, GENERATION + 1)
    lexicon.forget()
    assert lexicon.lexeme(older.typed) is not older
    assert lexicon.lexeme(newer.typed) is not newer


def test_a_turnover_changes_no_result(gold_text):
    pack = load_pack("fr")

    def parsed():
        return b"".join(outputs(Pipeline(pack, format="conllu"), gold_text))

    expected = parsed()
    pack.lexicon.forget()
    fill(pack.lexicon, 0, GENERATION - 100)  # The turnover falls in the course of the text.
    assert parsed() == parsed() == expected != b""
