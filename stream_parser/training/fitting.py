"""Runs the engine over the fitting sentences, epoch after epoch, with the teacher deciding."""

import random
from collections.abc import Callable

from attrs import frozen

from stream_parser.analyser import Analyser
from stream_parser.engine.chart import Listener
from stream_parser.engine.words import Lexeme
from stream_parser.packs.pack import Pack
from stream_parser.training.oracle import Lesson
from stream_parser.training.teacher import DROP_SCALE, FOLDS, Teacher

SEED = 1997
MIN_LENGTH_TO_HIDE = 6


@frozen
class Schedule:
    epochs: int = 10
    rate: float = 0.12
    damping: float = 0.5
    dropout: float = 0.2
    new_words: float = 0.03  # share of the long words that are shown as unknown
    least_weight: int = 4


class Course:
    def __init__(self, pack: Pack, schedule: Schedule, lessons: list[Lesson]) -> None:
        self.lessons = lessons
        self.pack = pack
        self.schedule = schedule
        self.teacher = Teacher(pack.queries(), pack.lexicon)
        self.teacher.dropout = round(schedule.dropout * DROP_SCALE)
        self.teacher.damping = schedule.damping
        self.analyser = Analyser(pack.lexicon, self.teacher, Listener())
        self._random = random.Random(SEED)

    def fit(self, report: Callable[[str], None]) -> None:
        epochs = self.schedule.epochs
        for epoch in range(epochs):
            report(f"epoch {epoch + 1} of {epochs}")
            self.teacher.is_guided = epoch == 0
            self.teacher.rate = self.schedule.rate * min(1.0, 2 * (epochs - epoch) / epochs)
            # Only `random()` is promised to give the same numbers in every Python.
            for index in sorted(range(len(self.lessons)), key=lambda _: self._random.random()):
                self._run(index, self.schedule.new_words)

    def cross_validate(self, listener: Listener) -> None:
        """Parse each lesson, from its gold tokens, with the weights that never saw it."""
        self.teacher.rate = 0.0
        self.analyser = Analyser(self.pack.lexicon, self.teacher, listener)
        for index in range(len(self.lessons)):
            self._run(index, 0.0)

    def _run(self, index: int, new_words: float) -> None:
        lesson = self.lessons[index]
        self.teacher.fold = index % FOLDS
        self.teacher.oracle.lesson = lesson
        take = self.analyser.tagger.take
        for form, spaced in zip(lesson.forms, lesson.spaces, strict=False):
            take(self._lexeme(form, new_words), 0, spaced)
        self.analyser.end_sentence(True, False)

    def _lexeme(self, form: str, new_words: float) -> Lexeme:
        if len(form) >= MIN_LENGTH_TO_HIDE and self._random.random() < new_words:
            return self.pack.lexicon.analyse(form, True)
        return self.pack.lexicon.lexeme(form)
