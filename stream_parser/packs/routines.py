"""Finds the machine code that the build made of a bundled grammar's conditions and features."""

from array import array
from importlib import import_module

from stream_parser.packs.container import Container

SORTS = ("conditions", "lines", "passes", "rules", "parts", "kinds")


def module_name(language: str) -> str:
    return f"stream_parser.packs._routines_{language}"


def signature(grammar: Container) -> "array[int]":
    """The tables themselves, not a checksum: code made from others could leave the chart."""
    symbols = [grammar.facts["symbols"][sort] for sort in ("tags", "kinds", "relations")]
    tables = [grammar.arrays[name] for name in sorted(grammar.arrays)]
    numbers = array("q", [len(part) for part in (*symbols, *tables)])
    for table in tables:
        numbers.frombytes(table.tobytes())
    return numbers


def find_routines(language: str, grammar: Container) -> "dict[str, array[int]]":
    """The addresses of each sort of routine; nothing unless this very grammar was built."""
    if not (language.isascii() and language.isalnum()):
        return {}
    try:
        built = import_module(module_name(language))
    except ImportError:
        return {}
    if built.signature != signature(grammar).tobytes():
        return {}
    return {sort: array("q", getattr(built, sort)) for sort in SORTS}
