"""The keys of `--count-by`, which put each match in a group."""

import json
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from stream_parser.matching.features import read_attribute
from stream_parser.matching.graph import Attribute, Graph
from stream_parser.matching.request import LABEL, Block
from stream_parser.matching.scanner import Scanner
from stream_parser.matching.syntax import NAME
from stream_parser.text.cells import tsv_line

Match: TypeAlias = tuple[int, ...]
Value: TypeAlias = str | int
UNDEFINED = "_"


class Key(NamedTuple):
    title: str
    value: Callable[[Graph, Match], Value]


def read_keys(text: str, pattern: Block) -> list[Key]:
    scanner = Scanner(text, "--count-by")
    keys = [_key(scanner, pattern)]
    while not scanner.at_end:
        scanner.need(",", "`,` and another key, such as X.lemma")
        keys.append(_key(scanner, pattern))
    return keys


def count_table(groups: Counter[tuple[Value, ...]], keys: list[Key], format: str) -> str:
    """The largest group comes first."""
    ranked = sorted(groups.items(), key=lambda pair: (-pair[1], pair[0]))
    titles = ["count", *(key.title for key in keys)]
    rows = [(count, *values) for values, count in ranked]
    if format == "jsonl":
        return "".join(f"{json.dumps(dict(zip(titles, row, strict=True)))}\n" for row in rows)
    if format == "tsv":
        return "".join(map(tsv_line, [titles, *rows]))
    from stream_parser.formats.table_printer import aligned

    return "".join(f"{line}\n" for line in aligned([titles, *rows]))


def _key(scanner: Scanner, pattern: Block) -> Key:
    if scanner.sees(r"(?:delta|length)\s*\("):
        return _distance(scanner, pattern.nodes)
    if scanner.sees(rf"{NAME}\s*#"):
        return _order(scanner, pattern.nodes)
    names = [*pattern.nodes, *pattern.edges]
    place = _place(scanner, names)
    name = names[place]
    scanner.need(r"\.", f"an attribute, as in {name}.lemma")
    if name in pattern.edges:
        scanner.need(rf"{LABEL}\b", f"`{LABEL}`: other attributes of an edge are not supported")
        return Key(f"{name}.{LABEL}", lambda graph, match: graph.label(match[place]))
    written = read_attribute(scanner)
    attribute = Attribute(written)
    return Key(
        f"{name}.{written}", lambda graph, match: graph.value(match[place], attribute) or UNDEFINED
    )


def _distance(scanner: Scanner, nodes: list[str]) -> Key:
    function = scanner.take(r"\w+")
    scanner.take(r"\(")
    first = _place(scanner, nodes)
    scanner.need(",", "`,`")
    second = _place(scanner, nodes)
    scanner.need(r"\)", "`)`")
    title = f"{function}({nodes[first]},{nodes[second]})"
    if function == "delta":
        return Key(title, lambda _, match: match[second] - match[first])
    return Key(title, lambda _, match: abs(match[second] - match[first]))


def _order(scanner: Scanner, nodes: list[str]) -> Key:
    places = [_place(scanner, nodes)]
    while scanner.take("#"):
        places.append(_place(scanner, nodes))
    return Key(
        "#".join(nodes[place] for place in places),
        lambda _, match: " << ".join([nodes[p] for p in sorted(places, key=match.__getitem__)]),
    )


def _place(scanner: Scanner, names: list[str]) -> int:
    found = scanner.sees(NAME)
    if not found or found[0] not in names:
        scanner.expected(f"a name of the pattern: {', '.join(names) or 'it has none'}")
    return names.index(scanner.take(NAME))
