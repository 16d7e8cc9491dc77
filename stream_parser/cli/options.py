"""Options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from stream_parser.errors import UsageError

if TYPE_CHECKING:
    from stream_parser.packs.pack import Pack


def add_actions(
    parser: ArgumentParser, *actions: tuple[str, str, Callable[..., object]]
) -> dict[str, ArgumentParser]:
    """A parser for each name and summary; its function becomes `run_action`."""
    choices = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    commands = {}
    for name, summary, action in actions:
        commands[name] = choices.add_parser(name, help=summary, description=summary)
        commands[name].set_defaults(run_action=action)
    return commands


def positive(value: str) -> int:
    if not value.isdecimal() or int(value) < 1:
        raise ArgumentTypeError(f"{value!r} is not a whole number above 0")
    return int(value)


def count(value: str) -> int:
    if not value.isdecimal():
        raise ArgumentTypeError(f"{value!r} is not a whole number")
    return int(value)


def require_extra(extra: str, *modules: str) -> None:
    from importlib.util import find_spec

    if missing := [module for module in modules if not find_spec(module)]:
        raise UsageError(
            f'this command needs {", ".join(missing)}: pip install "stream-parser[{extra}]"'
        )


def add_treebanks(parser: ArgumentParser, flag: str = "--from") -> None:
    from stream_parser.training.data.treebanks import default_folder

    parser.add_argument(
        flag,
        dest="source",
        type=Path,
        default=default_folder(),
        metavar="DIR",
        help="the folder of the pinned treebanks (default: %(default)s)",
    )


def add_lang(parser: ArgumentParser, may_be_auto: bool = False) -> None:
    from stream_parser.api.languages import AUTO, DEFAULT
    from stream_parser.packs.loading import bundled

    codes = [*bundled(), *[f"{AUTO} to choose for each document"] * may_be_auto]
    parser.add_argument(
        "--lang",
        default=DEFAULT,
        metavar="LANG",
        help=f"{', '.join(codes)}, or the path of a language pack (default: %(default)s)",
    )


def add_lexicon(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lexicon",
        metavar="FILE",
        help="words saved by `report lexicon --save`, or words of your own",
    )


def chosen_pack(arguments: Namespace) -> "Pack":
    """The pack of `--lang`, with the words of `--lexicon`."""
    from stream_parser.api.languages import pack_with_lexicon

    return pack_with_lexicon(arguments.lang, arguments.lexicon)


def inputs(arguments: Namespace, sources: list[str]) -> list[str]:
    """The files that no output may overwrite."""
    return sources if arguments.lexicon is None else [*sources, arguments.lexicon]


def add_files(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="a file, plain or compressed; none, or -, is standard input",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


def add_inputs(parser: ArgumentParser) -> None:
    """All that `cli.reading` needs."""
    add_files(parser)
    add_reading(parser)
    parser.set_defaults(jobs=1)


def add_reading(parser: ArgumentParser) -> None:
    from stream_parser.formats.readers import FILE_INPUTS

    add_lang(parser, may_be_auto=True)
    add_lexicon(parser)
    add = parser.add_argument
    add(
        "--input",
        choices=FILE_INPUTS,
        metavar="KIND",
        help="text (running text), lines (one sentence a line), conllu, jsonl (or a JSON array), "
        "csv, html, markdown or subtitles (default: told by a file's name or start, or else text)",
    )
    add("--text-field", metavar="NAME", help="the field or column of the text (default: text)")
    add("--id-field", default="id", metavar="NAME", help="that of a record's id (default: id)")
    add_encoding(parser)


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--jobs",
        type=positive,
        default=1,
        metavar="N",
        help="work in N processes, with the same output (default: %(default)s)",
    )


def add_table_format(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=["table", "tsv", "json"],
        default="table",
        help="the format of the output (default: %(default)s)",
    )


def add_input(parser: ArgumentParser, default: str = "text") -> None:
    from stream_parser.formats.readers import INPUTS  # Not every command needs the engine.

    parser.add_argument(
        "--input",
        choices=list(INPUTS),
        default=default,
        help="running text, one sentence a line, or CoNLL-U whose sentences, tokens and "
        "comments are kept (default: %(default)s)",
    )


def add_encoding(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--encoding",
        metavar="CODEC",
        help="the encoding of the input, any Python codec (default: detected)",
    )
