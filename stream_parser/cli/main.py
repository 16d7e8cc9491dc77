"""The `stream-parser` command: choose a subcommand and turn its errors into exit statuses."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from stream_parser.errors import StreamParserError, UsageError

PROGRAM = "stream-parser"
# Each is a module of this package with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "parse": "parse files, or standard input",
    "corpus": "parse a folder of files, resumably, on this machine or a Dask cluster",
    "evaluate": "score this parser, or another's output, against gold trees",
    "bench": "measure speed, start-up time and memory on this machine",
    "explain": "show the rules, memories and scores behind the parse of a text",
    "report": "list a text's lexicon, relations, problems, statistics, patterns or terms",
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


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        if sys.stdout is not None:
            sys.stdout.flush()
    except BrokenPipeError:
        _drop_unwritten_output()
        return 0
    except KeyboardInterrupt as error:
        _report(*getattr(error, "__notes__", ()))
        return INTERRUPTED
    except StreamParserError as error:
        _report(str(error), *getattr(error, "__notes__", ()))
        _drop_unwritten_output()
        return WRONG_CALL if isinstance(error, UsageError) else BAD_DATA
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _report(f"{place}{error.strerror or error}")
        _drop_unwritten_output()
        return BAD_DATA
    return status


def _run(words: list[str]) -> int:
    called = next((word for word in words if not word.startswith("-")), None)
    try:
        arguments = _argument_parser(called).parse_args(words)
    except SystemExit as stop:  # argparse has printed the help or the fault.
        return int(stop.code or 0)
    return int(arguments.run_command(arguments))


def _argument_parser(called: str | None) -> argparse.ArgumentParser:
    """Only the command called is imported, to keep the start quick."""
    parser = argparse.ArgumentParser(prog=PROGRAM, description="A streaming dependency parser.")
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(name, help=summary, description=description)
        if name == called:
            module = import_module(f"stream_parser.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run_command=module.run)
    return parser


def _report(*messages: str) -> None:
    if sys.stderr is not None:
        for message in messages:
            print(f"{PROGRAM}: {message}", file=sys.stderr)


def _drop_unwritten_output() -> None:
    """Python flushes standard output at exit, and would complain of the same fault again."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
