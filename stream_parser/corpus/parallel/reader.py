"""The process that reads the input and deals it out to the workers in turn."""

import sys
from collections.abc import Iterator, Sequence
from itertools import cycle
from multiprocessing.connection import Connection
from typing import TYPE_CHECKING, NamedTuple

from stream_parser.api.pipeline import settled_on_fault
from stream_parser.corpus.parallel.batches import Batch, TokenBatcher
from stream_parser.errors import InputError
from stream_parser.text.conventions import Conventions
from stream_parser.text.sources import STANDARD_INPUT, read_text, source_name

if TYPE_CHECKING:
    from stream_parser.corpus.parallel.given_batches import GivenBatcher


class Reading(NamedTuple):
    sources: Sequence[str]
    encoding: str | None
    input: str
    format: str


class End(NamedTuple):
    """The last message. It goes through a worker, so as to come after all the results."""

    fault: InputError | None


def deal(conventions: Conventions, reading: Reading, workers: Sequence[Connection]) -> None:
    if STANDARD_INPUT in reading.sources and sys.stdin is not None:
        # multiprocessing gives its children an empty sys.stdin, but leaves the descriptor.
        sys.stdin = open(0, closefd=False)  # noqa: SIM115
    turns = cycle(workers)
    worker = next(turns)
    try:
        for batch in _batches(conventions, reading):
            worker.send(batch)
            if batch.is_whole:
                worker = next(turns)
    except InputError as fault:
        worker.send(End(fault))
    else:
        worker.send(End(None))


def _batches(conventions: Conventions, reading: Reading) -> Iterator[Batch]:
    batcher = _batcher(conventions, reading)
    for source in reading.sources:
        pieces = read_text(source, reading.encoding)
        if reading.input == "text":
            pieces = settled_on_fault(pieces)
        yield from batcher.batches(source_name(source), pieces)


def _batcher(conventions: Conventions, reading: Reading) -> "TokenBatcher | GivenBatcher":
    if reading.input != "conllu":
        return TokenBatcher(conventions, reading.input == "lines")
    from stream_parser.corpus.parallel.given_batches import GivenBatcher  # attrs is slow to import.

    return GivenBatcher(unique_ids=reading.format == "conllu")
