"""Time `parse --jobs` against one process, and check that both write the same bytes."""

import argparse
import hashlib
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from time import perf_counter

from stream_parser.bench.texts import BREAK, read_texts
from stream_parser.bench.throughput import count_words
from stream_parser.packs.loading import load_pack

COMMAND = [sys.executable, "-m", "stream_parser", "parse"]


def timed(source, jobs):
    """The seconds from launch to exit, and a checksum of the output."""
    with tempfile.TemporaryFile() as output:
        start = perf_counter()
        subprocess.run([*COMMAND, source, f"--jobs={jobs}"], stdout=output, check=True)
        seconds = perf_counter() - start
        output.seek(0)
        return seconds, hashlib.file_digest(output, "sha256").digest()


def timed_side_by_side(source, count):
    """The seconds for unrelated processes to parse the whole text each: the machine's own limit."""
    with ThreadPoolExecutor(count) as pool:
        return max(seconds for seconds, _ in pool.map(timed, [source] * count, [1] * count))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="repeated until it has enough words")
    parser.add_argument("--words", type=int, default=1_350_000)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=21)
    arguments = parser.parse_args()
    text = read_texts([arguments.text]) + BREAK
    words = count_words(load_pack("fr"), text)
    copies = -(-arguments.words // words)
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "text.txt")
        source.write_text(text * copies, "utf-8")
        runs, side_by_side = [], []
        for _ in range(arguments.rounds):
            runs += [timed(source, 1), timed(source, arguments.jobs)]
            side_by_side.append(timed_side_by_side(source, arguments.jobs))
    if len({checksum for _, checksum in runs}) != 1:
        sys.exit("the outputs differ")
    alone, several = (statistics.median(run[0] for run in runs[side::2]) for side in (0, 1))
    print(f"{words * copies:,} words ({copies} copies of the text), the same bytes in every run")
    print(f"one process {alone:.2f} s, --jobs {arguments.jobs} {several:.2f} s")
    limit = arguments.jobs * alone / statistics.median(side_by_side)
    print(f"{alone / several:.2f} times as fast; unrelated processes gain {limit:.2f} times")


if __name__ == "__main__":
    main()
