"""One system on one text, as a process of its own on one thread."""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from attrs import frozen

from stream_parser.bench.processes import COMMAND
from stream_parser.bench.throughput import WORD_LINE
from stream_parser.errors import StreamParserError

OURS = "stream-parser"
SENTENCE = "Le chien du fermier aboie.\n"
MODELS = {"spaCy sm": "fr_core_news_sm", "spaCy md": "fr_core_news_md"}
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "BLIS")}
# These would hold spaCy to an old kernel, compile sources at each start, or write line by line.
HANDICAPS = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE", "PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")


@frozen
class Run:
    seconds: float
    peak_bytes: int
    words: int


@frozen
class Runner:
    folder: Path

    @property
    def output(self) -> Path:
        """The CoNLL-U of the last run."""
        return self.folder / "output.conllu"

    def run(self, system: str, text: str, input: str = "text") -> Run:
        source = self.folder / "input.txt"
        source.write_bytes(text.encode())
        seconds, peak_bytes = self.once(_command(system, input), source)
        return Run(seconds, peak_bytes, len(WORD_LINE.findall(self.output.read_bytes())))

    def run_in_turn(self, system: str, texts: list[str], rounds: int) -> list[Run]:
        """For each text, the median time and the highest peak of memory.

        The texts take turns, so that a drift in the machine's speed bears on all alike.
        """
        turns = [[self.run(system, text) for text in texts] for _ in range(rounds)]
        return [
            Run(
                median(run.seconds for run in runs),
                max(run.peak_bytes for run in runs),
                runs[0].words,
            )
            for runs in zip(*turns, strict=True)
        ]

    def once(self, command: list[str], source: Path = Path(os.devnull)) -> tuple[float, int]:
        """The seconds, and the peak of memory if the command ends by printing it, or else 0."""
        settings = {key: value for key, value in os.environ.items() if key not in HANDICAPS}
        self.output.unlink(missing_ok=True)  # A file that is overwritten may be flushed to disk.
        with source.open("rb") as text, self.output.open("wb") as output:
            start = perf_counter()
            child = subprocess.run(
                command,
                stdin=text,
                stdout=output,
                stderr=subprocess.PIPE,
                env=settings | ONE_THREAD,
            )
            seconds = perf_counter() - start
        last_message = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        if child.returncode:
            raise StreamParserError(f"{' '.join(command)} failed: {last_message}")
        return seconds, int(last_message) if last_message.isdigit() else 0


def _command(system: str, input: str) -> list[str]:
    if system == OURS:
        return [*COMMAND, f"--input={input}", "--encoding=utf-8"]
    return [sys.executable, "-P", str(Path(__file__).with_name("peer.py")), MODELS[system], input]
