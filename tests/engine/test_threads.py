"""Sentences are parsed in batches, without the lock where that can be, to the same effect."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.engine.chart import Listener
from stream_parser.errors import InputError
from stream_parser.packs.loading import load_pack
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


@pytest.mark.parametrize("format", ["conllu", "jsonl"])
def test_given_sentences_keep_their_own_comments_in_a_batch(pack, gold_text, format):
    given = b"".join(written(pack, gold_text, 1 << 20)).decode().replace("_id = ", "_id = a")
    options = {"input": "conllu", "format": format}
    assert written(pack, given, 5000, **options) == written(pack, given, 5000, False, **options)


def test_sentences_wait_for_their_batch_and_outlive_an_error(pack):
    heard = []

    class Counter(Listener):
        def sentence(self, chart):
            heard.append((chart.number, chart.word_count))

    analyser = pack.analyser(Counter())

    def feed(text):
        Tokeniser(pack.conventions, analyser, False).feed(text)
        assert not heard
        raise InputError("bad byte")

    with pytest.raises(InputError):
        analyser.in_one_run(feed, "Il dort. Le chat dort. Elle ")
    assert heard == [(1, 3), (2, 4)]


def test_another_thread_runs_while_the_core_does(french, gold_text):
    pytest.importorskip("stream_parser.packs._routines_fr", reason="this build keeps the lock")
    gate, passed = threading.Event(), []
    other = threading.Thread(target=lambda: passed.append(gate.wait()))
    list(french.parse(gold_text))  # A first use may import, which frees the lock too.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Only a thread that frees the lock loses it.
    try:
        other.start()
        gate.set()
        assert any(passed for _ in range(1000) for _ in french.parse(gold_text))
    finally:
        sys.setswitchinterval(interval)
        other.join()
