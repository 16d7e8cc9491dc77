"""Keeps the words of rules and constraints, so that a trace can quote them."""

from collections.abc import Callable, Iterable
from typing import Any

from stream_parser.packs.grammar.reader import Node

Branch = Callable[[Node], int]


def wording(nodes: list[Node], order: Iterable[str], branch: Branch) -> dict[str, Any]:
    """Each constraint comes with a branch of its own, which tells whether it is what failed."""
    rules = {node.children[0]: node for node in nodes if node.sort == "rule"}
    return {
        "passes": [node.children[0] for node in nodes if node.sort == "pass"],
        "rules": [_rule(rules[name], branch) for name in order],
        "memories": [_memory(node, branch) for node in nodes if node.sort in ("memory", "barrier")],
    }


def _rule(node: Node, branch: Branch) -> dict[str, Any]:
    _, step, when, take, *lines = node.children
    return {
        "step": step,
        "lines": [line.source for line in (when, take, *lines) if line and line.sort != "example"],
        "where": _constraints("where", take.children[1] if take else None, branch),
    }


def _memory(node: Node, branch: Branch) -> dict[str, Any]:
    _, _, *rest = node.children
    lines = rest[1:]
    return {
        "sort": "view" if rest and rest[0] else node.sort,
        "require": [
            constraint
            for line in lines
            if line.sort == "require"
            for constraint in _constraints("require", line.children[0], branch)
        ],
        "prefer": [
            [line.source, branch(line.children[0])] for line in lines if line.sort == "prefer"
        ],
    }


def _constraints(keyword: str, condition: Node | None, branch: Branch) -> list[list[Any]]:
    if condition is None:
        return []
    parts = condition.children if condition.sort == "all_of" else [condition]
    return [[f"{keyword} {part.source}", branch(part)] for part in parts]
