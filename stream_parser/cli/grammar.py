"""`grammar`: copy, check, compile or measure the rules of a language pack."""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.authoring.examples import failed_examples
from stream_parser.cli import options
from stream_parser.cli.output import open_output, say
from stream_parser.errors import GrammarError, PackError, UsageError
from stream_parser.packs import loading
from stream_parser.packs.includes import copy_shared_rules
from stream_parser.packs.manifest import read_manifest
from stream_parser.text.cells import defused


def add_arguments(parser: ArgumentParser) -> None:
    commands = options.add_actions(
        parser,
        ("copy", "copy a pack to a new folder, where its rules can be edited", _copy),
        ("check", "compile the rules, look for idle ones and run their examples", _check),
        ("compile", "store the compiled rules in the pack, so that it loads at once", _compile),
        ("coverage", "count the firings and the precision of each rule on gold trees", _coverage),
    )
    for command in commands.values():
        options.add_lang(command)
    commands["copy"].add_argument("target", metavar="FOLDER", help="a new or empty folder")
    _add_coverage_arguments(commands["coverage"])


def _add_coverage_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("gold", nargs="+", metavar="GOLD", help="CoNLL-U files, which are pooled")
    parser.add_argument(
        "--against", metavar="PACK", help="also list the links mended and broken since this pack"
    )
    options.add_input(parser, default="lines")
    options.add_table_format(parser)
    options.add_encoding(parser)


def run(arguments: Namespace) -> int:
    arguments.run_action(loading.find_pack(arguments.lang), arguments)
    return 0


def _copy(folder: Path, arguments: Namespace) -> None:
    read_manifest(folder)
    target = Path(arguments.target)
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise UsageError(f"{target} exists already; name a new or empty folder")
    target.mkdir(parents=True, exist_ok=True)
    for path in filter(Path.is_file, folder.iterdir()):
        shutil.copyfile(path, target / path.name)  # Without its mode: it may be read-only.
    copy_shared_rules(target)
    count = len(list(target.iterdir()))
    say(f"copied {count} files to {target}; use it with --lang")


def _check(folder: Path, _: Namespace) -> None:
    from stream_parser.authoring.lint import findings  # Lark is slow to import.

    pack = loading.load_pack(folder)
    found = findings(folder / loading.GRAMMAR, pack.model.facts["symbols"])
    failed = list(failed_examples(pack))
    for message in (*(finding.message for finding in found), *failed):
        print(defused(message))
    rules = len(pack.names.rules)
    examples = sum(len(given) or 1 for given in pack.grammar.facts["examples"])  # 1: a missing one
    dead = sum(finding.is_fault for finding in found)
    faults = [f"{dead} of {rules} rules cannot fire"] if dead else []
    faults += [f"{len(failed)} of {examples} examples failed"] if failed else []
    if faults:
        raise GrammarError("; ".join(faults))
    print(f"{rules} rules, {examples} examples, no fault")


def _compile(folder: Path, _: Namespace) -> None:
    read_manifest(folder)
    path = folder / loading.COMPILED_GRAMMAR
    try:
        loading.store_grammar(folder)
    except OSError as error:
        raise PackError(f"{path}: cannot write it: {error.strerror}") from None
    say(f"wrote {path}")


def _coverage(folder: Path, arguments: Namespace) -> None:
    from stream_parser.evaluation.coverage import comparison, cover, rules_table
    from stream_parser.evaluation.gold import read_gold
    from stream_parser.formats.table_printer import render

    other = None if arguments.against is None else loading.load_pack(arguments.against)
    golds = [read_gold(path, arguments.encoding) for path in arguments.gold]
    for each in golds:
        if each.cases or each.facts:
            raise UsageError(f"{each.name}: coverage needs gold trees; give a CoNLL-U file")
    gold = [sentence for each in golds for sentence in each.sentences]
    coverage = cover(loading.load_pack(folder), gold, arguments.input)
    tables = [rules_table(coverage)]
    if other is not None:
        tables += comparison(gold, cover(other, gold, arguments.input), coverage)
    with open_output(None, arguments.gold) as write:
        for data in render(tables, arguments.format):
            write(data)
