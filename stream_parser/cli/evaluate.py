"""`evaluate`: score this parser, or another's output, against gold trees or cases."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from math import inf
from typing import TYPE_CHECKING

from stream_parser.cli import options
from stream_parser.cli.output import open_output
from stream_parser.errors import InputError, UsageError
from stream_parser.evaluation import fact_systems, floors, systems
from stream_parser.evaluation.case_report import case_json_report, case_text_report
from stream_parser.evaluation.fact_report import fact_json_report, fact_text_report
from stream_parser.evaluation.fact_scoring import FactScore, judge
from stream_parser.evaluation.gold import GoldSet, bundled_gold, read_gold
from stream_parser.evaluation.json_report import json_report
from stream_parser.evaluation.misses import Miss, describe_misses
from stream_parser.evaluation.results import gather, gather_cases
from stream_parser.evaluation.scoring import Score
from stream_parser.evaluation.stretches import STRETCH_WORDS, Stretch
from stream_parser.evaluation.text_report import text_report
from stream_parser.formats.readers import INPUTS

if TYPE_CHECKING:  # The page needs the engine, which scoring a file does not.
    from stream_parser.evaluation.traced import SystemTrees

DEFAULT_LANG = "fr"
DEFAULT_INPUT = "lines"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "gold",
        nargs="*",
        metavar="GOLD",
        help="CoNLL-U files, or JSON Lines files of cases, which are pooled "
        "(default: the bundled, model-labelled set)",
    )
    parser.add_argument(
        "--lang",
        metavar="LANG",
        help="a language code, or the path of a language pack "
        f"(default: the language that a case of facts names, or else {DEFAULT_LANG})",
    )
    parser.add_argument(
        "--input",
        choices=list(INPUTS),
        help="give the parser running text, one sentence a line, or the gold tokens "
        f"(default: {DEFAULT_INPUT}; cases of facts are always running text)",
    )
    options.add_encoding(parser)
    parser.add_argument(
        "--system",
        action="append",
        metavar="FILE",
        help="score this CoNLL-U instead of parsing; one for all the gold files, or one for each",
    )
    parser.add_argument("--json", action="store_true", help="write JSON instead of tables")
    parser.add_argument(
        "--errors", action="store_true", help="list each subject-verb miss, or each failed fact"
    )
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
    if any(gold.facts for gold in golds):
        _check_call_on_facts(arguments, golds)
        floors.check_names(wanted, floors.FACT_NAMES)
        report, figures = _on_facts(arguments, golds)
    else:
        arguments.lang = DEFAULT_LANG if arguments.lang is None else arguments.lang
        arguments.input = arguments.input or DEFAULT_INPUT
        if any(gold.cases for gold in golds):
            _check_call_on_cases(arguments, golds)
            floors.check_names(wanted, floors.SUBJECT_NAMES)
            report, figures = _on_cases(arguments, golds)
        else:
            floors.check_names(wanted, floors.TREE_NAMES)
            report, figures = _on_trees(arguments, golds or [bundled_gold(arguments.lang)])
    missed = floors.shortfalls(figures, wanted)
    try:
        with open_output(None, []) as write:
            write(report.encode())
    finally:
        if missed:  # Also after a closed pipe, which would otherwise end with status 0.
            raise InputError("; ".join(missed))
    return 0


def _on_trees(arguments: Namespace, golds: list[GoldSet]) -> tuple[str, dict[str, float]]:
    stretches, name, kind = _system(arguments, golds, STRETCH_WORDS)
    if arguments.format == "html":
        from stream_parser.evaluation.html_report import entries_of, html_report

        trees, entries = _trees(arguments), list[str]()

        def note_entries(score: Score, stretch: Stretch) -> None:
            entries.extend(entries_of(score, stretch, trees))

        results = gather(golds, stretches, name, kind, note_entries)
        return html_report(entries, trees), results.pooled.figures()
    misses: list[Miss] = []

    def note_misses(score: Score, _: Stretch) -> None:
        misses.extend(describe_misses(score) if arguments.errors else ())

    results = gather(golds, stretches, name, kind, note_misses)
    report = json_report if arguments.json else text_report
    return report(results, misses if arguments.errors else None), results.pooled.figures()


def _on_cases(arguments: Namespace, golds: list[GoldSet]) -> tuple[str, dict[str, float]]:
    stretches, name, kind = _system(arguments, golds, inf)
    wholes = list(stretches)
    results = gather_cases(golds, wholes, name, kind)
    if arguments.format == "html":
        from stream_parser.evaluation.html_report import case_html_report

        return case_html_report(results, wholes, _trees(arguments)), results.pooled.figures()
    report = case_json_report if arguments.json else case_text_report
    return report(results, errors=arguments.errors), results.pooled.figures()


def _on_facts(arguments: Namespace, golds: list[GoldSet]) -> tuple[str, dict[str, float]]:
    given = [case for gold in golds for case in gold.facts]
    lang = arguments.lang
    cases = given if lang is None else fact_systems.in_language_of(given, lang)
    if arguments.system:
        name = ", ".join(arguments.system)
        parses = fact_systems.from_files(cases, arguments.system, arguments.encoding)
    else:
        name = "stream-parser" if lang is None else f"stream-parser --lang {lang}"
        parses = fact_systems.parsed(cases, lang, DEFAULT_LANG)
    score = FactScore(name, list(map(judge, cases, parses)), len(given) - len(cases))
    report = fact_json_report if arguments.json else fact_text_report
    return report(score, errors=arguments.errors), score.figures()


def _trees(arguments: Namespace) -> "SystemTrees":
    from stream_parser.evaluation.traced import SystemTrees, TracedTrees

    return SystemTrees() if arguments.system else TracedTrees(arguments.lang, arguments.input)


def _check_call_on_cases(arguments: Namespace, golds: list[GoldSet]) -> None:
    if not all(gold.cases for gold in golds):
        raise UsageError("CoNLL-U and JSON Lines gold files cannot be pooled; score them apart")
    if arguments.input == "conllu" and not arguments.system:
        raise UsageError("--input conllu needs gold tokens, and JSON Lines files have none")


def _check_call_on_facts(arguments: Namespace, golds: list[GoldSet]) -> None:
    if not all(gold.facts for gold in golds):
        raise UsageError("cases of facts cannot be pooled with other gold files; score them apart")
    if arguments.input not in (None, "text") and not arguments.system:
        raise UsageError("cases of facts are parsed as running text; leave out --input")
    if arguments.format == "html":
        raise UsageError("--format html shows subject-verb misses, and cases of facts have none")


def _system(
    arguments: Namespace, golds: list[GoldSet], words: float
) -> tuple[Iterator[Stretch], str, str | None]:
    """The sentences to score, the name of their parser, and the input that it was given."""
    if arguments.system:
        stretches = systems.from_files(golds, arguments.system, arguments.encoding, words)
        return stretches, ", ".join(arguments.system), None
    stretches = systems.parsed(golds, arguments.lang, arguments.input, words)
    return stretches, f"stream-parser --lang {arguments.lang}", arguments.input
