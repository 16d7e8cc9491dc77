"""A scorer that chooses as usual, and says so."""

from collections.abc import Callable

from stream_parser.engine.scorer import OPTION_WIDTH, SCORE, VALUE, Scorer
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.records import Scores


class WatchedScorer(Scorer):
    def __init__(self, pack: Pack, on_choice: Callable[[int], None]) -> None:
        plain = pack.scorer()
        Scorer.__init__(self, plain.queries, plain.weights)
        self._on_choice = on_choice

    def choose(self, question: int) -> int:
        best = Scorer.choose(self, question)
        self._on_choice(question)
        return best

    def scores(self, names: list[str]) -> Scores:
        """The options of a choice among classes. The sort is stable, so the winner is first."""
        options = self.options
        places = range(0, self.size, OPTION_WIDTH)
        scores = [(names[options[place + VALUE]], options[place + SCORE]) for place in places]
        return sorted(scores, key=lambda pair: -pair[1])
