"""Commands in a process of their own: on a terminal, and short of disk or memory."""

import os
import select
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

pty, resource = pytest.importorskip("pty"), pytest.importorskip("resource")
COMMAND = [sys.executable, "-m", "stream_parser"]
PATIENCE = 60
HOSTILE = "Le chat\x1b]0;x\x07 \x9b2Jdort\u202e."
ACTING = [one.encode() for one in "\x1b\x07\x9b\u202e"]


@contextmanager
def terminal(*words, folder=None):
    ours, theirs = pty.openpty()
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    environment = os.environ | {"NO_COLOR": "1"}
    with subprocess.Popen([*COMMAND, *words], cwd=folder, env=environment, **streams) as process:
        os.close(theirs)
        try:
            yield ours
        finally:
            process.kill()
            os.close(ours)


def shown(screen, until=None):
    seen = b""
    with suppress(OSError):  # The command has ended.
        while until is None or until not in seen:
            assert select.select([screen], [], [], PATIENCE)[0], seen
            seen += (data := os.read(screen, 1 << 16))
            if not data:
                break
    return seen


@pytest.mark.parametrize("options", [(), ("--jobs", "2"), ("--lang", "auto")])
def test_parse_says_that_it_waits_and_answers_each_line(options):
    with terminal("parse", *options) as screen:
        assert b"waiting for input" in shown(screen, b"Ctrl-D")
        for line in (b"Il dort", b"Oui", b"1"):
            os.write(screen, line + b"\n")
            assert b"# text = " + line in shown(screen, b"# text = " + line)


@pytest.mark.parametrize(
    "words",
    [
        "parse",
        "parse --format jsonl",
        "parse --format tree",
        "parse --format html",
        "report lexicon",
        "search pattern{X[]}",
        "parse absent\x1b[2J",
        "parse --zut\x1b[2J",
    ],
)
def test_no_control_character_reaches_a_terminal(tmp_path, words):
    (tmp_path / HOSTILE).write_text(HOSTILE, "utf-8")
    with terminal(*words.split(), HOSTILE, HOSTILE, folder=tmp_path) as screen:
        seen = shown(screen)
    assert b"chat" in seen or b"x1b" in seen
    assert [one for one in ACTING if one in seen] == []


def test_a_pipe_keeps_the_text_as_typed():
    done = subprocess.run([*COMMAND, "parse"], input=HOSTILE.encode(), capture_output=True)
    assert f"# text = {HOSTILE}\n".encode() in done.stdout


def limited(kind, limit, *words, folder):
    def cap():
        resource.setrlimit(kind, (limit, limit))

    return subprocess.run([*COMMAND, *words], preexec_fn=cap, capture_output=True, cwd=folder)


@pytest.mark.parametrize("old", [None, "old"])
def test_a_full_disk_leaves_no_cut_file_under_its_name(tmp_path, old):
    (tmp_path / "in").write_text("Il dort. " * 500)
    if old:
        (tmp_path / "out").write_text(old)
    done = limited(resource.RLIMIT_FSIZE, 30_000, "parse", "in", "-o", "out", folder=tmp_path)
    [partial] = tmp_path.glob("out.*.partial")
    assert done.returncode == 1 and b"cannot write" in done.stderr
    assert partial.name.encode() in done.stderr
    assert [path.read_text() for path in tmp_path.glob("out")] == [old] * bool(old)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_lack_of_memory_is_a_message(tmp_path, jobs):
    (tmp_path / "in.jsonl").write_text('{"text": "a", "x": [' + "0.5," * 7_000_000 + "0]}")
    words = ("parse", "in.jsonl", "--jobs", jobs)
    done = limited(resource.RLIMIT_AS, 300 << 20, *words, folder=tmp_path)
    assert done.returncode == 1 and b"out of memory" in done.stderr
    assert b"Traceback" not in done.stderr
