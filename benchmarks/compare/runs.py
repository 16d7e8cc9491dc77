"""One system on one text, as a process of its own on one thread."""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from attrs import frozen

from stream_parser.errors import StreamParserError
from stream_parser.measuring.processes import COMMAND
from stream_parser.measuring.throughput import WORD_LINE

OURS = "stream-parser"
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

    def run(self, system: str, text: str, rounds: int = 1, input: str = "text") -> Run:
        """The median time and the highest peak of memory."""
        source = self.folder / "input.txt"
        source.write_bytes(text.encode())
        costs = [self._once(_command(system, input), source) for _ in range(rounds)]
        words = len(WORD_LINE.findall(self.output.read_bytes()))
        return Run(median(cost[0] for cost in costs), max(cost[1] for cost in costs), words)

    def _once(self, command: list[str], source: Path) -> tuple[float, int]:
        settings = {key: value for key, value in os.environ.items() if key not in HANDICAPS}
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
        return seconds, int(last_message)


def _command(system: str, input: str) -> list[str]:
    if system == OURS:
        return [*COMMAND, f"--input={input}", "--encoding=utf-8"]
    return [sys.executable, "-P", str(Path(__file__).with_name("peer.py")), MODELS[system], input]
