"""`evaluate`: score this parser, or another's output, against gold trees or cases."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from stream_parser.cli import options
from stream_parser.errors import InputError, UsageError
from stream_parser.evaluation import floors, systems
from stream_parser.evaluation.case_report import case_json_report, case_text_report
from stream_parser.evaluation.gold import GoldSet, bundled_gold, read_gold
from stream_parser.evaluation.json_report import json_report
from stream_parser.evaluation.results import gather, gather_cases
from stream_parser.evaluation.text_report import text_report

if TYPE_CHECKING:  # The page needs the engine, which scoring a file does not.
    from stream_parser.evaluation.traced import SystemTrees


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "gold",
        nargs="*",
        metavar="GOLD",
        help="CoNLL-U files, or JSON Lines files of subject-verb pairs, which are pooled "
        "(default: the bundled, model-labelled set)",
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
        "--format",
        choices=["text", "html"],
        default="text",
        help="with --errors, html is a page of the misses, with both trees (default: %(default)s)",
    )
    parser.add_argument(
        "--at-least",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help=f"exit with 1 if a pooled percentage is lower; repeatable: {', '.join(floors.NAMES)}",
    )


def run(arguments: Namespace) -> int:
    if arguments.format == "html" and (arguments.json or not arguments.errors):
        raise UsageError("--format html shows the misses: give it with --errors and without --json")
    wanted = [floors.parse_floor(text) for text in arguments.at_least]
    golds = [read_gold(path, arguments.encoding) for path in arguments.gold]
    golds = golds or [bundled_gold(arguments.lang)]
    if any(gold.cases for gold in golds):
        _check_call_on_cases(arguments, golds, [name for name, _ in wanted])
        report, figures = _on_cases(arguments, golds)
    else:
        report, figures = _on_trees(arguments, golds)
    missed = floors.shortfalls(figures, wanted)
    try:
        # Bytes, so that the output is UTF-8 in any locale.
        sys.stdout.buffer.write(report.encode())
        sys.stdout.buffer.flush()
    finally:
        if missed:  # Also after a closed pipe, which would otherwise end with status 0.
            raise InputError("; ".join(missed))
    return 0


def _on_trees(arguments: Namespace, golds: list[GoldSet]) -> tuple[str, dict[str, float]]:
    pairs, name, kind = _system(arguments, golds)
    results = gather(pairs, name, kind)
    if arguments.format == "html":
        from stream_parser.evaluation.html_report import html_report

        return html_report(results, pairs, _trees(arguments)), results.pooled.figures()
    report = json_report if arguments.json else text_report
    return report(results, errors=arguments.errors), results.pooled.figures()


def _on_cases(arguments: Namespace, golds: list[GoldSet]) -> tuple[str, dict[str, float]]:
    pairs, name, kind = _system(arguments, golds)
    results = gather_cases(pairs, name, kind)
    if arguments.format == "html":
        from stream_parser.evaluation.html_report import case_html_report

        return case_html_report(results, pairs, _trees(arguments)), results.pooled.figures()
    report = case_json_report if arguments.json else case_text_report
    return report(results, errors=arguments.errors), results.pooled.figures()


def _trees(arguments: Namespace) -> "SystemTrees":
    from stream_parser.evaluation.traced import SystemTrees, TracedTrees

    return SystemTrees() if arguments.system else TracedTrees(arguments.lang, arguments.input)


def _check_call_on_cases(arguments: Namespace, golds: list[GoldSet], names: list[str]) -> None:
    if not all(gold.cases for gold in golds):
        raise UsageError("CoNLL-U and JSON Lines gold files cannot be pooled; score them apart")
    if arguments.input == "conllu" and not arguments.system:
        raise UsageError("--input conllu needs gold tokens, and JSON Lines files have none")
    for name in names:
        if name not in floors.SUBJECT_NAMES:
            choices = ", ".join(floors.SUBJECT_NAMES)
            raise UsageError(f"--at-least: {name} needs gold trees; choose {choices}")


def _system(
    arguments: Namespace, golds: list[GoldSet]
) -> tuple[list[systems.Pair], str, str | None]:
    """The sentences to score, the name of their parser, and the input that it was given."""
    if arguments.system:
        pairs = systems.from_files(golds, arguments.system, arguments.encoding)
        return pairs, ", ".join(arguments.system), None
    parses = list(systems.parsed(golds, arguments.lang, arguments.input))
    return parses, f"stream-parser --lang {arguments.lang}", arguments.input
