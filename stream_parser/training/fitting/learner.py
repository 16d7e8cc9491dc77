# compiled
"""Fits the weights while the engine runs, by softmax regression with AdaGrad.

Seven sets of weights are fitted side by side, each blind to a seventh of the sentences. On a
sentence the engine follows the set that is blind to it, so every valuation is fitted on the tags
and states that new text gives. The final weights are the mean of the seven.
"""

from typing import Final

from stream_parser.engine import codes as C
from stream_parser.engine import scorer as B
from stream_parser.engine.bounds import MAX_OPTIONS
from stream_parser.engine.queries import Queries
from stream_parser.engine.scorer import Scorer
from stream_parser.native import Floats, Int8s, Int32s, Int64s, floats, int8s, scattered
from stream_parser.training.fitting.oracle import Oracle

FOLDS: Final = 7
SQUARES: Final = FOLDS  # after a slot's weights, the sum of its squared gradients
LANES: Final = FOLDS + 1
MAX_WEIGHT: Final = 127
GUIDANCE: Final = 1 << 20
DROP_SCALE: Final = 256
DROP_MIXER: Final = 0x2545F491


class Learner(Scorer):
    oracle: Oracle
    fold: int
    rate: float  # 0 stops the learning
    dropout: int  # features ignored in a sample, out of DROP_SCALE
    damping: float
    least_square: float  # smaller gradients are skipped, which keeps the weights sparse
    is_guided: bool  # follow the gold tree rather than the weights
    _lanes: Floats
    _sums: Floats  # of the lanes, over the finished runs
    _scores: Floats
    _gradients: Floats
    _salt: int

    def __init__(self, queries: Queries, size: int) -> None:
        Scorer.__init__(self, queries, int8s(size))
        self._lanes = scattered("f", size * LANES)
        self._sums = floats(size * LANES)
        self._scores = floats((MAX_OPTIONS + 1) * LANES)
        self._gradients = floats((MAX_OPTIONS + 1) * LANES)
        self._salt = self.fold = self.dropout = 0
        self.rate = self.least_square = 0.0
        self.damping = 1.0
        self.is_guided = False

    def choose(self, question: int) -> int:
        count = self.size // B.OPTION_WIDTH
        self._salt = (self._salt * 48271 + 11) & 0x7FFFFFFF
        merit = self.oracle.judge(question, count) if self.rate and count > 1 else 0
        for index in range(count):
            self._score(index, merit != 0)
        if merit:
            self._learn(count, merit)
        for index in range(count):
            if merit and self.is_guided and self.oracle.merits[index] == merit:
                self.options[index * B.OPTION_WIDTH + B.SCORE] += GUIDANCE
        best = Scorer.choose(self, question)
        if question == C.LINKS and self.rate:
            self.oracle.note_winner(best)
        return best

    def end_run(self) -> None:
        """Put the weights aside, and start again from zero."""
        for cell in range(len(self._lanes)):
            self._sums[cell] += self._lanes[cell]
            self._lanes[cell] = 0.0

    def average_runs(self, runs: int) -> None:
        for cell in range(len(self._lanes)):
            self._lanes[cell] = self._sums[cell] / runs

    def mean_weights(self) -> Int8s:
        weights = int8s(len(self.weights))
        for slot in range(len(self.weights)):
            total: float = 0.0
            for fold in range(FOLDS):
                total += self._lanes[slot * LANES + fold]
            weight: int = int(total * B.WEIGHT_UNIT / FOLDS + (0.5 if total > 0 else -0.5))
            weights[slot] = max(-MAX_WEIGHT, min(weight, MAX_WEIGHT))
        return weights

    def _is_dropped(self, slot: int) -> bool:
        return ((slot ^ self._salt) * DROP_MIXER >> 24) & (DROP_SCALE - 1) < self.dropout

    def _score(self, index: int, in_all_folds: bool) -> None:
        """Score an option in the blind fold, and in the others with some features dropped."""
        options: Int64s = self.options
        slots: Int32s = self.slots
        lanes: Floats = self._lanes
        scores: Floats = self._scores
        option = index * B.OPTION_WIDTH
        blind: float = 0.0
        for lane in range(LANES):
            scores[index * LANES + lane] = 0.0
        for span in range(option + B.SHARED, option + B.OWN_END, 2):
            for place in range(options[span], options[span + 1]):
                base = (slots[place] + options[option + B.OFFSET]) * LANES
                blind += lanes[base + self.fold]
                if in_all_folds and not self._is_dropped(slots[place]):
                    for lane in range(LANES):
                        scores[index * LANES + lane] += lanes[base + lane]
        options[option + B.SCORE] = int(blind * B.WEIGHT_UNIT)

    def _learn(self, count: int, merit: int) -> None:
        for fold in range(FOLDS):
            self._differentiate(fold, count, merit)
        for index in range(count):
            self._gradients[index * LANES + self.fold] = 0.0
            square: float = 0.0
            for fold in range(FOLDS):
                gradient: float = self._gradients[index * LANES + fold]
                square += gradient * gradient / (FOLDS - 1)
            if square > self.least_square:
                self._update(index, square)

    def _differentiate(self, fold: int, count: int, merit: int) -> None:
        """The gradient of the log of the probability that a right option wins."""
        scores: Floats = self._scores
        top: float = scores[fold]
        for index in range(count):
            top = max(top, scores[index * LANES + fold])
        total: float = 0.0
        right: float = 0.0
        for index in range(count):
            scores[index * LANES + fold] = _exponential(scores[index * LANES + fold] - top)
            total += scores[index * LANES + fold]
            if self.oracle.merits[index] == merit:
                right += scores[index * LANES + fold]
        for index in range(count):
            odds: float = scores[index * LANES + fold]
            wanted: float = odds / right if self.oracle.merits[index] == merit else 0.0
            self._gradients[index * LANES + fold] = wanted - odds / total

    def _update(self, index: int, square: float) -> None:
        options: Int64s = self.options
        slots: Int32s = self.slots
        lanes: Floats = self._lanes
        gradients: Floats = self._gradients
        option = index * B.OPTION_WIDTH
        for span in range(option + B.SHARED, option + B.OWN_END, 2):
            for place in range(options[span], options[span + 1]):
                if not self._is_dropped(slots[place]):
                    base = (slots[place] + options[option + B.OFFSET]) * LANES
                    lanes[base + SQUARES] += square
                    step: float = self.rate / (lanes[base + SQUARES] + self.damping) ** 0.5
                    for fold in range(FOLDS):
                        lanes[base + fold] += step * gradients[index * LANES + fold]


def _exponential(power: float) -> float:
    """From arithmetic alone, so that a pack does not depend on the machine's C library."""
    result: float = 1.0 + max(power, -30.0) / 1024.0
    for _ in range(10):
        result *= result
    return result
