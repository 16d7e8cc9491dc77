import json
import os
import select
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from stream_parser.cli.main import main

COMMAND = [sys.executable, "-m", "stream_parser", "parse"]
PATIENCE = 60


@pytest.fixture
def parse(tmp_path, monkeypatch, capsys):
    """Run the command on a file of these bytes; give its status, sentences and messages."""
    monkeypatch.chdir(tmp_path)

    def run(data, *options):
        Path("in.txt").write_bytes(data)
        status = main(["parse", "in.txt", *options])
        output, messages = capsys.readouterr()
        return status, comments(output, "text"), messages

    return run


def comments(conllu, key):
    start = f"# {key} = "
    return [line.removeprefix(start) for line in conllu.split("\n") if line.startswith(start)]


def test_running_text_and_lines(parse):
    data = "Le blé lève. Il\npleut.".encode("cp1252")
    assert parse(data) == (0, ["Le blé lève.", "Il pleut."], "")
    assert parse(data, "--input", "lines") == (0, ["Le blé lève. Il", "pleut."], "")


def test_empty_input(parse):
    assert parse(b"") == (0, [], "")


def test_several_files_go_to_one_output_with_distinct_ids(parse):
    assert parse(b"Il dort", "in.txt", "-o", "out") == (0, [], "")
    output = Path("out").read_text("utf-8")
    assert comments(output, "text") == ["Il dort", "Il dort"]
    assert len(set(comments(output, "sent_id"))) == 2


@pytest.mark.parametrize("rest", [b"\xff", b"El\xff", b"Elle lit un \xff"])
def test_sentences_before_a_bad_byte_are_written(parse, rest):
    status, sentences, messages = parse("Léa dort.\n".encode() + rest)
    assert (status, sentences) == (1, ["Léa dort."])
    assert "in.txt: line 2" in messages and "--encoding" in messages


def test_a_missing_file_is_bad_data(parse):
    assert parse(b"Il dort.", "absent") == (
        1,
        ["Il dort."],
        "stream-parser: absent: no such file\n",
    )


@pytest.mark.parametrize(
    "options",
    [("--encoding", "klingon"), ("--format", "pdf"), ("--lang", "zz"), ("-o", "in.txt"), ("--zz",)],
)
def test_wrong_calls(parse, options):
    status, sentences, messages = parse(b"Il dort.", *options)
    assert (status, sentences) == (2, [])
    assert options[1 % len(options)] in messages
    assert Path("in.txt").read_bytes() == b"Il dort."


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a full device")
def test_a_full_disk(parse):
    status, _, messages = parse(b"Il dort.", "-o", "/dev/full")
    assert status == 1 and "/dev/full: cannot write" in messages


def test_version_and_no_command(capsys):
    assert main(["--version"]) == 0
    assert capsys.readouterr().out.startswith("stream-parser ")
    assert main([]) == 2


def test_output_is_utf8_in_any_locale():
    environment = os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(COMMAND, input="Ça va.".encode(), capture_output=True, env=environment)
    assert comments(done.stdout.decode(), "text") == ["Ça va."]


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(COMMAND, input=b"Il dort.", stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_link_is_out_while_the_pipe_is_open():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([*COMMAND, "--format", "events"], **pipes) as process:
        process.stdin.write(b"Le facteur passe dans la rue avec un sac de lettres pour les ")
        event = {}
        while event.get("relation") != "nsubj":
            assert select.select([process.stdout], [], [], PATIENCE)[0]
            event = json.loads(process.stdout.readline())
        process.communicate()
    assert (event["head"]["form"], event["dependent"]["form"]) == ("passe", "facteur")


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_an_interrupt_leaves_whole_sentences(tmp_path):
    (tmp_path / "in.txt").write_text("Le facteur passe dans la rue. " * 20_000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    # A shell has its background jobs ignore the signal.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*COMMAND, tmp_path / "in.txt"], preexec_fn=listen, **pipes) as process:
        start = process.stdout.read(10)  # It is now in the middle of a write to a full pipe.
        process.send_signal(signal.SIGINT)
        rest, messages = process.communicate()
    assert (process.returncode, messages) == (130, b"")
    assert (start + rest).endswith(b"\n\n")
    assert 0 < len(comments((start + rest).decode(), "text")) < 20_000
