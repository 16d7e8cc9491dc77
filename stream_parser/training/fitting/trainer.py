"""Runs the engine over the samples, epoch after epoch, with the learner deciding."""

import random
import unicodedata
from collections.abc import Callable

from attrs import field, frozen, validators

from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Listener
from stream_parser.engine.words import Lexeme
from stream_parser.packs.pack import Pack
from stream_parser.training.fitting.learner import DROP_SCALE, FOLDS, Learner
from stream_parser.training.fitting.oracle import Oracle, Sample
from stream_parser.training.fitting.subject_oracle import SubjectOracle
from stream_parser.training.fitting.tree_oracle import TreeOracle

MIN_LENGTH_TO_HIDE = 6


@frozen
class Schedule:
    weights: int = 1 << 21
    # Each run starts from zero. Their mean owes less to the order of the samples than any one.
    runs: int = field(default=1, validator=validators.ge(1))
    epochs: int = 10
    least_gradient: float = 0.003
    rate: float = 0.12
    damping: float = 0.5
    dropout: float = 0.2
    new_words: float = 0.03  # share of the long words that are shown as unknown
    capitals: float = 0.0  # share of the sentences that are shown as a headline in capitals
    marked_share: float = 0.5  # of the marked sentences, in each epoch but the first
    seed: int = 1997


class Trainer:
    def __init__(self, pack: Pack, schedule: Schedule) -> None:
        self.pack = pack
        self.schedule = schedule
        self.learner = Learner(pack.queries(), schedule.weights)
        self.learner.least_square = schedule.least_gradient**2
        self.learner.dropout = round(schedule.dropout * DROP_SCALE)
        self.learner.damping = schedule.damping
        self.analyser = Analyser(pack.lexicon, self.learner, Listener())
        self.trees = TreeOracle(self.analyser.chart, pack.lexicon, self.learner.options)
        self.subjects = SubjectOracle(self.analyser.chart, pack.lexicon, self.learner.options)
        self.samples: list[tuple[Sample, Oracle]] = []
        # Only `random()` is promised to give the same numbers in every Python.
        self._random = random.Random(schedule.seed).random

    def fit(self, report: Callable[[str], None]) -> None:
        runs, epochs = self.schedule.runs, self.schedule.epochs
        for run in range(runs):
            for epoch in range(epochs):
                report(f"run {run + 1} of {runs}, epoch {epoch + 1} of {epochs}")
                self._teach(epoch, epochs)
            self.learner.end_run()
        self.learner.average_runs(runs)

    def cross_validate(self, listener: Listener) -> None:
        """Parse each sample, from its own tokens, with the weights that never saw it."""
        self.learner.rate = 0.0
        self.analyser = Analyser(self.pack.lexicon, self.learner, listener)
        for index in range(len(self.samples)):
            self._run(index, 0.0)

    def _teach(self, epoch: int, epochs: int) -> None:
        self.learner.is_guided = epoch == 0
        self.learner.rate = self.schedule.rate * min(1.0, 2 * (epochs - epoch) / epochs)
        share = self.schedule.marked_share if epoch else 0.0
        for index in sorted(range(len(self.samples)), key=lambda _: self._random()):
            if self.samples[index][1] is self.trees or self._random() < share:
                self._run(index, self.schedule.new_words)

    def _run(self, index: int, new_words: float) -> None:
        sample, oracle = self.samples[index]
        oracle.sample = sample
        self.learner.oracle = oracle
        self.learner.fold = index % FOLDS
        take = self.analyser.tagger.add_token
        forms = sample.forms
        if self.learner.rate and self._random() < self.schedule.capitals:
            forms = [_in_bare_capitals(form) for form in forms]
        for form, spaced in zip(forms, sample.spaces, strict=False):
            take(self._lexeme(form, new_words), 0, spaced)
        self.analyser.end_sentence(True, False)

    def _lexeme(self, form: str, new_words: float) -> Lexeme:
        if len(form) >= MIN_LENGTH_TO_HIDE and self._random() < new_words:
            return self.pack.lexicon.analyse(form, True)
        return self.pack.lexicon.lexeme(form)


def _in_bare_capitals(form: str) -> str:
    letters = unicodedata.normalize("NFD", form.upper())
    return "".join(letter for letter in letters if not unicodedata.combining(letter)) or form
