"""Reads and checks structure.toml: the universal one, with a pack's own laid over it."""

import re
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from sys import intern
from typing import Any

from stream_parser.errors import PackError
from stream_parser.packs.container import check_format
from stream_parser.packs.manifest import LANGUAGES, read_toml
from stream_parser.results.structure.coding import Rules
from stream_parser.results.structure.conditions import (
    Condition,
    classes_in,
    program_of,
    read_condition,
)
from stream_parser.results.structure.endings import Unclother
from stream_parser.results.structure.unclothing import Rewrite

FORMAT = 1
NAME = "structure.toml"
UNIVERSAL = LANGUAGES / "universal" / NAME
TABLES = ("classes", "paradigms", "roles")
LISTS = ("codes", "centres", "stages")


def rules_of(lang: str) -> Rules:
    """`lang` is a bundled pack's code, an absolute path, or empty for the universal rules."""
    path = _path(lang)
    try:
        status = path.stat()
    except OSError as error:
        if isinstance(error, FileNotFoundError) and path.parent.is_dir():
            return _read(UNIVERSAL, ())
        raise PackError(f"{path.parent}: {error.strerror}; `structure` needs the pack") from None
    return _read(path, (status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=16)
def _path(lang: str) -> Path:
    """Joining paths would take longer than finding the chunks of a sentence."""
    return LANGUAGES / (lang or UNIVERSAL.parent) / NAME


@lru_cache(maxsize=16)
def _read(path: Path, version: tuple[int, ...]) -> Rules:
    """`version` only keeps an edited file out of the cache."""
    own = read_toml(path)
    check_format(path, own.pop("format", None), FORMAT)
    try:
        return _compile(_overlay(read_toml(UNIVERSAL), own))
    except ValueError as error:
        raise PackError(f"{path}: {error}") from None


def _overlay(settings: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    for key, value in own.items():
        if key not in TABLES + LISTS:
            raise ValueError(f"unknown key {key!r}; the keys are {', '.join(LISTS + TABLES)}")
        if not isinstance(value, dict if key in TABLES else list):
            raise ValueError(f"{key} must be a {'table' if key in TABLES else 'list'}")
        if key == "roles" and set(value) - settings[key].keys():
            raise ValueError(f"unknown role; the roles are {', '.join(settings[key])}")
        settings[key] = settings[key] | value if key in TABLES else value
    return settings


def _compile(settings: dict[str, Any]) -> Rules:
    classes = {
        name: read_condition(_strings(value, f"classes.{name}"))
        for name, value in settings["classes"].items()
    }
    codes = tuple(map(_code, settings["codes"]))
    if not codes or codes[-1][1] != ((),):
        raise ValueError('the last of the codes takes every other word: its condition must be ""')
    _check_names(classes, [condition for _, condition in codes])
    roles = {
        code: role
        for role, value in settings["roles"].items()
        for code in "".join(_strings(value, f"roles.{role}"))
    }
    paradigms = settings["paradigms"]
    rewrites = [one for stage in settings["stages"] for one in _stage(stage, paradigms)]
    centres = [_shape(text, paradigms) for text in _strings(settings["centres"], "centres")]
    return Rules(
        program_of(classes, [condition for _, condition in codes]),
        [code for code, _ in codes],
        [intern(roles.get(code, "nominal")) for code, _ in codes],
        Unclother(rewrites, centres),
    )


def _strings(value: object, name: str) -> list[str]:
    values: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(one, str) for one in values):
        raise ValueError(f"{name} must be a string or a list of strings")
    return values


def _code(entry: object) -> tuple[str, Condition]:
    parts = _strings(entry, "each of the codes")
    if len(parts) != 2 or len(parts[0]) != 1:
        raise ValueError(f"{entry!r} in codes must be one character and a condition")
    return parts[0], read_condition(parts[1:])


def _check_names(classes: dict[str, Condition], others: list[Condition]) -> None:
    uses = {name: classes_in(condition) for name, condition in classes.items()}
    unknown = set[str]().union(*uses.values(), *map(classes_in, others)) - classes.keys()
    if unknown:
        raise ValueError(f"unknown class {min(unknown)!r}; define it in [classes]")
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        raise ValueError(f"classes define each other: {', '.join(error.args[1])}") from None


def _stage(stage: object, paradigms: dict[str, Any]) -> list[Rewrite]:
    if not isinstance(stage, dict) or stage.keys() - {"cleans"} != {"name", "rules"}:
        raise ValueError("a stage has the keys name, rules and, if it only cleans, cleans")
    name, rewrites = str(stage["name"]), []
    for rule in _strings(stage["rules"], f"the rules of {name!r}"):
        text, arrow, code = rule.partition(" -> ")
        shape = _shape(text, paradigms)
        if arrow and (len(code) != 1 or not shape.groups):
            raise ValueError(f"{rule!r}: an arrow needs a group before it and one code after it")
        rewrites.append(Rewrite(name, bool(stage.get("cleans")), shape, code))
    return rewrites


def _shape(text: str, paradigms: dict[str, Any]) -> re.Pattern[str]:
    try:
        return re.compile(re.sub(r"<(\w+)>", lambda name: str(paradigms[name[1]]), text))
    except KeyError as error:
        raise ValueError(f"{text!r}: unknown paradigm {error}; define it in [paradigms]") from None
    except (re.error, OverflowError) as error:
        raise ValueError(f"{text!r} is no regular expression: {error}") from None
