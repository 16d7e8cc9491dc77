"""Confidence intervals for the subject-verb figures, by resampling sentences."""

import random
from statistics import quantiles

from stream_parser.evaluation.outcomes import Ratios
from stream_parser.evaluation.totals import Totals

ROUNDS = 1000
SEED = 1997
FIGURES = ("precision", "recall", "f1")


def intervals(totals: Totals, seed: int = SEED) -> dict[str, tuple[float, float]]:
    """The 95% percentile interval of each figure.

    Sentences are drawn, not relations, because errors within a sentence go together.
    """
    tallies = totals.by_sentence or [Ratios(0, 0, 0)]
    # A sentence's three counts are the digits of one number, so that one sum adds them all.
    base = len(tallies) * max(max(one.expected, one.computed) for one in tallies) + 1
    numbers = [(one.correct * base + one.expected) * base + one.computed for one in tallies]
    generator = random.Random(seed)
    sums = [sum(generator.choices(numbers, k=len(numbers))) for _ in range(ROUNDS)]
    samples = [Ratios(*divmod(total // base, base), total % base) for total in sums]
    return {name: _middle([getattr(sample, name) for sample in samples]) for name in FIGURES}


def _middle(values: list[float]) -> tuple[float, float]:
    cuts = quantiles(values, n=40, method="inclusive")
    return cuts[0], cuts[-1]
