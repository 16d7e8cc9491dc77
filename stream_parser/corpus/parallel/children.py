"""Forked processes that end with their parent, however it ends, and never before."""

import multiprocessing
import os
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from threading import Thread
from typing import Self

from stream_parser.errors import StreamParserError, UsageError
from stream_parser.interrupts import interrupt_delayed

OUT_OF_MEMORY = 12  # the exit status of a child that has no room for its work


class Children:
    def __init__(self) -> None:
        if "fork" not in multiprocessing.get_all_start_methods():
            raise UsageError("this system cannot fork, which --jobs needs; use `corpus` instead")
        self._processes: list[BaseProcess] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
        for process in self._processes:
            process.join()

    @property
    def sentinels(self) -> list[int]:
        """Descriptors that become readable when a child dies."""
        return [process.sentinel for process in self._processes]

    def start(self, name: str, job: Callable[[], None]) -> None:
        process = multiprocessing.get_context("fork").Process(target=_live, args=(job,), name=name)
        with interrupt_delayed():  # Ctrl-C is for the parent to handle.
            process.start()
            self._processes.append(process)

    def death(self) -> Exception:
        """The error to raise, once a child is known to be dead or dying."""
        ended = wait(self.sentinels)
        process = next(process for process in self._processes if process.sentinel in ended)
        process.join()
        status = process.exitcode or 0
        if status == OUT_OF_MEMORY:
            return MemoryError()
        cause = f"signal {-status}" if status < 0 else f"status {status}"
        return StreamParserError(
            f"a {process.name} process died ({cause}), so the output is incomplete"
        )


def _live(job: Callable[[], None]) -> None:
    watcher = Thread(target=_exit_with_parent, daemon=True)
    try:
        watcher.start()
    except (RuntimeError, MemoryError):
        os._exit(OUT_OF_MEMORY)
    try:
        with suppress(EOFError, ConnectionError):  # Another process died: the parent says which.
            job()
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    watcher.join()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
    os._exit(1)
