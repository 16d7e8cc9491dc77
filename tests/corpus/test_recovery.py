"""Kill a worker, the client or the scheduler in mid-run."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import psutil
import pytest

COMMAND = [sys.executable, "-m", "stream_parser", "corpus"]
OPTIONS = ["--input", "lines", "--shard-size", "500"]
LINES = [f"Le train {number} arrive." for number in range(1200)]
PATIENCE = 180


@pytest.fixture(autouse=True)
def text(source):
    (source / "trains.txt").write_text("\n".join(LINES))


@pytest.fixture
def undisturbed(corpus, contents, tmp_path):
    assert corpus(*OPTIONS, to=tmp_path / "undisturbed")[0] == 0
    files = contents(tmp_path / "undisturbed")
    lines = b"".join(files.values()).decode().split("\n")
    assert [line[9:] for line in lines if line.startswith("# text = ")] == LINES
    return files


@contextmanager
def client(source, target, *options):
    command = [*COMMAND, source, target, *OPTIONS, *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)


def shards(target):
    return list(target.glob("*.conllu"))


def test_a_worker_is_killed(dask, source, target, undisturbed, contents, until):
    with (
        dask.frozen_worker() as (victim, holds_a_task),
        client(source, target, "--scheduler", dask.address) as process,
    ):
        until(lambda: shards(target) and holds_a_task())
        assert len(shards(target)) < len(undisturbed) - 2
        victim.kill()
        dask.workers[-1] = dask.start_worker()
        assert process.wait(PATIENCE) == 0
    assert contents(target) == undisturbed
    dask.wait_for_workers(2)


def test_the_client_is_killed(dask, corpus, source, target, undisturbed, contents, until):
    with (
        dask.frozen_worker() as (_, holds_a_task),
        client(source, target, "--scheduler", dask.address) as process,
    ):
        until(lambda: shards(target) and holds_a_task())
        process.kill()
    kept = {path: path.stat().st_mtime_ns for path in shards(target)}
    assert len(kept) < len(undisturbed) - 2
    assert all(path.read_bytes() == undisturbed[path.name] for path in kept)
    with (target / "manifest.ndjson").open("a") as manifest:
        manifest.write('{"source": "tra')
    assert corpus(*OPTIONS)[0] == 0
    assert contents(target) == undisturbed
    assert kept == {path: path.stat().st_mtime_ns for path in kept}


def test_a_run_locks_its_target_and_ends_with_its_scheduler(idle_dask, corpus, source, target):
    with client(source, target, "--scheduler", idle_dask.address) as process:
        assert b"waiting for a worker" in process.stderr.readline()
        status, message = corpus(*OPTIONS)
        assert status == 2 and "another run" in message
        idle_dask.scheduler.kill()
        message = process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 1
    assert b"scheduler was lost" in message and b"Traceback" not in message


def test_the_local_cluster_is_on_loopback_and_ends_at_ctrl_c(source, target, until, interruptible):
    (source / "trains.txt").write_text("\n".join(LINES * 200))  # Too long to end by itself.
    with client(source, target, "--jobs", "1") as process:
        until(lambda: shards(target))
        parent = psutil.Process(process.pid)
        family = [parent, *parent.children(recursive=True)]
        sockets = [socket for member in family for socket in member.net_connections()]
        os.killpg(process.pid, signal.SIGINT)
        # The pipe ends only when every child has gone.
        message = process.communicate(timeout=PATIENCE)[1]
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    assert (process.returncode, message) == (130, b"")
