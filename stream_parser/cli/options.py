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


def add_lang(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lang",
        default="fr",
        metavar="LANG",
        help="a language code, or the path of a language pack (default: %(default)s)",
    )


def add_lexicon(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lexicon",
        metavar="FILE",
        help="words saved by `report lexicon --save`, or words of your own",
    )


def chosen_pack(arguments: Namespace) -> "Pack":
    """The pack of `--lang`, with the words of `--lexicon`."""
    from stream_parser.packs.loading import load_pack

    pack = load_pack(arguments.lang)
    if arguments.lexicon is None:
        return pack
    from stream_parser.packs.user_lexicon.additions import with_lexicon
    from stream_parser.packs.user_lexicon.file import read_lexicon

    return with_lexicon(pack, read_lexicon(arguments.lexicon))


def inputs(arguments: Namespace, sources: list[str]) -> list[str]:
    """The files that no output may overwrite."""
    return sources if arguments.lexicon is None else [*sources, arguments.lexicon]


def add_files(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="plain or compressed text; none, or -, is standard input",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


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


def add_format(parser: ArgumentParser) -> None:
    from stream_parser.formats.writers import FORMATS

    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        default="conllu",
        help="the format of the output (default: %(default)s)",
    )
