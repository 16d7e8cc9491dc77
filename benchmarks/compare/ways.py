"""Each way of getting results, in turns with an earlier release that writes CoNLL-U."""

import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

from attrs import frozen

from benchmarks.compare.runs import SENTENCE, Runner

RELEASE = "2129b0a"
BASELINE = f"`{RELEASE}`, CoNLL-U"
# Every ratio rests on the first two ways, so they run again after so many others.
BETWEEN_UNITS = 5
FORMATS = ("events", "relations", "jsonl", "brackets")
REPORTS = ("triples", "terms", "lexicon", "relations", "problems", "stats", "patterns")
COMMAND = (sys.executable, "-P", "-m", "stream_parser.cli.measured")
CALLER = (sys.executable, "-P", str(Path(__file__).with_name("callers.py")))
ON_THREADS = {
    "count": "Python `parse`, sentences only",
    "parse": "Python `parse`, reading each word",
    "pipe": "Python `pipe` on paragraphs, reading each word",
    "control": "Control: hashing, with no lock",
}


@frozen
class Way:
    name: str
    command: tuple[str, ...]  # The file to read comes last.
    input: str = "text"
    threads: int = 1


def ways(baseline: Path) -> Iterator[Way]:
    yield Way(BASELINE, (str(baseline), "parse"))
    yield Way("CoNLL-U", (*COMMAND, "parse"))
    for format in FORMATS:
        yield Way(f"`{format}`", (*COMMAND, "parse", f"--format={format}"))
    yield Way("`--input conllu`", (*COMMAND, "parse", "--input=conllu"), "conllu")
    for report in REPORTS:
        yield Way(f"`report {report}`", (*COMMAND, "report", report))
    yield Way("Python `stream`", (*CALLER, "stream", "1"))
    for call, name in ON_THREADS.items():
        for threads in (1, 2):
            yield Way(name, (*CALLER, call, str(threads)), threads=threads)


def race(runner: Runner, baseline: Path, text: str, rounds: int) -> Iterator[dict[str, Any]]:
    """A row for each way. A round runs every way on a sentence and on the text."""
    files: dict[str, list[Path]] = {"text": [], "conllu": []}
    for number, content in enumerate((SENTENCE, text)):
        files["text"].append(runner.folder / f"{number}.txt")
        files["text"][-1].write_bytes(content.encode())
        runner.once([*COMMAND, "parse", str(files["text"][-1])])
        files["conllu"].append(runner.output.replace(runner.folder / f"{number}.conllu"))
    unit, headline, *others = ways(baseline)
    turns: list[Way] = []
    for start in range(0, len(others), BETWEEN_UNITS):
        turns += [unit, headline, *others[start : start + BETWEEN_UNITS]]
    timed: dict[Way, list[list[tuple[float, int]]]] = {way: [] for way in turns}
    for way in turns * rounds:
        timed[way].append([runner.once([*way.command, str(file)]) for file in files[way.input]])
    for way, runs in timed.items():
        yield {
            "way": way.name,
            "threads": way.threads,
            "start_up": median(short[0] for short, _ in runs),
            "seconds": median(long[0] for _, long in runs),
            "peak_bytes": max(long[1] for _, long in runs),
        }
