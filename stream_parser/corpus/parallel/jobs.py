"""Start the reader and the workers, and give the workers' results in the order of the text."""

import socket
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple

from stream_parser.api.consumers import Consumers, Result
from stream_parser.api.inputs import Inputs
from stream_parser.api.languages import Languages
from stream_parser.corpus.parallel.children import Children
from stream_parser.corpus.parallel.reader import End, deal
from stream_parser.errors import StreamParserError

# Results kept for a worker that is ahead of its turn. Beyond them it waits, and so does the reader.
BACKLOG = 8
# With room for batches and a result, a worker need not wait for another process to get a core.
SEND_BUFFER_BYTES = 1 << 20


class Answer(NamedTuple):
    results: list[Any]
    ends_turn: bool


def in_jobs(
    paths: Sequence[str],
    inputs: Inputs,
    languages: Languages,
    consumers: Consumers[Result],
    jobs: int,
) -> Iterator[Result]:
    """Each worker gets a copy of `consumers`, which must have had no text yet."""
    with Children() as children:
        workers = [_start_worker(children, consumers) for _ in range(jobs)]
        children.start("reader", partial(deal, paths, inputs, languages, workers))
        yield from _in_order(children, workers)


def _start_worker(children: Children, consumers: Consumers[Any]) -> Connection:
    """The reader writes to the connection, and the parent reads from it."""
    ends = socket.socketpair()
    with suppress(OSError):  # A system may allow less.
        for end in ends:
            end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, SEND_BUFFER_BYTES)
    ours, theirs = (Connection(end.detach()) for end in ends)
    with theirs:  # Only the worker keeps this end, so its death ends a read in progress.
        children.start("worker", partial(_work, consumers, theirs))
    return ours


def _work(consumers: Consumers[Any], connection: Connection) -> None:
    try:
        while not isinstance(message := connection.recv(), End):
            for place, number, contents in message.stretches:
                consumers.enter(place)
                consumers.renumber(number)
                for content in contents:
                    consumers.add(content)
            connection.send(Answer(consumers.drain(), message.is_whole))
    except StreamParserError as fault:
        message = End(fault)
    connection.send(message)


def _in_order(children: Children, workers: list[Connection]) -> Iterator[Any]:
    backlogs: dict[Connection, deque[Answer | End]] = {worker: deque() for worker in workers}
    turns = deque(backlogs.values())
    while True:
        while not turns[0]:
            _receive(children, backlogs)
        answer = turns[0].popleft()
        if isinstance(answer, End):
            if answer.fault:
                raise answer.fault
            return
        yield from answer.results
        if answer.ends_turn:
            turns.rotate(-1)


def _receive(children: Children, backlogs: dict[Connection, deque[Answer | End]]) -> None:
    awaited = [worker for worker, backlog in backlogs.items() if len(backlog) < BACKLOG]
    for ready in wait([*awaited, *children.sentinels]):
        if not isinstance(ready, Connection):
            raise children.death()
        try:
            backlogs[ready].append(ready.recv())
        except (EOFError, OSError):
            raise children.death() from None
