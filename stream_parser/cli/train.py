"""`train`: rebuild a language pack from its sources, the treebanks and the base of forms."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.cli.options import add_lang
from stream_parser.packs.loading import find_pack, read_manifest
from stream_parser.training.bases import read_mlex
from stream_parser.training.build import PackBuilder
from stream_parser.training.treebanks import base_of_forms, default_folder, fitting_sentences


def add_arguments(parser: ArgumentParser) -> None:
    add_lang(parser)
    parser.add_argument(
        "--from",
        dest="source",
        type=Path,
        default=default_folder(),
        metavar="DIR",
        help="the folder of treebanks (default: where `treebanks fetch` puts them)",
    )
    parser.add_argument(
        "--forms", type=Path, metavar="FILE", help="the base of forms (default: the one in DIR)"
    )
    parser.add_argument(
        "-o",
        "--to",
        dest="target",
        type=Path,
        metavar="DIR",
        help="where to write the pack (default: over the pack that --lang names)",
    )


def run(arguments: Namespace) -> int:
    folder = find_pack(arguments.lang)
    language = read_manifest(folder)["language"]
    treebanks = fitting_sentences(language, arguments.source)
    forms = arguments.forms or base_of_forms(language, arguments.source)
    _progress("extracting verb roots and ending rules")
    builder = PackBuilder(folder, treebanks, read_mlex(forms))
    builder.fit(builder.prepare(), _progress)
    builder.save(arguments.target or folder)
    print(f"wrote the pack {arguments.target or folder}", file=sys.stderr)
    return 0


def _progress(message: str) -> None:
    if sys.stderr.isatty():
        print(message, file=sys.stderr)
