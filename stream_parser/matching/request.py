"""What a request says, once it has been read."""

import re
from typing import NamedTuple, TypeAlias

ENHANCED = "E:"
ROOT = "root"
LABEL = "label"
FAR = 1 << 40


class Values(NamedTuple):
    strings: frozenset[str] = frozenset()
    patterns: tuple[re.Pattern[str], ...] = ()

    def include(self, value: str) -> bool:
        return value in self.strings or any(each.fullmatch(value) for each in self.patterns)


class Feature(NamedTuple):
    """`name=values`, or `name<>values` if `negated`. With no values: `name`, or `!name`."""

    name: str
    values: Values | None = None
    negated: bool = False

    def accepts(self, value: str | None) -> bool:
        if self.values is None:
            return (value is None) == self.negated
        return value is not None and self.values.include(value) != self.negated


class Label(NamedTuple):
    """Tests on an edge's `label`, on its parts `1` and `2`, and on `enhanced`."""

    features: tuple[Feature, ...] = ()
    in_tree: bool = True
    in_enhanced: bool = False

    def accepts(self, label: str) -> bool:
        is_enhanced = label.startswith(ENHANCED)
        main, _, subtype = label.removeprefix(ENHANCED).partition(":")
        parts = {LABEL: label, "1": main, "2": subtype, "enhanced": "yes" * is_enhanced}
        return (self.in_enhanced if is_enhanced else self.in_tree) and all(
            feature.accepts(parts[feature.name] or None) for feature in self.features
        )

    @property
    def names_root(self) -> bool:
        """Only such an edge may start at the anchor, which is no word."""
        return any(
            values and not negated and values.strings & {ROOT, ENHANCED + ROOT}
            for _, values, negated in self.features
        )


class Description(NamedTuple):
    """`name` has all the features of one of the alternatives."""

    name: str
    alternatives: tuple[tuple[Feature, ...], ...]


class Edge(NamedTuple):
    """An end that is None is `*`: any word, named or not."""

    source: str | None
    target: str | None
    label: Label
    name: str | None = None


class Distance(NamedTuple):
    """`low <= second - first <= high`, with no regard to the sign if `absolute`."""

    first: str
    second: str
    low: int
    high: int
    absolute: bool = False


class Dominance(NamedTuple):
    source: str
    target: str


class Comparison(NamedTuple):
    first: str
    first_attribute: str
    second: str
    second_attribute: str
    negated: bool


Clause: TypeAlias = Description | Edge | Distance | Dominance | Comparison


class Block(NamedTuple):
    """Clauses, with the names that they bring in, in the order written."""

    clauses: list[Clause]
    nodes: list[str]
    edges: list[str]
    negated: bool = False


class Request(NamedTuple):
    """`filters` are its `with` and `without` blocks."""

    pattern: Block
    filters: list[Block]
