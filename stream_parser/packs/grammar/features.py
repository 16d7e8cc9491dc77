"""The features of a valuation: those of its lines, and of the lists that they take in."""

import re
from collections.abc import Iterator

from stream_parser.packs.grammar.reader import Node, Text
from stream_parser.packs.grammar.scope import MAX_DEFINITION_DEPTH, Scope

STRING_OR_WORD = re.compile(r'"(?:[^"\\]|\\.)*"|[\w.:-]+')


def features_of(lines: list[Node], scope: Scope) -> dict[str, Node]:
    """Each feature once, by the text that its weights are keyed on."""
    found: dict[str, Node] = {}
    for node in _gathered(lines, scope, (), set()):
        found.setdefault(_key(node, scope), node)
    return found


def _gathered(
    lines: list[Node], scope: Scope, within: tuple[str, ...], seen: set[str]
) -> Iterator[Node]:
    for node in (child for line in lines for child in line.children):
        if node.sort == "feature":
            yield node
            continue
        name = node.children[0]
        if name not in scope.feature_lists:
            name.unknown("list of features", name, scope.feature_lists)
        if name in within:
            name.fail(f"the list {name!r} takes in itself")
        if len(within) == MAX_DEFINITION_DEPTH:
            name.fail(f"lists of features nest at most {MAX_DEFINITION_DEPTH} deep")
        if name not in seen:
            seen.add(name)
            inner = scope.feature_lists[name].children[1:]
            yield from _gathered(inner, scope, (*within, name), seen)


def _key(feature: Node, scope: Scope) -> str:
    """Named paths are written out, so that naming one loses no weight."""
    names = list(_names(feature))[::-1]

    def spell(match: re.Match[str]) -> str:
        if names and match[0] == names[-1][0] and names.pop()[1]:
            return ".".join(scope.written_out(match[0].split(".")))
        return match[0]

    return STRING_OR_WORD.sub(spell, feature.source)


def _names(node: Node) -> Iterator[tuple[str, bool]]:
    """In the order of the text, each with whether a path can stand there."""
    for child in node.children:
        if isinstance(child, Node):
            yield from _names(child)
        elif isinstance(child, Text) and child.sort == "NAME":
            yield child, node.sort not in ("choices", "names", "between")
