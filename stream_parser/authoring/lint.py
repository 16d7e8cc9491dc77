"""Finds what compiles but is of no use: idle memories, and rules that cannot fire."""

from collections.abc import Callable, Iterator
from functools import partial, reduce
from operator import or_
from pathlib import Path
from typing import NamedTuple

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_SYMBOLS
from stream_parser.packs.grammar.compiler import Compiler
from stream_parser.packs.grammar.logic import (
    Atom,
    Condition,
    Junction,
    Not,
    atoms_of,
    combine,
    negate,
)
from stream_parser.packs.grammar.reader import Node, Text
from stream_parser.packs.grammar.rules import Rule
from stream_parser.packs.grammar.scope import is_stored


class Finding(NamedTuple):
    """A rule that cannot fire is a fault. An unused memory does no harm, so it is not."""

    message: str
    is_fault: bool


def findings(path: Path, symbols: dict[str, list[str]]) -> list[Finding]:
    compiler = Compiler(path, symbols)
    compiler.compile()
    lint = _Lint(compiler)
    return [*lint.unused_memories(), *lint.dead_rules()]


class _Lint:
    def __init__(self, compiler: Compiler) -> None:
        self.compiler = compiler
        self.scope = compiler.scope
        self.filled = reduce(or_, self._operands(C.STORE), 0)
        for index, node in enumerate(self.scope.memories.values()):
            if node.sort == "memory" and not is_stored(node):
                self.filled |= 1 << index
        self.marks = reduce(or_, self._operands(C.MARK), 0)
        labels = {label for rule in compiler.rules for label in rule.labels}
        labels.update(self._operands(C.RELABEL))
        self.relations = sum(1 << label for label in labels)

    def unused_memories(self) -> Iterator[Finding]:
        read = {name for node in self.compiler.nodes for name in _names_read(node)}
        for index, (name, node) in enumerate(self.scope.memories.items()):
            if name not in read:
                cause = "nothing reads it; take from it, test it, or delete it"
            elif not self.filled >> index & 1:
                cause = "no rule fills it; add one, or delete it"
            else:
                continue
            message = f"warning: the {node.sort} {str(name)!r} is unused: {cause}"
            yield Finding(node.children[0].place.describe(message), False)

    def dead_rules(self) -> Iterator[Finding]:
        nodes = {node.children[0]: node for node in self.compiler.nodes if node.sort == "rule"}
        for rule in self.compiler.rules:
            if obstacle := self._obstacle(rule, nodes[rule.name]):
                where, cause = obstacle
                message = f"the rule {str(rule.name)!r} cannot fire: {cause}"
                yield Finding(where.place.describe(message), True)

    def _obstacle(self, rule: Rule, node: Node) -> tuple[Node | Text, str] | None:
        when, take = node.children[2:4]
        if cause := self._why_never(rule.condition):
            return when.children[0], cause
        if not rule.memory:
            return None
        if not self.filled >> self.scope.memory_index(rule.memory) & 1:
            return rule.memory, f"no rule stores anything in {str(rule.memory)!r}"
        lines = self.scope.memories[rule.memory].children[3:]
        required = [
            self.compiler.conditions.condition(line.children[0])
            for line in lines
            if line.sort == "require"
        ]
        if cause := self._why_never(combine(True, [rule.condition, rule.where, *required])):
            return take.children[1] or rule.memory, cause
        return None

    def _why_never(self, condition: Condition) -> str:
        if _is_impossible(condition):
            return "its conditions contradict each other"
        for is_dead, cause in (
            (self._needs_mark, "it needs a mark that no rule sets"),
            (self._needs_memory, "it needs a memory that no rule fills"),
            (self._needs_relation, "it needs a relation that no rule makes"),
        ):
            condition = _rewrite(condition, partial(_false_if, is_dead))
            if _is_impossible(condition):
                return cause
        return ""

    def _needs_mark(self, atom: Atom) -> bool:
        return atom.field == F.MARKS and not atom.operand & self.marks

    def _needs_memory(self, atom: Atom) -> bool:
        index = atom.path.register - F.FIRST_MEMORY
        return index >= 0 and atom.other is None and not self.filled >> index & 1 and _tests(atom)

    def _needs_relation(self, atom: Atom) -> bool:
        is_test = atom.operation in (C.AMONG, C.ANY_BIT)
        is_of_links = atom.field in (F.RELATION, F.DEPENDENTS)
        return is_test and is_of_links and not atom.operand & self.relations

    def _operands(self, operation: int) -> Iterator[int]:
        return (
            rule.actions[action + C.ACTION_OPERAND]
            for rule in self.compiler.rules
            for action in range(0, len(rule.actions), C.ACTION_WIDTH)
            if rule.actions[action + C.ACTION_OPERATION] == operation
        )


def _tests(atom: Atom) -> bool:
    """Whether the atom is false on a path that leads nowhere. Nowhere has the first shape."""
    return not (atom.operation == C.AMONG and atom.operand & 1)


def _names_read(node: Node) -> Iterator[str]:
    """The start of every path, and the memory of every `take`."""
    if node.sort in ("group", "words", "example"):
        return
    is_named = node.sort in ("memory", "barrier", "valuation")
    children = node.children[1:] if is_named else node.children
    if node.sort == "rule":
        children = children[2:]
    for child in children:
        if isinstance(child, Text) and child.sort == "NAME":
            yield child.partition(".")[0]
        elif isinstance(child, Node) and child.sort not in ("names", "choices"):
            yield from _names_read(child)


def _false_if(is_dead: Callable[[Atom], bool], atom: Atom) -> Condition:
    return False if is_dead(atom) else atom


def _is_impossible(condition: Condition) -> bool:
    """A cell holds one tag, kind or relation at a time, so try each."""
    cells = {(atom.path, atom.field) for atom in atoms_of(condition) if atom.operation == C.AMONG}
    return condition is False or any(
        all(
            _rewrite(condition, partial(_given, cell, symbol)) is False
            for symbol in range(MAX_SYMBOLS + 1)
        )
        for cell in cells
    )


def _given(cell: object, symbol: int, atom: Atom) -> Condition:
    is_known = atom.operation == C.AMONG and (atom.path, atom.field) == cell
    return bool(atom.operand >> symbol & 1) if is_known else atom


def _rewrite(condition: Condition, replace: Callable[[Atom], Condition]) -> Condition:
    if isinstance(condition, Not):
        return negate(_rewrite(condition.inner, replace))
    if isinstance(condition, Junction):
        return combine(condition.is_all, [_rewrite(part, replace) for part in condition.parts])
    return replace(condition) if isinstance(condition, Atom) else condition
