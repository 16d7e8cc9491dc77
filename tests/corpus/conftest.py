"""A real Dask scheduler and two workers, each a process of its own, on loopback."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from time import monotonic, sleep

import pytest

from stream_parser.cli.main import main

PATIENCE = 180
LOOPBACK = ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0", "--no-dashboard"]


def wait_until(condition):
    deadline = monotonic() + PATIENCE
    while not condition():
        assert monotonic() < deadline
        sleep(0.005)


class Dask:
    def __init__(self, folder):
        self._folder = folder
        self.processes = []

    def start_scheduler(self):
        file = self._folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", file)
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start_worker(self):
        return self._start("worker", self.address, "--no-nanny", "--nthreads", "1")

    def wait_for_workers(self, count):
        from distributed import Client

        with Client(self.address) as client:
            client.wait_for_workers(count, PATIENCE)

    @contextmanager
    def frozen_worker(self):
        """A stopped worker, and a test of whether it holds a task.

        It cannot finish what it is given, so a run stays half done however fast the machine is.
        """
        from distributed import Client

        worker = self.workers[-1]
        with Client(self.address) as client:
            [address] = [key for key, pid in client.run(os.getpid).items() if pid == worker.pid]
            worker.send_signal(signal.SIGSTOP)
            try:
                yield worker, lambda: bool(client.processing()[address])
            finally:
                worker.send_signal(signal.SIGCONT)

    def stop(self):
        for process in self.processes:
            process.kill()
            process.wait()

    def _start(self, role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *options]
        self.processes.append(
            subprocess.Popen(command, cwd=self._folder, stderr=subprocess.DEVNULL)
        )
        return self.processes[-1]


@pytest.fixture(scope="session")
def dask(tmp_path_factory):
    cluster = Dask(tmp_path_factory.mktemp("dask"))
    try:
        cluster.start_scheduler()
        cluster.workers = [cluster.start_worker() for _ in range(2)]
        cluster.wait_for_workers(2)
        yield cluster
    finally:
        cluster.stop()


@pytest.fixture
def idle_dask(tmp_path):
    """A scheduler with no worker."""
    cluster = Dask(tmp_path)
    try:
        cluster.start_scheduler()
        yield cluster
    finally:
        cluster.stop()


@pytest.fixture
def until():
    return wait_until


@pytest.fixture
def source(tmp_path):
    (tmp_path / "source").mkdir()
    return tmp_path / "source"


@pytest.fixture
def target(tmp_path):
    return tmp_path / "target"


@pytest.fixture
def corpus(dask, source, target, capsys):
    """Run the command on the cluster; give its status and its messages."""

    def run(*options, to=target):
        words = ["corpus", source, to, "--scheduler", dask.address, *options]
        return main(list(map(str, words))), capsys.readouterr().err

    return run


@pytest.fixture
def contents():
    def read(folder):
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

    return read
