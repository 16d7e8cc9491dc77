"""The parts of the comparison. Each returns rows of plain values."""

import json
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from time import perf_counter
from typing import Any

from attrs import asdict

from benchmarks.compare.runs import OURS, SENTENCE, Runner
from benchmarks.compare.ways import race
from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.growth import Prose
from stream_parser.bench.texts import bundled_text, read_texts
from stream_parser.bench.throughput import count_words, outputs, run_tokeniser
from stream_parser.bench.worst_cases import WORST_CASES
from stream_parser.engine.chart import Listener
from stream_parser.errors import StreamParserError
from stream_parser.packs.loading import load_pack
from stream_parser.text.sink import TokenSink

Row = dict[str, Any]
STAGES = ("tokens", "tags", "phrases", "links", "CoNLL-U")


class NoSink(TokenSink):
    def token(self, form: str, start: int, spaced: bool) -> None:
        pass

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        pass


class Comparison:
    def __init__(self, options: Namespace, runner: Runner) -> None:
        self.options = options
        self.runner = runner
        self.systems = [OURS, *(f"spaCy {size}" for size in options.spacy)]
        self.pack = load_pack("fr")
        self.source = Prose(read_texts(options.text) if options.text else bundled_text())

    @cached_property
    def source_words(self) -> int:
        return count_words(self.pack, self.source.source)

    def prose(self, words: int) -> str:
        return self.source.text(words / self.source_words)

    def speed(self) -> Iterator[Row]:
        """Every system on the sample, which counts as the same words for all."""
        text = self.prose(self.options.sample)
        for system in self.systems:
            start_up, run = self.runner.run_in_turn(system, [SENTENCE, text], self._rounds(system))
            yield asdict(run) | {
                "system": system,
                "words": count_words(self.pack, text),
                "start_up": start_up.seconds,
            }

    def ways(self) -> Iterator[Row]:
        """spaCy sm, too slow for the whole text, runs once on a sample of it."""
        text = self.prose(self.options.way_words)
        words = count_words(self.pack, text)
        for row in race(self.runner, self.options.baseline, text, self.options.rounds):
            yield row | {"words": words}
        if "sm" in self.options.spacy:
            sample = self.prose(self.options.sample)
            start_up, run = self.runner.run_in_turn("spaCy sm", [SENTENCE, sample], 1)
            yield asdict(run) | {
                "way": "spaCy sm",
                "threads": 1,
                "words": count_words(self.pack, sample),
                "start_up": start_up.seconds,
            }

    def scaling(self) -> Iterator[Row]:
        words = self.options.words
        sizes = (words // 10, words, words * 10)
        for case, write in {"prose": self.prose, **WORST_CASES}.items():
            texts = [SENTENCE, *map(write, sizes)]
            start_up, *runs = self.runner.run_in_turn(OURS, texts, self.options.rounds)
            for size, run in zip(sizes, runs, strict=True):
                yield asdict(run) | {"case": case, "size": size, "start_up": start_up.seconds}

    def accuracy(self) -> Iterator[Row]:
        gold = self.options.gold
        for system in self.systems if gold else ():
            self.runner.run(system, read_texts(gold), input="lines")
            yield {
                "system": system,
                "gold": [path.name for path in gold],
                "f1": _subject_f1(gold, self.runner.output),
            }

    def stages(self) -> Iterator[Row]:
        text = self.prose(self.options.words)
        rounds = [
            [self._up_to(stage, text) for stage in STAGES] for _ in range(self.options.rounds)
        ]
        before = 0.0
        for stage, times in zip(STAGES, zip(*rounds, strict=True), strict=True):
            yield {"stage": stage, "seconds": min(times) - before}
            before = min(times)

    def _rounds(self, system: str) -> int:
        """The medium model is slow to load, and no target depends on it."""
        return 1 if system == "spaCy md" else int(self.options.rounds)

    def _up_to(self, stage: str, text: str) -> float:
        self.pack.lexicon.forget()
        start = perf_counter()
        if stage == "tokens":
            run_tokeniser(self.pack, text, NoSink())
        elif stage == "CoNLL-U":
            for _ in outputs(Pipeline(self.pack), text):
                pass
        else:
            run_tokeniser(self.pack, text, self.pack.analyser(Listener(), stage))
        return perf_counter() - start


def _subject_f1(gold: list[Path], parsed: Path) -> float:
    command = [sys.executable, "-m", "stream_parser", "evaluate", "--json", f"--system={parsed}"]
    done = subprocess.run([*command, *gold], capture_output=True, text=True)
    if done.returncode:
        raise StreamParserError(f"the scoring failed: {done.stderr.strip()}")
    return float(json.loads(done.stdout)["subject_verb"]["f1"])
