"""`stream-parser view`: the trees of CoNLL-U files, as a search that every sentence meets."""

from argparse import ArgumentParser, Namespace

from stream_parser.cli import options, search
from stream_parser.matching.matcher import DEFAULT_STEPS


def add_arguments(parser: ArgumentParser) -> None:
    options.add_files(parser)
    options.add_encoding(parser)
    search.add_format(parser, ["tree", "html"])
    parser.set_defaults(input="conllu", lang="fr", lexicon=None, text_field=None, id_field="id")
    parser.set_defaults(request="pattern {}", count=False, count_by=None, context=0)
    parser.set_defaults(max_steps=DEFAULT_STEPS, jobs=1)


def run(arguments: Namespace) -> int:
    return search.run(arguments)
