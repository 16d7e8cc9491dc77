"""Classes are summed side by side, unless the choice is watched, to the same effect."""

import pytest

from stream_parser.bench.texts import bundled_text
from stream_parser.bench.throughput import run_tokeniser
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Listener
from stream_parser.packs.loading import load_pack
from stream_parser.results.tracing.scorer import watched_scorer


def charts(pack, scorer, text):
    kept = []

    class Keeper(Listener):
        def sentence(self, chart):
            kept.append(bytes(chart.cells[: chart.size]))

    run_tokeniser(pack, text, Analyser(pack.lexicon, scorer, Keeper()))
    return kept


@pytest.mark.parametrize("language", ["fr", "es", "en"])
def test_a_watched_scorer_fills_the_same_charts(language):
    pack, text, questions = load_pack(language), bundled_text(language), []
    watched = charts(pack, watched_scorer(pack, questions.append), text)
    assert watched == charts(pack, pack.scorer(), text)
    assert len(questions) > len(watched) > 10
