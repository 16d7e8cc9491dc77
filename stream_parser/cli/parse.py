"""`stream-parser parse`: parse files, or standard input, as they are read."""

import gc
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from stream_parser.api.pipeline import Pipeline, settled_on_fault
from stream_parser.cli import options
from stream_parser.cli.output import Write, open_output
from stream_parser.errors import InputError
from stream_parser.text.decoder import check_encoding
from stream_parser.text.sources import STANDARD_INPUT, read_text, source_name

# New objects between two collections. The word cache has no cycle, and is slow to search for one.
COLLECTION_THRESHOLD = 200_000


def add_arguments(parser: ArgumentParser) -> None:
    options.add_files(parser)
    options.add_lang(parser)
    options.add_lexicon(parser)
    options.add_input(parser)
    options.add_format(parser)
    options.add_encoding(parser)
    parser.add_argument(
        "--jobs",
        type=options.positive,
        default=1,
        metavar="N",
        help="parse in N processes, with the same output (default: %(default)s)",
    )


def run(arguments: Namespace) -> int:
    check_encoding(arguments.encoding)
    gc.set_threshold(COLLECTION_THRESHOLD)
    sources = arguments.files or [STANDARD_INPUT]
    pack = options.chosen_pack(arguments)
    pipeline = Pipeline(pack, input=arguments.input, format=arguments.format)
    with open_output(arguments.output, options.inputs(arguments, sources)) as write:
        if arguments.jobs > 1:
            from stream_parser.corpus.parallel.jobs import parse_in_jobs
            from stream_parser.corpus.parallel.reader import Reading

            reading = Reading(sources, arguments.encoding, arguments.input, arguments.format)
            parse_in_jobs(pack, pipeline, reading, arguments.jobs, write)
            return 0
        for source in sources:
            pieces = read_text(source, arguments.encoding)
            if arguments.input == "text":
                pieces = settled_on_fault(pieces)
            _parse_source(pipeline, source_name(source), pieces, write)
        write(pipeline.finish())
    return 0


def _parse_source(pipeline: Pipeline, name: str, pieces: Iterator[str], write: Write) -> None:
    try:
        pipeline.begin(name)
        for piece in pieces:
            pipeline.feed(piece)
            write(pipeline.drain())
        pipeline.end()
    except InputError:
        write(pipeline.finish())
        raise
    write(pipeline.drain())
