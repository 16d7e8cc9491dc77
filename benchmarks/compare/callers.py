"""A program that uses the Python API. `callers.py parse|pipe|count|stream THREADS FILE`

`parse` reads each word's form, head and relation, and `pipe` does so on a list of paragraphs.
`count` only takes the sentences, and `stream` the events. `control` parses nothing: it hashes
without the lock, to show what two threads can gain on this machine. The threads share one parser,
and each has its own part of the text.
"""

import hashlib
import os
import sys
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import stream_parser
from stream_parser.cli.measured import peak_bytes

PIECE = 4096
HASHES_FOR_A_PIECE = 300


def read(sentences: Iterable[stream_parser.Sentence]) -> None:
    for sentence in sentences:
        for word in sentence.words:
            _ = word.form, word.head, word.relation


def parse(parser: stream_parser.Parser, text: str) -> None:
    read(parser.parse(text))


def pipe(parser: stream_parser.Parser, text: str) -> None:
    for sentences in parser.pipe(text.split("\n\n")):
        read(sentences)


def count(parser: stream_parser.Parser, text: str) -> None:
    sum(1 for _ in parser.parse(text))


def stream(parser: stream_parser.Parser, text: str) -> None:
    pushed = parser.stream()
    for start in range(0, len(text), PIECE):
        pushed.feed(text[start : start + PIECE])
    pushed.close()


def control(_: stream_parser.Parser, text: str) -> None:
    for start in range(0, len(text), PIECE):
        hashlib.sha512(text[start : start + PIECE].encode() * HASHES_FOR_A_PIECE)


def main(name: str, threads: str, file: str) -> None:
    call = {one.__name__: one for one in (parse, pipe, count, stream, control)}[name]
    parser, text = stream_parser.load("fr"), Path(file).read_text("utf-8")
    size = -(-len(text) // int(threads))

    def work(number: int) -> None:
        if hasattr(os, "sched_setaffinity"):  # Linux can leave both on one core for seconds.
            cores = sorted(os.sched_getaffinity(0))
            os.sched_setaffinity(0, [cores[number % len(cores)]])
        call(parser, text[number * size : (number + 1) * size])

    if int(threads) == 1:
        call(parser, text)
    else:
        with ThreadPoolExecutor(int(threads)) as pool:
            list(pool.map(work, range(int(threads))))
    print(peak_bytes(), file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
