"""`report`: parse files, or standard input, and sum up what was found."""

import os
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack

from stream_parser.cli import options
from stream_parser.cli.output import STANDARD_STREAM, open_output
from stream_parser.errors import UsageError
from stream_parser.formats.table_printer import encoded, render
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import lexicon_lines
from stream_parser.reports.lexicon import LexiconReport, SettledForms
from stream_parser.reports.observations import Observer, Report
from stream_parser.reports.patterns import PatternsReport
from stream_parser.reports.problems import ProblemsReport
from stream_parser.reports.relations import RelationsReport
from stream_parser.reports.stats import StatsReport
from stream_parser.reports.terms import TermsReport
from stream_parser.text.decoder import check_encoding
from stream_parser.text.sources import STANDARD_INPUT, read_text, source_name

KINDS = {
    "lexicon": "lemmas by category, with counts and how each was deduced",
    "relations": "lemmatised links by type, with counts",
    "problems": "uncertain links, unattached phrases, missing subjects and failed agreement",
    "stats": "sizes, speed, categories, ways of deduction and blocks",
    "patterns": "centres and blocks by frequency",
    "terms": "index terms from nouns and their complements",
}


def add_arguments(parser: ArgumentParser) -> None:
    kinds = parser.add_subparsers(title="kinds", metavar="KIND", dest="kind", required=True)
    for name, summary in KINDS.items():
        command = kinds.add_parser(name, help=summary, description=summary)
        options.add_files(command)
        options.add_lang(command)
        options.add_lexicon(command)
        options.add_input(command)
        options.add_table_format(command)
        options.add_encoding(command)
        command.set_defaults(save=None)
        if name == "lexicon":
            command.add_argument("--reverse", action="store_true", help="sort from the last letter")
            command.add_argument("--save", metavar="FILE", help="also write a file for --lexicon")


def run(arguments: Namespace) -> int:
    check_encoding(arguments.encoding)
    _check_save(arguments)
    sources = arguments.files or [STANDARD_INPUT]
    inputs = options.inputs(arguments, sources)
    pack = options.chosen_pack(arguments)
    observer, settled = Observer(pack, arguments.input), SettledForms(pack.names)
    with ExitStack() as stack:
        write = stack.enter_context(open_output(arguments.output, inputs))
        save = arguments.save and stack.enter_context(open_output(arguments.save, inputs))
        report = _report(arguments, pack)
        for source in sources:
            pieces = read_text(source, arguments.encoding)
            for seen in observer.observe(source_name(source), pieces):
                report.add(seen)
                if save:
                    settled.add(seen)
        if save:
            for data in encoded(lexicon_lines(settled.rows())):
                save(data)
        try:
            for data in render([report.table()], arguments.format):
                write(data)
        except BrokenPipeError:
            stack.close()  # The lexicon is whole, so `| head` must not take it away.
            raise
    return 0


def _check_save(arguments: Namespace) -> None:
    if arguments.save is not None:
        paths = (arguments.save, arguments.output or STANDARD_STREAM)
        if not arguments.save or len(set(map(os.path.realpath, paths))) == 1:
            raise UsageError("--save needs a file of its own, apart from the report")


def _report(arguments: Namespace, pack: Pack) -> Report:
    if arguments.kind == "lexicon":
        return LexiconReport(arguments.reverse)
    if arguments.kind == "problems":
        return ProblemsReport(pack)
    plain: dict[str, type[Report]] = {
        "relations": RelationsReport,
        "stats": StatsReport,
        "patterns": PatternsReport,
        "terms": TermsReport,
    }
    return plain[arguments.kind]()
