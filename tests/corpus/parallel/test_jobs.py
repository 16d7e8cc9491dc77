"""`parse --jobs` writes what one process writes, and ends cleanly whatever happens."""

import json
import os
import select
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from time import monotonic, sleep

import psutil
import pytest

from stream_parser.formats.readers import INPUTS
from stream_parser.formats.writers import FORMATS

COMMAND = [sys.executable, "-m", "stream_parser", "parse"]
# Batches of a few words, so that a short text changes hands many times.
SMALL_BATCHES = """
import sys
from stream_parser.cli.main import main
from stream_parser.corpus.parallel import batches
from stream_parser.text import decoder
batches.BATCH_LENGTH, decoder.READ_SIZE = 90, 700
sys.exit(main(["parse", *sys.argv[1:]]))
"""
PATIENCE = 120
ODD_TEXT = "\r\nL’e\u0301te\u0301 du 👍 \u200b" + "x" * 1100 + " le chat" * 210 + "\n"
ROW = "{}\t{}\t_\t_\t_\t_\t_\t_\t_\t_\n"

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


def run(*options, data=b""):
    command = [sys.executable, "-c", SMALL_BATCHES, *map(str, options)]
    done = subprocess.run(command, input=data, capture_output=True, timeout=PATIENCE)
    return done.returncode, done.stdout, done.stderr


@pytest.fixture(scope="module")
def samples(gold):
    text = "".join(f"{sentence.text}\n" for sentence in gold[:20]) + ODD_TEXT
    # No id, and ids that clash with numbers and with one another.
    ids = ["", "# sent_id = 1\n", "# sent_id = a\n", "# sent_id = a-7\n", "# sent_id =\n"] * 6
    trees = "".join(sentence.serialize() for sentence in gold[:40])
    trees += "".join(f"{id}{ROW.format(1, 'Il')}{ROW.format(2, 'dort')}\n" for id in ids)
    return {"text": text.encode(), "lines": text.encode(), "conllu": trees.encode()}


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("input", INPUTS)
def test_the_bytes_are_those_of_one_process(samples, tmp_path, input, format):
    (tmp_path / "in").write_bytes(samples[input])
    options = ("--input", input, "--format", format, tmp_path / "in", "-")
    alone = run(*options, data=samples[input])
    assert alone[0] == 0 and len(alone[1]) > 5000
    assert run(*options, "--jobs", 3, data=samples[input]) == alone


@pytest.mark.parametrize(
    ("input", "format", "rest"),
    [
        ("text", "conllu", b"Il dort. \xff"),
        ("text", "events", b"Le facteur passe dans la rue avec un sac de \xff"),
        ("lines", "html", b"Il dort\nElle \xff"),
        ("conllu", "conllu", b"1\tbroken\n\n"),
    ],
)
def test_bad_input_leaves_the_same_output_and_message(samples, input, format, rest):
    options = ("--input", input, "--format", format)
    alone = run(*options, data=samples[input] + rest)
    assert alone[0] == 1 and alone[1] and b"<stdin>" in alone[2]
    assert run(*options, "--jobs", 2, data=samples[input] + rest) == alone


def test_the_workers_use_the_lexicon(tmp_path):
    (tmp_path / "words").write_text(
        "# stream-parser lexicon, format 1\n"
        "form\tlemma\tcategory\tfeatures\tcount\nzorgs\tzed\tNOUN\t_\t\n"
    )
    output = run("--jobs", 2, "--lexicon", tmp_path / "words", data=b"Les zorgs dorment. " * 30)[1]
    assert output.count(b"\tzorgs\tzed\t") == 30


def test_empty_and_missing_input():
    assert run("--jobs", 2, "--format", "relations")[1].count(b"\n") == 1
    assert run("--jobs", 2) == (0, b"", b"")
    assert run("--jobs", 2, "absent") == (1, b"", b"stream-parser: absent: no such file\n")


@pytest.mark.parametrize("jobs", ["0", "-1", "two"])
def test_a_wrong_number_of_jobs(jobs):
    status, _, message = run("--jobs", jobs)
    assert status == 2 and b"above 0" in message


@contextmanager
def running(*options):
    """The command with its input left open, and its children. None may outlive the block."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [*COMMAND, "--jobs", "2", *options]
    with subprocess.Popen(command, **pipes, bufsize=0, start_new_session=True) as process:
        try:
            process.stdin.write(b"Il dort.\n\n")
            assert next_line(process)
            children = psutil.Process(process.pid).children()
            assert len(children) == 3
            yield process, children
            process.wait(PATIENCE)
            deadline = monotonic() + PATIENCE
            while any(map(is_alive, children)):
                assert monotonic() < deadline
                sleep(0.05)
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)


def next_line(process):
    assert select.select([process.stdout], [], [], PATIENCE)[0]
    return process.stdout.readline()


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def test_a_link_is_out_before_its_sentence_ends():
    with running("--format", "events") as (process, _):
        process.stdin.write(b"Le facteur passe dans la rue avec un sac de lettres pour les ")
        event = {}
        while (event.get("sentence"), event.get("event")) != (2, "link"):
            event = json.loads(next_line(process))
        process.communicate(timeout=PATIENCE)
    assert process.returncode == 0


@pytest.mark.parametrize("victim", range(3))
def test_a_dead_child_is_reported_while_the_input_is_idle(victim):
    with running() as (process, children):
        children[victim].kill()
        assert process.wait(PATIENCE) == 1
        assert b"died (signal 9), so the output is incomplete" in process.stderr.read()


def test_ctrl_c(interruptible):
    with running() as (process, _):
        os.killpg(process.pid, signal.SIGINT)
        assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")
        assert process.stdout.read().endswith(b"\n\n")


def test_a_closed_pipe():
    with running() as (process, _):
        process.stdout.close()
        process.stdin.write(b"Elle lit.\n\n")
        assert (process.wait(PATIENCE), process.stderr.read()) == (0, b"")


def test_a_killed_parent_leaves_no_orphan():
    with running() as (process, _):
        process.kill()


def test_a_stalled_reader_stops_the_intake():
    block, sent = b"Il dort sur le banc.\n\n" * 100, 0
    with running() as (process, _):
        while select.select([], [process.stdin], [], 1)[1]:
            sent += process.stdin.write(block)
            assert sent < 3_000_000
        process.kill()
