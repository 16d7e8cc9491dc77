"""Has the engine parse the samples again and again, with the learner deciding."""

import random
from collections.abc import Callable, Iterable, Sequence

from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Listener
from stream_parser.engine.scorer import Scorer
from stream_parser.native import Int8s
from stream_parser.packs.pack import Pack
from stream_parser.training.damage import damaged
from stream_parser.training.fitting.learner import DROP_SCALE, Learner
from stream_parser.training.fitting.marked import configure
from stream_parser.training.fitting.oracle import Oracle, Sample
from stream_parser.training.fitting.samples import SampleMaker
from stream_parser.training.fitting.subject_oracle import SubjectOracle
from stream_parser.training.fitting.tree_oracle import TreeOracle
from stream_parser.training.settings import Schedule, Settings
from stream_parser.training.trees import Tree

MIN_LENGTH_TO_HIDE = 6
GUIDED_SHARE = 0.05  # of the fit, in which the engine follows the oracle
REPORTS = 10


class Trainer:
    """The passes over each sample are spread evenly over the fit, however many it has."""

    def __init__(self, pack: Pack, settings: Settings, schedule: Schedule, weights: Int8s) -> None:
        self._schedule = schedule
        scorer = Scorer(pack.queries(), weights)
        self._learner = scorer.arbiter = learner = Learner(scorer)
        learner.least_gradient = schedule.least_gradient
        learner.dropout = round(schedule.dropout * DROP_SCALE)
        learner.damping = schedule.damping
        self._analyser = Analyser(pack.lexicon, scorer, Listener())
        self._trees = TreeOracle(self._analyser.chart, scorer.options)
        self._subjects = SubjectOracle(self._analyser.chart, scorer.options)
        with settings.checked():
            self.maker = SampleMaker(pack, settings.table)
            for oracle in (self._trees, self._subjects):
                configure(oracle, pack.grammar.facts["symbols"], settings.table["subjects"])
        self._turns: list[tuple[float, Sample, Oracle]] = []
        # Only `random()` is promised to give the same numbers in every Python.
        self._chance = random.Random(schedule.seed).random

    def add_trees(self, trees: Sequence[Tree], passes: int, damage: float = 1.0) -> None:
        """Each pass also gets spoilt copies: `damage` times the schedule's shares."""
        self._add(map(self.maker.sample, trees), self._trees, passes)
        shares = {name: share * damage for name, share in self._schedule.damage.items()}
        for _ in range(passes if shares else 0):
            self._add(map(self.maker.sample, damaged(trees, shares, self._chance)), self._trees, 1)

    def add_marked(self, samples: Iterable[Sample], passes: int) -> None:
        self._add(samples, self._subjects, passes)

    def fit(self, report: Callable[[str], None]) -> Int8s:
        self._turns.sort(key=lambda turn: turn[0])
        reported = 0
        for moment, sample, oracle in self._turns:
            if moment * REPORTS >= reported:
                report(f"fitting: {100 * reported // REPORTS}%")
                reported += 1
            self._learner.is_guided = moment < GUIDED_SHARE
            self._learner.rate = self._schedule.rate * min(1.0, 2 * (1 - moment))
            self._learner.oracle = oracle
            oracle.sample = sample
            self._parse(sample)
        return self._learner.rounded_weights()

    def _add(self, samples: Iterable[Sample], oracle: Oracle, passes: int) -> None:
        for sample in samples:
            self._turns += [((n + self._chance()) / passes, sample, oracle) for n in range(passes)]

    def _parse(self, sample: Sample) -> None:
        token, chance = self._analyser.token, self._chance
        new_words = self._schedule.new_words
        for form, spaced in zip(sample.forms, sample.spaces, strict=False):
            if len(form) >= MIN_LENGTH_TO_HIDE and chance() < new_words:
                self._analyser.hide()
            token(form, 0, spaced)
        self._analyser.end_sentence(True, False)
