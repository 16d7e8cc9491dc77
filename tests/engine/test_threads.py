"""Beside other threads, sentences are parsed in batches without the lock, to the same effect."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.engine.chart import Listener
from stream_parser.errors import InputError
from stream_parser.packs.loading import load_pack
from stream_parser.results.reading import TreeCollector
from stream_parser.text.tokeniser import Tokeniser

ODD_TEXT = "jsp pk il a vu du monde a cote du lac.\n\n" + "le chat qui " * 200 + "dort. Fin"


@pytest.fixture(scope="module")
def pack():
    return load_pack("fr")


def written(pack, text, size, batched=True, **options):
    pipeline = Pipeline(pack, **options)
    feed = pipeline.feed if batched else pipeline._reader.feed
    pieces = []
    for start in range(0, len(text), size):
        feed(text[start : start + size])
        pieces.append(pipeline.drain())
    pipeline.end()
    return [*pieces, pipeline.finish()]


@pytest.mark.parametrize("format", ["conllu", "jsonl", "events"])
@pytest.mark.parametrize("size", [7, 900, 1 << 20])
def test_threads_get_each_sentence_as_soon_and_the_same(pack, gold_text, size, format):
    text = gold_text + ODD_TEXT
    expected = written(pack, text, size, batched=False, format=format)
    pack.lexicon.forget()
    with ThreadPoolExecutor(3) as pool:
        runs = [pool.submit(written, pack, text, size, format=format) for _ in range(3)]
    assert [run.result() for run in runs] == [expected] * 3


def test_given_sentences_keep_their_own_comments_in_a_batch(pack, gold_text):
    given = b"".join(written(pack, gold_text, 1 << 20)).decode().replace("_id = ", "_id = a")
    with ThreadPoolExecutor(1) as pool:
        batched = pool.submit(written, pack, given, 5000, input="conllu").result()
    assert batched == written(pack, given, 5000, batched=False, input="conllu")


def test_sentences_wait_for_their_batch_and_outlive_an_error(pack):
    heard = []

    class Counter(Listener):
        def sentence(self, chart):
            heard.append((chart.number, chart.word_count))

    analyser = pack.analyser(Counter())

    def feed(text):
        Tokeniser(pack.conventions, analyser, False).feed(text)
        assert threading.active_count() > 1 and not heard
        raise InputError("bad byte")

    with ThreadPoolExecutor(1) as pool, pytest.raises(InputError):
        pool.submit(analyser.share_time, feed, "Il dort. Le chat dort. Elle ").result()
    assert heard == [(1, 3), (2, 4)]


@pytest.mark.parametrize("beside_a_thread", [False, True])
def test_steps_pause_after_each_sentence(pack, beside_a_thread):
    collector = TreeCollector(pack)
    analyser = pack.analyser(collector)
    feed = Tokeniser(pack.conventions, analyser, True).feed

    def steps():
        return [len(collector.drain()) for _ in analyser.in_steps(feed, "Le chat dort.\n" * 40)]

    with ThreadPoolExecutor(1) as pool:
        assert (pool.submit(steps).result() if beside_a_thread else steps()) == [1] * 40 + [0]
