"""Run tasks on Dask, a bounded number at a time."""

import logging
import os
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, suppress
from multiprocessing import resource_tracker
from typing import Any, Generic, Self, TypeVar
from uuid import uuid4

import distributed
from dask.system import CPU_COUNT

from stream_parser.errors import StreamParserError, UsageError
from stream_parser.interrupts import interrupt_delayed

LOOPBACK = "127.0.0.1"
# One running and the others on their way, so that no worker waits for the client.
TASKS_PER_THREAD = 3
# Seconds between looks at the size of the cluster, while no task ends.
PATIENCE = 2
Tag = TypeVar("Tag")


class Cluster(Generic[Tag]):
    """The user's scheduler, or else `jobs` local workers. Nothing starts before the first task."""

    def __init__(self, address: str | None, jobs: int | None, say: Callable[[str], None]) -> None:
        self._address = address
        self._jobs = jobs
        self._say = say
        self._stack = ExitStack()
        self._client: Any = None
        self._tags: dict[Any, Tag] = {}
        self._threads = -1

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def submit(self, tag: Tag, task: Callable[[], object]) -> None:
        if self._client is None:
            self._client = self._connect()
            self._count_threads()
        self._tags[self._ask(self._client.submit, task, key=f"shard-{uuid4().hex}")] = tag

    def make_room(self) -> Iterator[tuple[Tag, Any]]:
        """Wait until another task may be submitted, and give the tags and results meanwhile."""
        while len(self._tags) >= TASKS_PER_THREAD * max(self._threads, 1):
            yield from self._finished()

    def drain(self) -> Iterator[tuple[Tag, Any]]:
        while self._tags:
            yield from self._finished()

    def _finished(self) -> Iterator[tuple[Tag, Any]]:
        """The result of a task that failed is its exception."""
        with suppress(TimeoutError):
            self._ask(distributed.wait, list(self._tags), PATIENCE, "FIRST_COMPLETED")
        self._count_threads()
        for future in [future for future in self._tags if future.done()]:
            result = self._ask(future.exception) or self._ask(future.result)
            yield self._tags.pop(future), result

    def _count_threads(self) -> None:
        before, self._threads = self._threads, sum(self._ask(self._client.nthreads).values())
        if before and not self._threads and self._address:
            self._say(f"waiting for a worker to join {self._address}")

    def _ask(self, function: Callable[..., Any], *arguments: object, **options: object) -> Any:
        try:
            return function(*arguments, **options)
        except TimeoutError:
            raise
        except Exception as error:
            is_lost = isinstance(error, OSError | CancelledError)
            if not is_lost and self._client.status == "running" and self._client.scheduler:
                raise
            raise StreamParserError(
                "the connection to the scheduler was lost; run the same command to go on"
            ) from None

    def _connect(self) -> Any:
        logging.disable()  # Faults reach the user as our own messages, not as Dask's tracebacks.
        warnings.filterwarnings("ignore", "Sending large graph")  # A long record is no fault.
        dask: Any = distributed
        try:
            place = self._address or self._start_locally()
            return self._stack.enter_context(dask.Client(place))
        except ValueError as error:
            raise UsageError(f"--scheduler {self._address}: {error}") from None
        except (OSError, RuntimeError, TypeError) as error:
            raise StreamParserError(f"cannot reach the Dask scheduler: {error}") from None

    def _start_locally(self) -> Any:
        """Ctrl-C is for this process to handle: each worker would print a traceback."""
        if os.name == "posix":
            resource_tracker.ensure_running()  # Its start would let the signal through again.
        with interrupt_delayed():
            return self._stack.enter_context(_local_cluster(self._jobs))


def _local_cluster(jobs: int | None) -> Any:
    """Dask runs any code that it is sent, so nothing may listen beyond this machine."""
    dask: Any = distributed
    return dask.LocalCluster(
        n_workers=jobs or CPU_COUNT,
        threads_per_worker=1,
        processes=True,
        host=LOOPBACK,
        dashboard_address=f"{LOOPBACK}:0",
        worker_dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
        silence_logs=logging.CRITICAL + 1,
    )
