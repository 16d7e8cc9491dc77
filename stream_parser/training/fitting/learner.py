# compiled
"""Fits a scorer's weights while the engine runs, by softmax regression with AdaGrad."""

from typing import Final

from stream_parser.engine import codes as C
from stream_parser.engine import scorer as S
from stream_parser.engine.bounds import MAX_OPTIONS
from stream_parser.engine.scorer import Arbiter, Scorer
from stream_parser.native import Floats, Int8s, Int32s, Int64s, floats, int8s, prefetch, scattered
from stream_parser.training.fitting.oracle import Oracle

# Each slot has its weight, then the sum of its squared gradients.
SQUARES: Final = 1
SLOT_WIDTH: Final = 2
MAX_WEIGHT: Final = 127
GUIDANCE: Final = 1 << 20
DROP_SCALE: Final = 256
DROP_MIXER: Final = 0x2545F491


class Learner(Arbiter):
    oracle: Oracle
    rate: float
    dropout: int  # features ignored in a choice, out of DROP_SCALE
    damping: float
    least_gradient: float  # smaller ones are skipped, which keeps rare features out of the table
    is_guided: bool  # follow the oracle rather than the weights
    _scorer: Scorer
    _table: Floats
    _odds: Floats
    _salt: int

    def __init__(self, scorer: Scorer) -> None:
        """The fit starts from the scorer's weights."""
        self._scorer = scorer
        weights = scorer.weights
        self._table = scattered("f", len(weights) * SLOT_WIDTH)
        for slot in range(len(weights)):
            self._table[slot * SLOT_WIDTH] = weights[slot] * 1.0 / S.WEIGHT_UNIT
        self._odds = floats(MAX_OPTIONS + 1)
        self._salt = self.dropout = 0
        self.rate = self.least_gradient = 0.0
        self.damping = 1.0
        self.is_guided = False

    def choose(self, question: int) -> int:
        count = self._scorer.size // S.OPTION_WIDTH
        self._salt = (self._salt * 48271 + 11) & 0x7FFFFFFF
        self._fetch()
        merit = self.oracle.judge(question, count) if count > 1 else 0
        for index in range(count):
            self._sum(index)
            if merit and self.is_guided and self.oracle.merits[index] == merit:
                self._scorer.options[index * S.OPTION_WIDTH + S.SCORE] += GUIDANCE
        if merit:
            self._learn(count, merit)
        best = self._scorer.best()
        if question == C.LINKS:
            self.oracle.note_winner(best)
        return best

    def rounded_weights(self) -> Int8s:
        weights = int8s(len(self._scorer.weights))
        for slot in range(len(self._scorer.weights)):
            exact: float = self._table[slot * SLOT_WIDTH] * S.WEIGHT_UNIT
            weight: int = int(exact + (0.5 if exact > 0 else -0.5))
            weights[slot] = max(-MAX_WEIGHT, min(weight, MAX_WEIGHT))
        return weights

    def _fetch(self) -> None:
        options: Int64s = self._scorer.options
        slots: Int32s = self._scorer.slots
        table: Floats = self._table
        for option in range(0, self._scorer.size, S.OPTION_WIDTH):
            for span in range(option + S.SHARED, option + S.OWN_END, 2):
                for place in range(options[span], options[span + 1]):
                    prefetch(table, (slots[place] + options[option + S.OFFSET]) * SLOT_WIDTH)

    def _sum(self, index: int) -> None:
        """The engine too goes without the dropped features, and so errs as it will on new text."""
        options: Int64s = self._scorer.options
        slots: Int32s = self._scorer.slots
        table: Floats = self._table
        option = index * S.OPTION_WIDTH
        kept: float = 0.0
        for span in range(option + S.SHARED, option + S.OWN_END, 2):
            for place in range(options[span], options[span + 1]):
                weight: float = table[(slots[place] + options[option + S.OFFSET]) * SLOT_WIDTH]
                kept += weight * _is_kept(slots[place], self._salt, self.dropout)
        score: int = int(kept * S.WEIGHT_UNIT)
        options[option + S.SCORE] = score
        self._odds[index] = kept

    def _learn(self, count: int, merit: int) -> None:
        """Raise the log of the probability that a right option wins."""
        odds: Floats = self._odds
        merits: Int64s = self.oracle.merits
        top: float = odds[0]
        for index in range(count):
            top = max(top, odds[index])
        total: float = 0.0
        right: float = 0.0
        for index in range(count):
            odds[index] = _exponential(odds[index] - top)
            total += odds[index]
            right += odds[index] if merits[index] == merit else 0.0
        for index in range(count):
            wanted: float = odds[index] / right if merits[index] == merit else 0.0
            gradient: float = wanted - odds[index] / total
            if abs(gradient) > self.least_gradient:
                self._update(index * S.OPTION_WIDTH, gradient)

    def _update(self, option: int, gradient: float) -> None:
        options: Int64s = self._scorer.options
        slots: Int32s = self._scorer.slots
        table: Floats = self._table
        for span in range(option + S.SHARED, option + S.OWN_END, 2):
            for place in range(options[span], options[span + 1]):
                if _is_kept(slots[place], self._salt, self.dropout):
                    cell = (slots[place] + options[option + S.OFFSET]) * SLOT_WIDTH
                    table[cell + SQUARES] += gradient * gradient
                    spread: float = (table[cell + SQUARES] + self.damping) ** 0.5
                    table[cell] += self.rate * gradient / spread


def _is_kept(slot: int, salt: int, dropout: int) -> bool:
    return ((slot ^ salt) * DROP_MIXER >> 24) & (DROP_SCALE - 1) >= dropout


def _exponential(power: float) -> float:
    """From arithmetic alone, so that a pack does not depend on the machine's C library."""
    result: float = 1.0 + max(power, -30.0) / 1024.0
    for _ in range(10):
        result *= result
    return result
