"""The memory of `corpus` on a file and on ten times that file, and its cost for a million words."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

from distributed import Client, LocalCluster

from stream_parser.bench.texts import BREAK, read_texts
from stream_parser.bench.throughput import count_words
from stream_parser.cli.measured import peak_bytes
from stream_parser.packs.loading import load_pack

# The command, then its own peak memory and its processor time after the imports.
CLIENT = """
import sys, time
import stream_parser.corpus.run
from stream_parser.cli.main import main
from stream_parser.cli.measured import peak_bytes
start = time.process_time()
status = main(sys.argv[1:])
print(peak_bytes(), time.process_time() - start)
sys.exit(status)
"""
LOOPBACK = "127.0.0.1"
MEGA = 1e6


def measure(text, copies, arguments):
    """One run on new workers: seconds, the client's seconds, bytes written, and the peaks."""
    cluster = LocalCluster(
        n_workers=arguments.workers,
        threads_per_worker=1,
        host=LOOPBACK,
        dashboard_address=f"{LOOPBACK}:0",
        worker_dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster) as dask, tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "source"), Path(folder, "target")
        source.mkdir()
        with (source / "text.txt").open("w", encoding="utf-8") as file:
            file.writelines([text] * copies)
        options = [f"--scheduler={cluster.scheduler_address}", f"--shard-size={arguments.shard}"]
        command = [sys.executable, "-c", CLIENT, "corpus", source, target, *options]
        start = perf_counter()
        peak, busy = subprocess.check_output(command).split()
        seconds = perf_counter() - start
        written = sum(path.stat().st_size for path in target.iterdir())
        return seconds, float(busy), written, [int(peak), *sorted(dask.run(peak_bytes).values())]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="repeated until it has enough words")
    parser.add_argument("--words", type=int, default=1_000_000, help="of the smaller corpus")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--shard", type=int, default=1_000_000, help="as --shard-size")
    arguments = parser.parse_args()
    text = read_texts([arguments.text]) + BREAK
    words = count_words(load_pack("fr"), text)
    copies = -(-arguments.words // words)
    print("| Words | Seconds | Client's peak, MB | Workers' peaks, MB |\n| --- | --- | --- | --- |")
    runs = []
    for count in (copies, 10 * copies):
        *costs, peaks = measure(text, count, arguments)
        client, *workers = (f"{peak / MEGA:.0f}" for peak in peaks)
        print(f"| {words * count:,} | {costs[0]:.1f} | {client} | {', '.join(workers)} |")
        runs.append(costs)
    # The difference between the two runs leaves out the start-up.
    millions = 9 * copies * words / MEGA
    seconds, busy, written = (
        (large - small) / millions for small, large in zip(*runs, strict=True)
    )
    work = seconds * arguments.workers
    print(f"\nA million words: {work:.1f} worker-seconds, {busy:.3f} seconds in the client,")
    print(f"and {written / MEGA:.0f} MB of CoNLL-U.")
    print(f"Estimate for a billion words: {work * 1000 / 3600:.1f} worker-hours,")
    print(f"or {max(work / 32, busy) * 1000 / 60:.1f} minutes on 32 workers,")
    print(f"and {written / MEGA:.0f} GB. The client alone needs {busy * 1000 / 60:.1f} minutes.")


if __name__ == "__main__":
    main()
