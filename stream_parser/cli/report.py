"""`report`: parse files, or standard input, and sum up what was found."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import ExitStack

from stream_parser.api.languages import AUTO
from stream_parser.cli import options, reading
from stream_parser.cli.output import STANDARD_STREAM, Write, open_output
from stream_parser.errors import UsageError
from stream_parser.formats.table_printer import Table, encoded, render
from stream_parser.packs.user_lexicon.file import lexicon_lines
from stream_parser.reports.lexicon import LexiconFinder, lexicon_table, settled_rows
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.patterns import PatternsFinder, patterns_table
from stream_parser.reports.problems import ProblemsFinder, problems_table
from stream_parser.reports.relations import RelationsFinder, relations_table
from stream_parser.reports.spooling import Tally
from stream_parser.reports.stats import StatsFinder, stats_table
from stream_parser.reports.terms import TermsFinder, terms_table
from stream_parser.reports.triples import TriplesFinder, triples_table

KINDS = {
    "triples": "subject, verb and object, with passives and negation marked",
    "terms": "index terms from nouns and their complements",
    "lexicon": "lemmas by category, with counts and how each was deduced",
    "relations": "lemmatised links by type, with counts",
    "problems": "uncertain links, unattached phrases, missing subjects and failed agreement",
    "stats": "sizes, speed, categories, ways of deduction and blocks",
    "patterns": "centres and blocks by frequency",
}
# The lexicon has options of its own.
PLAIN_REPORTS: dict[str, tuple[type[Finder], Callable[[Batches], Table]]] = {
    "triples": (TriplesFinder, triples_table),
    "terms": (TermsFinder, terms_table),
    "relations": (RelationsFinder, relations_table),
    "problems": (ProblemsFinder, problems_table),
    "stats": (StatsFinder, stats_table),
    "patterns": (PatternsFinder, patterns_table),
}


def add_arguments(parser: ArgumentParser) -> None:
    kinds = parser.add_subparsers(title="kinds", metavar="KIND", dest="kind", required=True)
    for name, summary in KINDS.items():
        command = kinds.add_parser(name, help=summary, description=summary)
        options.add_inputs(command)
        options.add_table_format(command)
        options.add_jobs(command)
        command.set_defaults(save=None)
        if name == "lexicon":
            command.add_argument("--reverse", action="store_true", help="sort from the last letter")
            command.add_argument("--save", metavar="FILE", help="also write a file for --lexicon")


def run(arguments: Namespace) -> int:
    _check_save(arguments)
    inputs = reading.protected(arguments)
    with ExitStack() as stack:
        write = stack.enter_context(open_output(arguments.output, inputs))
        save = arguments.save and stack.enter_context(open_output(arguments.save, inputs))
        table = _table(arguments, save)
        try:
            for data in render([table], arguments.format):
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
        if arguments.lang == AUTO:
            raise UsageError("a saved lexicon is in one language: name it with --lang")


def _table(arguments: Namespace, save: Write | None) -> Table:
    if arguments.kind in PLAIN_REPORTS:
        finder, table = PLAIN_REPORTS[arguments.kind]
        return table(reading.results(arguments, finder))
    settled, batches = Tally(), reading.results(arguments, LexiconFinder)
    lexicon = lexicon_table(batches, arguments.reverse, settled if save else None)
    if save:
        for data in encoded(lexicon_lines(settled_rows(settled))):
            save(data)
    return lexicon
