"""The process that reads the input and deals it out to the workers in turn."""

import sys
from collections.abc import Iterator, Sequence
from itertools import cycle
from multiprocessing.connection import Connection
from typing import NamedTuple

from stream_parser.api.inputs import Inputs, Reading
from stream_parser.api.languages import Languages
from stream_parser.corpus.parallel import batches
from stream_parser.corpus.parallel.batches import Batch, Batcher
from stream_parser.errors import InputError, StreamParserError
from stream_parser.text.sources import STANDARD_INPUT


class End(NamedTuple):
    """The last message. It goes through a worker, so as to come after all the results."""

    fault: StreamParserError | None


def deal(
    paths: Sequence[str], inputs: Inputs, languages: Languages, workers: Sequence[Connection]
) -> None:
    if STANDARD_INPUT in paths and sys.stdin is not None:
        # multiprocessing gives its children an empty sys.stdin, but leaves the descriptor.
        sys.stdin = open(0, closefd=False)  # noqa: SIM115
    turns = cycle(workers)
    worker = next(turns)
    try:
        for batch in _batches(paths, inputs, languages):
            if batch.stretches:
                worker.send(batch)
                if batch.is_whole:
                    worker = next(turns)
    except StreamParserError as fault:
        worker.send(End(fault))
    else:
        worker.send(End(None))


def _batches(paths: Sequence[str], inputs: Inputs, languages: Languages) -> Iterator[Batch]:
    """The next read may wait or fail, and events do not wait for the end of a sentence."""
    batcher = Batcher()
    try:
        for _ in Reading(inputs, languages, batcher, batches.BATCH_LENGTH).files(paths):
            yield from (batcher.whole(), batcher.rest())
    except InputError:
        yield from (batcher.whole(), batcher.rest())
        raise
