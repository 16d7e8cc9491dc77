"""The `stream-parser` command: choose a subcommand and turn its errors into exit statuses."""

import argparse
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import Any, NoReturn

from stream_parser.cli.output import say, warnings_said
from stream_parser.errors import StreamParserError, UsageError
from stream_parser.text.cells import defused

PROGRAM = "stream-parser"
# Each is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "parse": "parse files, or standard input",
    "search": "find a syntactic pattern in raw text, or in the trees of CoNLL-U files",
    "explain": "show the tree of a text, and why each link was made",
    "view": "draw the trees of CoNLL-U files, in a terminal or as a page",
    "report": "list a text's triples, terms, lexicon, relations, problems and more",
    "corpus": "parse a folder of files, resumably, on this machine or a Dask cluster",
    "evaluate": "score this parser, or another's output, against gold trees",
    "bench": "measure speed, start-up time and memory on this machine",
    "grammar": "check or compile the rules of a language pack",
    "treebanks": "get the pinned treebanks",
    "train": "adapt a language pack to your own trees, or rebuild it",
    "teacher": "fit a neural parser that labels raw text for `train`",
}
BAD_DATA = 1
WRONG_CALL = 2
INTERRUPTED = 130


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # Slow to import, so only on demand.

        print(PROGRAM, version(PROGRAM))
        parser.exit()


class _Parser(argparse.ArgumentParser):
    """argparse gives this class to every command and action below it."""

    def __init__(self, **options: Any) -> None:
        # To learn the terminal's width argparse imports much, so that waits until it prints.
        super().__init__(formatter_class=partial(argparse.HelpFormatter, width=80), **options)

    def format_usage(self) -> str:
        self.formatter_class = argparse.HelpFormatter
        return super().format_usage()

    def format_help(self) -> str:
        from stream_parser.cli.examples import epilogue

        self.formatter_class = argparse.HelpFormatter
        return super().format_help() + epilogue(self.prog.removeprefix(PROGRAM).strip())

    def error(self, message: str) -> NoReturn:
        super().error(defused(message))

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> tuple[Any, list[str]]:
        """Files may follow options, as in `search REQUEST --count FILE`."""
        arguments, others = super().parse_known_args(args, namespace)
        files = next((each for each in self._actions if each.dest == "files"), None)
        flags, rest = others, []
        if "--" in others:
            flags, rest = others[: others.index("--")], others[others.index("--") + 1 :]
        if not files or not others or any(word.startswith("-") and word != "-" for word in flags):
            return arguments, others
        arguments.files = [*arguments.files, *(self._get_value(files, w) for w in flags + rest)]
        return arguments, []


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    try:
        with warnings_said():
            status = _run(list(sys.argv[1:] if argv is None else argv))
        if sys.stdout is not None:
            sys.stdout.flush()
        return status
    except BrokenPipeError:
        _drop_unwritten_output()
        return 0
    except (KeyboardInterrupt, StreamParserError, OSError, MemoryError) as error:
        status, messages = _outcome(error)
        messages += getattr(error, "__notes__", ())
    # Out of the handler, so that the frames which used up the memory are freed.
    for message in messages:
        say(message)
    _drop_unwritten_output()
    return status


def _outcome(error: BaseException) -> tuple[int, list[str]]:
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED, []
    if isinstance(error, MemoryError):
        return BAD_DATA, ["out of memory; the output is incomplete"]
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return BAD_DATA, [f"{place}{error.strerror or error}"]
    return WRONG_CALL if isinstance(error, UsageError) else BAD_DATA, [str(error)]


def _run(words: list[str]) -> int:
    called = next((word for word in words if not word.startswith("-")), None)
    parser = _argument_parser(called, is_alone=called in COMMANDS and called == words[0])
    if not words:
        parser.print_help(sys.stderr)
        return WRONG_CALL
    try:
        arguments = parser.parse_args(words)
    except SystemExit as stop:  # argparse has printed the help or the fault.
        return int(stop.code or 0)
    return int(arguments.run_command(arguments))


def _argument_parser(called: str | None, is_alone: bool = False) -> argparse.ArgumentParser:
    """For a quick start, only the command called is imported; if `is_alone`, no other is listed."""
    parser = _Parser(prog=PROGRAM, description="A streaming dependency parser for raw text.")
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", prog=PROGRAM, required=True
    )
    for name, summary in COMMANDS.items():
        if is_alone and name != called:
            continue
        description = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(name, help=summary, description=description)
        if name == called:
            module = import_module(f"stream_parser.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run_command=module.run)
    return parser


def _drop_unwritten_output() -> None:
    """Python flushes standard output at exit, and would complain of the same fault again."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
