import random

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.throughput import outputs
from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.cache import LARGEST_CARD, RING_CELLS, Cache
from stream_parser.packs.loading import load_pack


def key_of(form):
    keys = Cards()
    return keys, keys.add_text(form, 0, len(form))


def put(cache, form, size=LARGEST_CARD, sort=P.PLAIN, code=None):
    """A card whose last cell is its form's length."""
    cards = Cards()
    card = cards.add(P.CHOICES)
    cards.cells[card + P.TYPED] = cards.add_text(form, 0, len(form)) - card
    cards.add(card + size - cards.used)
    cards.cells[card + P.SIZE], cards.cells[card + size - 1] = size, len(form)
    cache.put(cards, card, code or cache.expect(*key_of(form), sort))


def holds(cache, form, sort=P.PLAIN, code=None):
    cards = Cards()
    card = cache.copy(*key_of(form), code or cache.expect(*key_of(form), sort), cards)
    assert not card or (cards.text(card, P.TYPED), cards.cells[cards.used - 1]) == (form, len(form))
    return bool(card)


def fill(cache, cells, prefix=""):
    for number in range(cells // LARGEST_CARD):
        put(cache, f"{prefix}{number}")


def test_a_word_in_use_stays_while_the_others_go():
    cache = Cache()
    put(cache, "chat")
    put(cache, "chien")
    for lap in range(20):
        fill(cache, RING_CELLS // 8, f"{lap}.")
        assert holds(cache, "chat")
    assert not holds(cache, "chien")


def test_a_card_is_whole_or_absent_as_the_ring_turns():
    cache, chance, found = Cache(), random.Random(1), []
    for number in range(3 * RING_CELLS // LARGEST_CARD):
        put(cache, str(number), chance.randrange(LARGEST_CARD // 2, LARGEST_CARD))
        found.append(holds(cache, str(chance.randrange(number + 1))))
    assert 0.5 < sum(found) / len(found) < 0.95


def test_a_form_never_gets_the_card_of_another_with_its_code():
    cache = Cache()
    put(cache, "chat", code=4)
    assert holds(cache, "chat", code=4)
    assert not holds(cache, "chats", code=4) and not holds(cache, "cha", code=4)


def test_each_sort_of_card_is_kept_apart():
    cache = Cache()
    put(cache, "ou", sort=P.TWINNED)
    assert [holds(cache, "ou", sort) for sort in (P.PLAIN, P.TWINNED, P.AS_NEW)] == [0, 1, 0]


def test_a_large_card_is_not_kept():
    cache = Cache()
    put(cache, "chat", LARGEST_CARD + 1)
    assert not holds(cache, "chat")


@pytest.mark.parametrize("text", ["", "abcd", "é\0", "’œ\U0001f600", "\ud83d\ude00", "x" * 5000])
def test_a_text_comes_back_as_it_was(text):
    cards = Cards()
    card = cards.add(1)
    cards.cells[card] = cards.add_text(f"<{text}>", 1, len(text) + 1) - card
    assert cards.text(card, 0) == text


def test_what_the_cache_holds_changes_no_result(gold_text):
    pack = load_pack("fr")

    def parsed():
        return b"".join(outputs(Pipeline(pack, format="conllu"), gold_text))

    expected = parsed()
    assert holds_word(pack, "le")
    assert parsed() == expected != b""
    fill(pack.lexicon.cache, RING_CELLS * 7 // 8, "\0")
    assert parsed() == expected
    pack.lexicon.forget()
    assert not holds_word(pack, "le")


def holds_word(pack, form):
    cache = pack.lexicon.cache
    return cache.copy(*key_of(form), cache.expect(*key_of(form), P.PLAIN), Cards()) > 0
