"""Confidence intervals for the subject-verb figures, by resampling sentences."""

import random
from statistics import quantiles

from stream_parser.evaluation.outcomes import Ratios
from stream_parser.evaluation.scoring import Score

ROUNDS = 1000
SEED = 1997
FIGURES = ("precision", "recall", "f1")


def intervals(score: Score, seed: int = SEED) -> dict[str, tuple[float, float]]:
    """The 95% percentile interval of each figure.

    Sentences are drawn, not relations, because errors within a sentence go together.
    """
    tallies = _tallies(score) or [[0, 0, 0]]
    generator = random.Random(seed)
    samples = [
        Ratios(*map(sum, zip(*generator.choices(tallies, k=len(tallies)), strict=True)))
        for _ in range(ROUNDS)
    ]
    return {name: _middle([getattr(sample, name) for sample in samples]) for name in FIGURES}


def _tallies(score: Score) -> list[list[int]]:
    """Correct, expected and computed, for each gold sentence."""
    tallies = [[0, 0, 0] for _ in score.gold]
    for outcome in score.outcomes:
        tally = tallies[outcome.index]
        tally[0] += outcome.kind == "correct"
        tally[1] += outcome.gold is not None
        tally[2] += outcome.system is not None
    return tallies


def _middle(values: list[float]) -> tuple[float, float]:
    cuts = quantiles(values, n=40, method="inclusive")
    return cuts[0], cuts[-1]
