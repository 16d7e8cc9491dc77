"""Raw text to CoNLL-U, by this parser and by spaCy."""

import pytest

from benchmarks.compare import peer
from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.throughput import outputs

pytestmark = pytest.mark.benchmark(group="whole")

MODEL = "fr_core_news_sm"


@pytest.fixture(scope="module")
def nlp():
    pytest.importorskip("spacy", reason='spaCy is missing: pip install -e ".[bench]"')
    pytest.importorskip(MODEL, reason=f"the model is missing: python -m spacy download {MODEL}")
    loaded = peer.load(MODEL)
    loaded("Le premier appel remplit des tables.")  # Start-up is not timed.
    return loaded


def test_stream_parser(time_passes, pack, text):
    def parse():
        return sum(map(len, outputs(Pipeline(pack, input="text", format="conllu"), text)))

    assert time_passes("stream-parser", parse) > len(text.split())


def test_spacy(time_passes, nlp, text):
    texts = list(peer.documents(text))

    def parse():
        return sum(map(len, peer.conllu(nlp, texts)))

    assert time_passes("spaCy sm", parse) > len(text.split())
