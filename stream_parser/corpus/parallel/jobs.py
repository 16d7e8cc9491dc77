"""Start the reader and the workers, and write the workers' results in the order of the text."""

import socket
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import NamedTuple

from stream_parser.api.pipeline import Pipeline
from stream_parser.corpus.parallel.children import Children
from stream_parser.corpus.parallel.reader import End, Reading, deal
from stream_parser.errors import InputError
from stream_parser.packs.pack import Pack

# Results kept for a worker that is ahead of its turn. Beyond them it waits, and so does the reader.
BACKLOG = 8
# With room for batches and a result, a worker need not wait for another process to get a core.
SEND_BUFFER_BYTES = 1 << 20


class Result(NamedTuple):
    output: bytes
    ends_turn: bool


def parse_in_jobs(
    pack: Pack, pipeline: Pipeline, reading: Reading, jobs: int, write: Callable[[bytes], None]
) -> None:
    """Each worker gets a copy of `pipeline`, which must have had no text yet."""
    opening, closing = pipeline.drain_frame()
    with Children() as children:
        workers = [_start_worker(children, pipeline) for _ in range(jobs)]
        children.start("reader", partial(deal, pack.conventions, reading, workers))
        try:
            for output in filter(None, _in_order(children, workers)):
                write(opening + output)
                opening = b""
        except InputError:
            write(opening + closing)
            raise
    write(opening + closing)


def _start_worker(children: Children, pipeline: Pipeline) -> Connection:
    """The reader writes to the connection, and the parent reads from it."""
    ends = socket.socketpair()
    with suppress(OSError):  # A system may allow less.
        for end in ends:
            end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, SEND_BUFFER_BYTES)
    ours, theirs = (Connection(end.detach()) for end in ends)
    with theirs:  # Only the worker keeps this end, so its death ends a read in progress.
        children.start("worker", partial(_work, pipeline, theirs))
    return ours


def _work(pipeline: Pipeline, connection: Connection) -> None:
    while not isinstance(message := connection.recv(), End):
        pipeline.analyser.chart.number = message.number
        for content in message.contents:
            content.send(pipeline.analyser)
        connection.send(Result(pipeline.drain(), message.is_whole))
    connection.send(message)


def _in_order(children: Children, workers: list[Connection]) -> Iterator[bytes]:
    backlogs: dict[Connection, deque[Result | End]] = {worker: deque() for worker in workers}
    turns = deque(backlogs.values())
    while True:
        while not turns[0]:
            _receive(children, backlogs)
        result = turns[0].popleft()
        if isinstance(result, End):
            if result.fault:
                raise result.fault
            return
        yield result.output
        if result.ends_turn:
            turns.rotate(-1)


def _receive(children: Children, backlogs: dict[Connection, deque[Result | End]]) -> None:
    awaited = [worker for worker, backlog in backlogs.items() if len(backlog) < BACKLOG]
    for ready in wait([*awaited, *children.sentinels]):
        if not isinstance(ready, Connection):
            raise children.death()
        try:
            backlogs[ready].append(ready.recv())
        except (EOFError, OSError):
            raise children.death() from None
