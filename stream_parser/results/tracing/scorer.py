"""Watches a scorer choose as usual."""

from collections.abc import Callable

from stream_parser.engine.scorer import OPTION_WIDTH, SCORE, VALUE, Arbiter, Scorer
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.records import Scores


class _Watcher(Arbiter):
    def __init__(self, scorer: Scorer, on_choice: Callable[[int], None]) -> None:
        self._scorer = scorer
        self._on_choice = on_choice

    def choose(self, question: int) -> int:
        best = self._scorer.weigh()
        self._on_choice(question)
        return best


def watched_scorer(pack: Pack, on_choice: Callable[[int], None]) -> Scorer:
    scorer = pack.scorer()
    scorer.arbiter = _Watcher(scorer, on_choice)
    return scorer


def class_scores(scorer: Scorer, names: list[str]) -> Scores:
    """The options of a choice among classes. The sort is stable, so the winner is first."""
    options = scorer.options
    places = range(0, scorer.size, OPTION_WIDTH)
    scores = [(names[options[place + VALUE]], options[place + SCORE]) for place in places]
    return sorted(scores, key=lambda pair: -pair[1])
