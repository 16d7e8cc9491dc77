import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.throughput import outputs
from stream_parser.engine.lexicon.cache import BUCKETS, CACHE_SIZE, WAYS, Cache
from stream_parser.engine.words import text_hash
from stream_parser.packs.loading import load_pack


@pytest.fixture
def lexicon():
    return load_pack("fr").lexicon


def fill(lexicon, start, count):
    return [lexicon.lexeme(str(number)) for number in range(start, start + count)]


def test_a_word_in_use_stays_while_the_others_go(lexicon):
    used, unused = lexicon.lexeme("chat"), lexicon.lexeme("chien")
    for start in range(0, 3 * CACHE_SIZE, 1000):
        fill(lexicon, start, 1000)
        assert lexicon.lexeme("chat") is used
    assert lexicon.lexeme("chien") is not unused


def test_a_full_bucket_drops_its_least_recently_used(lexicon):
    cache, lexemes = Cache(), fill(lexicon, 0, WAYS + 1)
    codes = [1 + number * BUCKETS for number in range(WAYS + 1)]
    for lexeme, code in zip(lexemes[:WAYS], codes, strict=False):
        cache.put(lexeme, code)
    cache.get("0", codes[0])
    cache.put(lexemes[WAYS], codes[WAYS])
    kept = [cache.get(str(number), code) is not None for number, code in enumerate(codes)]
    assert kept == [True, False] + [True] * (WAYS - 1)


def test_a_form_never_gets_the_lexeme_of_another_with_its_hash(lexicon):
    cache = Cache()
    cache.put(lexicon.lexeme("chat"), text_hash("chien"))
    assert cache.get("chien", text_hash("chien")) is None


def test_forget_empties_the_cache(lexicon):
    kept = lexicon.lexeme("chat")
    lexicon.forget()
    assert lexicon.lexeme("chat") is not kept


def test_a_full_cache_changes_no_result(gold_text):
    pack = load_pack("fr")

    def parsed():
        return b"".join(outputs(Pipeline(pack, format="conllu"), gold_text))

    expected = parsed()
    pack.lexicon.forget()
    fill(pack.lexicon, 0, CACHE_SIZE)
    assert parsed() == parsed() == expected != b""
