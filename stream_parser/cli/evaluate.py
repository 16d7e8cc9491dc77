"""`evaluate`: score this parser, or another's output, against gold trees."""

import sys
from argparse import ArgumentParser, Namespace

from stream_parser.cli import options
from stream_parser.errors import InputError
from stream_parser.evaluation import floors, systems
from stream_parser.evaluation.gold import bundled_gold, read_gold
from stream_parser.evaluation.json_report import json_report
from stream_parser.evaluation.results import Results, gather
from stream_parser.evaluation.text_report import text_report


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "gold",
        nargs="*",
        metavar="GOLD",
        help="CoNLL-U files, which are pooled (default: the bundled, model-labelled set)",
    )
    options.add_lang(parser)
    options.add_input(parser, default="lines")
    options.add_encoding(parser)
    parser.add_argument(
        "--system",
        action="append",
        metavar="FILE",
        help="score this CoNLL-U instead of parsing; one for all the gold files, or one for each",
    )
    parser.add_argument("--json", action="store_true", help="write JSON instead of tables")
    parser.add_argument("--errors", action="store_true", help="list each subject-verb miss")
    parser.add_argument(
        "--at-least",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help=f"exit with 1 if a pooled percentage is lower; repeatable: {', '.join(floors.NAMES)}",
    )


def run(arguments: Namespace) -> int:
    wanted = [floors.parse_floor(text) for text in arguments.at_least]
    results = _results(arguments)
    report = json_report if arguments.json else text_report
    missed = floors.shortfalls(results.pooled, wanted)
    try:
        # Bytes, so that the output is UTF-8 in any locale.
        sys.stdout.buffer.write(report(results, errors=arguments.errors).encode())
        sys.stdout.buffer.flush()
    finally:
        if missed:  # Also after a closed pipe, which would otherwise end with status 0.
            raise InputError("; ".join(missed))
    return 0


def _results(arguments: Namespace) -> Results:
    golds = [read_gold(path, arguments.encoding) for path in arguments.gold]
    golds = golds or [bundled_gold(arguments.lang)]
    if arguments.system:
        pairs = systems.from_files(golds, arguments.system, arguments.encoding)
        return gather(pairs, ", ".join(arguments.system), None)
    parses = systems.parsed(golds, arguments.lang, arguments.input)
    return gather(parses, f"stream-parser --lang {arguments.lang}", arguments.input)
