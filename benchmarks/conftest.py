"""The text, the timing of one pass over it, and the closing comparison."""

import os
from pathlib import Path

import pytest

from stream_parser.api.pipeline import is_compiled
from stream_parser.bench.texts import BUNDLED_CAVEAT, bundled_text, read_texts
from stream_parser.bench.throughput import count_words
from stream_parser.errors import StreamParserError
from stream_parser.packs.loading import load_pack

# The numerical libraries under spaCy read these once, when they are imported.
for library in ("OMP", "OPENBLAS", "MKL", "BLIS"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

OURS, PEER = "stream-parser", "spaCy sm"
SPEEDS = pytest.StashKey[dict[str, float]]()


def pytest_addoption(parser):
    parser.addoption(
        "--text",
        action="append",
        type=Path,
        metavar="PATH",
        help="plain text, a .conllu file or a folder; repeatable (default: the bundled gold text)",
    )
    parser.addoption("--rounds", type=int, default=5, help="passes over the text (default: 5)")


@pytest.fixture(scope="session")
def text(pytestconfig):
    paths = pytestconfig.getoption("text")
    try:
        return read_texts(paths) if paths else bundled_text()
    except StreamParserError as error:
        pytest.exit(str(error), returncode=1)


@pytest.fixture(scope="session")
def pack():
    return load_pack("fr")


@pytest.fixture(scope="session")
def words(pack, text):
    """One count for every system, so that a ratio of speeds is a ratio of times."""
    return count_words(pack, text) or pytest.exit("the text holds no words", returncode=1)


@pytest.fixture
def time_passes(benchmark, pack, words, pytestconfig):
    """Time a pass over the text, each round from a cold word cache, and return its result."""

    def run(name, one_pass):
        rounds = pytestconfig.getoption("rounds")
        result = benchmark.pedantic(one_pass, setup=pack.lexicon.forget, rounds=rounds)
        if benchmark.stats:  # None under --benchmark-disable.
            speed = words / benchmark.stats.stats.median
            benchmark.extra_info.update(words=words, words_per_second=speed)
            pytestconfig.stash.setdefault(SPEEDS, {})[name] = speed
        return result

    return run


@pytest.hookimpl(trylast=True)
def pytest_terminal_summary(terminalreporter, config):
    speeds = config.stash.get(SPEEDS, {})
    if not speeds:
        return
    engine = "compiled" if is_compiled() else "interpreted"
    terminalreporter.section(f"words a second, {engine} engine")
    if not config.getoption("text"):
        terminalreporter.line(BUNDLED_CAVEAT)
    for name, speed in speeds.items():
        terminalreporter.line(f"{name:<16}{speed:>12,.0f}")
    if OURS in speeds and PEER in speeds:
        terminalreporter.line(f"{OURS} / {PEER}: {speeds[OURS] / speeds[PEER]:.1f} times")
