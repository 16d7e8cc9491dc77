"""`stream-parser parse`: parse files, or standard input, as they are read."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.cli import options, reading
from stream_parser.cli.output import open_output, say, wants_colour
from stream_parser.formats.writers import FORMATS, open_writer

DEFAULT_FORMAT = "conllu"
# The format that the name of an output leads one to expect.
EXPECTED = {
    ".html": "html",
    ".htm": "html",
    ".jsonl": "jsonl",
    ".json": "jsonl",
    ".tsv": "relations",
}


def add_arguments(parser: ArgumentParser) -> None:
    options.add_inputs(parser)
    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        help=f"the format of the output (default: {DEFAULT_FORMAT})",
    )
    options.add_jobs(parser)


def run(arguments: Namespace) -> int:
    format = arguments.format or DEFAULT_FORMAT
    colour, is_styled = wants_colour(arguments.output), FORMATS[format].is_styled
    with open_output(arguments.output, reading.protected(arguments), is_styled) as write:
        if not arguments.format:
            _hint_at_format(arguments.output or "")
        reading.write_all(
            arguments,
            lambda pack: open_writer(pack, format, colour),
            write,
            unique_ids=format.startswith(DEFAULT_FORMAT),
            is_compact=FORMATS[format].is_compact,
        )
    return 0


def _hint_at_format(output: str) -> None:
    if expected := EXPECTED.get(Path(output).suffix.lower()):
        say(f"warning: {output} gets CoNLL-U, despite its name; did you mean --format {expected}?")
