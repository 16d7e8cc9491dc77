"""Take every measure on one text."""

from statistics import median

from attrs import frozen

from stream_parser.api.parser import load
from stream_parser.api.pipeline import is_compiled
from stream_parser.bench.latency import link_latencies, percentile
from stream_parser.bench.processes import cost_of_parsing
from stream_parser.bench.throughput import count_words, seconds_to_parse
from stream_parser.errors import InputError
from stream_parser.packs.loading import load_pack

ROUNDS = 3
# Characters of the text: about one sentence for start-up; enough for a steady 99th percentile.
START_UP_SAMPLE = 60
LATENCY_SAMPLE = 100_000


@frozen
class Latency:
    median: int
    p99: int


@frozen
class Figures:
    compiled: bool
    words: int
    words_per_second: float
    start_up_seconds: float
    peak_memory_bytes: int | None
    link_latency_words: Latency


def measure(lang: str, text: str, rounds: int = ROUNDS) -> Figures:
    """Each time is the median of `rounds` runs."""
    pack = load_pack(lang)
    words = count_words(pack, text)
    opening = text.lstrip()[:LATENCY_SAMPLE]
    latencies = link_latencies(load(lang), opening) if words else []
    if not latencies:
        raise InputError("the text holds no words to measure on")
    short = opening[:START_UP_SAMPLE]
    return Figures(
        compiled=is_compiled(),
        words=words,
        words_per_second=words / median(seconds_to_parse(pack, text) for _ in range(rounds)),
        start_up_seconds=median(cost_of_parsing(lang, short).seconds for _ in range(rounds)),
        peak_memory_bytes=cost_of_parsing(lang, text).peak_bytes,
        link_latency_words=Latency(percentile(latencies, 50), percentile(latencies, 99)),
    )
