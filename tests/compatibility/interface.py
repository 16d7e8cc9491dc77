"""Describe the installed interface as facts, one a line, so that releases compare as sets.

A fact says what a program may do, so additions pass. Only the facts that hold REQUIRES say what
it must do, and those compare the other way round.
"""

import argparse
import inspect
import json
import tempfile
import typing
from contextlib import redirect_stdout
from importlib.metadata import distribution
from operator import attrgetter
from pathlib import Path
from unittest.mock import patch

import stream_parser
from stream_parser.cli.main import main
from stream_parser.evaluation.scoring import score
from stream_parser.formats.conllu_reader import read_conllu

INPUTS = Path(__file__).parent / "inputs"
REQUIRES = " requires "
# Programs get these from `load` and `Parser.stream`: their constructors take internal objects.
NOT_CONSTRUCTED = ("Parser", "Stream")
SAMPLE_VALUES = {"--lang": "fr", "--against": "fr", "--encoding": "utf-8", "--at-least": "las=1"}
REPORTS = ("lexicon", "relations", "problems", "stats", "patterns", "terms")


def run(*words):
    """The exit status and the standard output of a command."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        with redirect_stdout(output):
            status = main([str(word) for word in words])
        output.seek(0)
        return status, output.read()


def output_of(*words):
    status, output = run(*words)
    assert status == 0, f"{words} ended with status {status}\n{output}"
    return output


def python_facts():
    for name in stream_parser.__all__:
        value = getattr(stream_parser, name)
        yield f"{name} is exported"
        if inspect.isclass(value):
            yield from _class_facts(name, value)
        elif inspect.isfunction(value):
            yield from _call_facts(name, value)
        else:
            yield from (f"{name} includes {one.__name__}" for one in typing.get_args(value))
    for function in (score, read_conllu, main):
        yield from _call_facts(function.__name__, function)
    for point in distribution("stream-parser").entry_points:
        yield f"{point.name} is an entry point in {point.group}"


def _class_facts(name, cls):
    if issubclass(cls, Exception):
        yield from (f"{name} is caught as {base.__name__}" for base in cls.__mro__[1:-1])
        return
    if name not in NOT_CONSTRUCTED:
        yield from _call_facts(name, cls)
        for place, field in enumerate(cls.__match_args__):
            yield f"{name} matches {field} at position {place}"
    if cls.__hash__:
        yield f"{name} is hashable"
    if cls.__eq__ is not object.__eq__:
        yield f"{name} is compared by value"
    for member, value in inspect.getmembers(cls):
        if member.startswith("_"):
            continue
        if inspect.isfunction(value):
            yield f"{name}.{member} is a method"
            yield from _call_facts(f"{name}.{member}", value)
        else:
            yield f"{name}.{member} is an attribute"
        if isinstance(value, str):
            yield f"{name}.{member} is {value!r}"


def _call_facts(name, function):
    yield f"{name} is callable"
    parameters = inspect.signature(function).parameters.values()
    for place, one in enumerate(one for one in parameters if one.name != "self"):
        if one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            yield f"{name} takes any {one.kind.description} argument"
            continue
        if one.kind is not one.KEYWORD_ONLY:
            yield f"{name} takes {one.name} at position {place}"
        if one.kind is not one.POSITIONAL_ONLY:
            yield f"{name} takes {one.name} by name"
        if one.default is one.empty:
            yield f"{name}{REQUIRES}{one.name}"
        else:
            yield f"{name} has the default {one.name}={one.default!r}"


def spacy_facts():
    import spacy

    factory = spacy.blank("xx").get_factory_meta("stream_parser")
    yield from (f"config has {key}={value!r}" for key, value in factory.default_config.items())
    yield from (f"assigns {name}" for name in factory.assigns)


def scoring_facts():
    """What docs/evaluation.md reaches from `score` and `read_conllu`, with the values."""
    gold = list(read_conllu(INPUTS / "gold.conllu"))
    result = score(gold, read_conllu(INPUTS / "system.conllu"))
    ratios = {"subject_verb": result.subject_verb}
    for table in ("official", "relations"):
        ratios |= {f"{table}[{key!r}]": one for key, one in getattr(result, table).items()}
    for name, one in ratios.items():
        for figure in ("correct", "expected", "computed", "precision", "recall", "f1"):
            yield f"{name}.{figure} is {getattr(one, figure):.4g}"
    for miss in result.misses:
        yield f"a miss has the kind {miss.kind} and the error_class {miss.error_class}"
    word = attrgetter("id", "form", "lemma", "upos", "feats", "head", "deprel", "misc")
    yield f"read_conllu gives {gold[0].text!r} with the comments {gold[0].comments}"
    yield from (f"read_conllu gives the word {word(one)}" for one in gold[0].words)
    yield from (f"read_conllu gives the token {t.form, t.space_after}" for t in gold[0].tokens)


def output_facts(pack):
    """The keys and columns of what commands write. `pack` is the French one of the release."""
    given = ("--lang", pack, INPUTS / "fr.txt")
    for line in output_of("parse", "--format", "jsonl", *given).splitlines():
        yield from _key_facts("jsonl", json.loads(line))
    for line in output_of("parse", "--format", "events", *given).splitlines():
        event = json.loads(line)
        yield from _key_facts(f"events({event['event']})", event)
    header = output_of("parse", "--format", "relations", *given).splitlines()[0]
    for place, column in enumerate(header.split("\t")):
        yield f"relations has {column} in column {place}"
    for kind in REPORTS:
        report = output_of("report", kind, "--format", "json", *given)
        yield from _key_facts(f"report({kind})", json.loads(report))
    files = (INPUTS / "gold.conllu", "--system", INPUTS / "system.conllu")
    scores = json.loads(output_of("evaluate", *files, "--json", "--errors"))
    # Each file repeats the keys of the whole.
    scores["files"] = [{"name": one["name"]} for one in scores["files"]]
    yield from _key_facts("evaluate", scores)


def _key_facts(path, value):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _key_facts(f"{path}.{key}", inner)
    elif isinstance(value, list):
        yield f"{path} is a list"
        for inner in value:
            yield from _key_facts(f"{path}[]", inner)
    else:
        kinds = {str: "a string", bool: "a boolean", int: "a number", float: "a number"}
        yield f"{path} is {kinds.get(type(value), 'null')}"


class _Parsed(BaseException):
    """Stops a command between reading its arguments and doing its work."""


def accepts(words):
    parse = argparse.ArgumentParser.parse_args

    def parse_and_stop(*arguments, **options):
        parse(*arguments, **options)
        raise _Parsed

    with patch.object(argparse.ArgumentParser, "parse_args", parse_and_stop):
        try:
            return run(*words)[0] == 0  # --help and --version end by themselves.
        except _Parsed:
            return True


def command_lines():
    """A call for every command, flag and choice. Calls outlast a change in how one is declared."""
    yield from ("--help", "--version")
    for name in _subcommands(_argument_parser("--help")):
        yield from map(" ".join, _calls([name], _subcommands(_argument_parser(name))[name]))


def _argument_parser(word):
    with patch.object(argparse.ArgumentParser, "parse_args", autospec=True) as parse:
        parse.side_effect = SystemExit
        main([word])
    return parse.call_args.args[0]


def _subcommands(parser):
    return next((one.choices for one in parser._actions if one.nargs == argparse.PARSER), {})


def _calls(words, parser):
    if subcommands := _subcommands(parser):
        for name, subcommand in subcommands.items():
            yield from _calls([*words, name], subcommand)
        return
    least = list(words)
    for action in parser._actions:
        if action.required and action.nargs != "*":
            least += [*action.option_strings[:1], action.metavar]
    yield least
    for action in parser._actions:
        if not action.option_strings and action.nargs in ("*", "+"):
            yield [*least, action.metavar, action.metavar]
        for flag in action.option_strings:
            if action.nargs == 0:
                yield [*least, flag]
                continue
            for value in action.choices or [SAMPLE_VALUES.get(flag, "1")]:
                yield [*least, flag, value]
