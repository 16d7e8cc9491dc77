"""`grammar`: check or compile the rules of a language pack."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.cli.options import add_lang
from stream_parser.errors import GrammarError, PackError
from stream_parser.grammar.examples import failed_examples
from stream_parser.packs import loading


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    for name, summary, action in (
        ("check", "compile the rules and run their examples; write nothing", _check),
        ("compile", "store the compiled rules in the pack, so that it loads at once", _compile),
    ):
        command = actions.add_parser(name, help=summary, description=summary)
        add_lang(command)
        command.set_defaults(run_action=action)


def run(arguments: Namespace) -> int:
    arguments.run_action(loading.find_pack(arguments.lang))
    return 0


def _check(folder: Path) -> None:
    pack = loading.load_pack(folder)  # It compiles the rules unless grammar.bin matches them.
    faults = list(failed_examples(pack))
    examples = sum(map(len, pack.grammar.facts["examples"]))
    for fault in faults:
        print(fault)
    if faults:
        raise GrammarError(f"{len(faults)} of {examples} examples failed")
    print(f"{len(pack.names.rules)} rules, {examples} examples, no fault")


def _compile(folder: Path) -> None:
    loading.read_manifest(folder)
    path = folder / loading.COMPILED_GRAMMAR
    try:
        loading.store_grammar(folder)
    except OSError as error:
        raise PackError(f"{path}: cannot write it: {error.strerror}") from None
    print(f"wrote {path}", file=sys.stderr)
