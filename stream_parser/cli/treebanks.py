"""`treebanks`: get the pinned data, and write out its measuring sets."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.cli.options import add_actions, add_treebanks
from stream_parser.cli.output import say
from stream_parser.files import write_whole
from stream_parser.training.data.fetch import GITHUB, fetch, fetch_bases
from stream_parser.training.data.treebanks import measuring_sets


def add_arguments(parser: ArgumentParser) -> None:
    commands = add_actions(
        parser,
        ("fetch", "download the treebanks and the bases of words", _fetch),
        ("split", "write the measuring sets as CoNLL-U files", _split),
    )
    for command in commands.values():
        command.add_argument("--lang", default="fr", help="a language code (default: %(default)s)")
    _add_fetch(commands["fetch"])
    _add_split(commands["split"])


def run(arguments: Namespace) -> int:
    arguments.run_action(arguments)
    return 0


def _add_fetch(parser: ArgumentParser) -> None:
    add_treebanks(parser, "--to")
    parser.add_argument(
        "--bases-only",
        action="store_true",
        help="get only the bases of forms and frequencies, which come through pip or apt",
    )
    parser.add_argument(
        "--mirror",
        default=GITHUB,
        metavar="URL",
        help="a server that has URL/OWNER/REPOSITORY/COMMIT/FILE (default: %(default)s)",
    )


def _add_split(parser: ArgumentParser) -> None:
    add_treebanks(parser, "--from")
    parser.add_argument("--to", type=Path, required=True, metavar="DIR", help="where to write")


def _fetch(arguments: Namespace) -> None:
    lang, folder = arguments.lang, arguments.source
    if arguments.bases_only:
        what, paths = "bases", fetch_bases(lang, folder)
    else:
        what, paths = "data", fetch(lang, folder, arguments.mirror)
    for path in paths:
        say(f"fetched {path}")
    say(f"{folder} holds the pinned {what} for {lang}")


def _split(arguments: Namespace) -> None:
    for name, sentences in measuring_sets(arguments.lang, arguments.source).items():
        path = arguments.to / f"{name}.conllu"
        write_whole(path, "".join(sentence.serialize() for sentence in sentences).encode())
        say(f"wrote {path}: {len(sentences)} sentences")
