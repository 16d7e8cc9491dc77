from types import SimpleNamespace

import pytest

from stream_parser.bench.latency import link_latencies, percentile
from stream_parser.results.events import LinkEvent, WordRef

TEXT = "Il va au lit"
ROOT, IL, VA = WordRef(0, "", 0, 0), WordRef(1, "Il", 0, 2), WordRef(2, "va", 3, 5)
LIT = WordRef(5, "lit", 9, 12)


def link(head, dependent, event="link"):
    return LinkEvent(event, 1, "dep", "rule", head, dependent)


def scripted_parser(after_piece, at_close):
    """Emits given events after given pieces of TEXT."""
    sizes = {0: 1, 3: 1, 6: 2, 9: 1}
    tokens = [SimpleNamespace(start=start, words=[None] * size) for start, size in sizes.items()]
    stream = SimpleNamespace(feed=lambda piece: after_piece.get(piece, []), close=lambda: at_close)
    return SimpleNamespace(
        parse=lambda text: [SimpleNamespace(tokens=tokens)], stream=lambda input: stream
    )


def test_latency_counts_the_words_fed_after_the_later_end():
    parser = scripted_parser({"au ": [link(VA, IL)]}, [link(VA, LIT), link(ROOT, VA)])
    assert link_latencies(parser, TEXT) == [2, 0, 3]


def test_a_withdrawal_is_not_a_link():
    parser = scripted_parser({"va ": [link(VA, IL)], "lit": [link(VA, IL, "unlink")]}, [])
    assert link_latencies(parser, TEXT) == [0]


@pytest.mark.parametrize(
    ("values", "percent", "expected"),
    [([7], 99, 7), ([9, 1, 5], 50, 5), (range(1, 101), 99, 99), (range(1, 102), 99, 100)],
)
def test_percentile(values, percent, expected):
    assert percentile(values, percent) == expected
