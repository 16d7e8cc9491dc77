"""Gives meaning to the paths, conditions and terms of a grammar."""

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_HOPS, MAX_SYMBOLS, MAX_TESTS
from stream_parser.engine.lexicon.shapes import SHAPE_MASK, SHAPE_NAMES
from stream_parser.engine.words import text_hash
from stream_parser.packs.grammar.logic import HERE, IT, Atom, Condition, Path, combine, negate
from stream_parser.packs.grammar.reader import Node, Text
from stream_parser.packs.grammar.scope import (
    ATTRIBUTES,
    MAX_DEFINITION_DEPTH,
    TOO_LONG,
    Numbering,
    Scope,
)

ALL_BITS = (1 << (MAX_SYMBOLS + 1)) - 1


class Conditions:
    """A path without a register starts from `subject`: here, or what a definition is asked of."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._expanding: list[str] = []
        self._tests = 0

    def condition(self, node: Node | None) -> Condition:
        self._tests = 0
        return True if node is None else self._condition(node, HERE)

    def path(self, name: Text | None, subject: Path = HERE) -> Path:
        return subject if name is None else self._follow(name, name.split("."), subject)

    def term(self, node: Node) -> Condition:
        """A value for a feature: an atom, or a condition that counts as 0 or 1."""
        if node.sort == "attribute":
            return self._attribute(node.children[0], HERE)
        if node.sort == "truth":
            truth = self.condition(node.children[0])
            is_raw = isinstance(truth, Atom) and truth.operation in (C.READ, C.GAP)
            return combine(True, [truth, Atom(Path(F.TOP))]) if is_raw else truth
        return self.condition(node)

    def _condition(self, node: Node, subject: Path) -> Condition:
        self._tests += 1
        if self._tests > MAX_TESTS:
            node.place.fail(f"a condition makes at most {MAX_TESTS} tests; set a mark for a part")
        if node.sort in ("all_of", "any_of"):
            parts = [self._condition(child, subject) for child in node.children]
            return combine(node.sort == "all_of", parts)
        if node.sort == "negation":
            return negate(self._condition(node.children[0], subject))
        result: Condition = getattr(self, f"_{node.sort}")(subject, *node.children)
        return result

    def _follow(self, name: Text, steps: list[str], subject: Path) -> Path:
        steps = self.scope.written_out(steps)
        if steps and steps[0] in self.scope.registers:
            subject, steps = Path(self.scope.registers[steps[0]]), steps[1:]
        for step in steps:
            if step in self.scope.registers:
                name.fail(f"{step!r} can only start a path")
            if step not in self.scope.pointers:
                name.unknown("name", step, self.scope.class_names())
        hops = (*subject.hops, *(self.scope.pointers[step] for step in steps))
        if len(hops) > MAX_HOPS:
            is_plain = self.scope.paths.keys().isdisjoint(name.split("."))
            name.fail(TOO_LONG if is_plain else f"{TOO_LONG}; this one has {'.'.join(steps)}")
        return Path(subject.register, hops)

    def _attribute(self, name: Text, subject: Path) -> Atom:
        *steps, last = name.split(".")
        path = self._follow(name, steps, subject)
        if last == "dependents":
            return Atom(path, F.DEPENDENTS, C.BITS, ALL_BITS)
        if last in ATTRIBUTES:
            return Atom(path, ATTRIBUTES[last])
        if not self.scope.dimension(last):
            name.unknown("attribute", last, ATTRIBUTES)
        return Atom(path, F.FEATURES, C.BITS, self.scope.dimension(last))

    def _class(self, path: Path, name: Text) -> Condition | None:
        scope = self.scope
        if name.sort == "STRING":
            fields = (F.LEMMA, F.FORM)
            return combine(False, [Atom(path, f, C.EQUALS, text_hash(str(name))) for f in fields])
        if name.sort == "FEATURE":
            return Atom(path, F.FEATURES, C.ANY_BIT, 1 << scope.features.number(name))
        for numbering, field, operation in (
            (scope.tags, F.TAG, C.AMONG),
            (scope.kinds, F.KIND, C.AMONG),
            (scope.sets, F.SETS, C.ANY_BIT),
            (scope.marks, F.MARKS, C.ANY_BIT),
        ):
            if name in numbering.declared:
                return Atom(path, field, operation, 1 << numbering.number(name))
        if name in SHAPE_NAMES:
            shapes = range(SHAPE_NAMES.index(name), MAX_SYMBOLS, SHAPE_MASK + 1)
            return Atom(path, F.SHAPE, C.AMONG, sum(1 << shape for shape in shapes))
        return self._expand(name, path) if name in scope.definitions else None

    def _expand(self, name: Text, path: Path) -> Condition:
        if name in self._expanding:
            name.fail(f"{name!r} is defined by itself, so its cost has no bound")
        if len(self._expanding) == MAX_DEFINITION_DEPTH:
            name.fail(f"definitions nest at most {MAX_DEFINITION_DEPTH} deep")
        self._expanding.append(name)
        expanded = self._condition(self.scope.definitions[name], path)
        self._expanding.pop()
        return expanded

    def _bare(self, subject: Path, name: Text) -> Condition:
        found = self._class(subject, name)
        if found is not None:
            return found
        if name.rpartition(".")[2] in ATTRIBUTES:
            return self._attribute(name, subject)
        return Atom(self.path(name, subject))

    def _is(self, subject: Path, name: Text | None, *classes: Text) -> Condition:
        path = self.path(name, subject)
        tests = []
        for one in classes:
            found = self._class(path, one)
            if found is None:
                found = Atom(path, F.SELF, C.SAME, other=Atom(self.path(one, subject)))
            tests.append(found)
        return combine(False, tests)

    def _linked_as(self, subject: Path, name: Text | None, choices: Node) -> Condition:
        mask = self.scope.relation_mask(choices.children)
        return Atom(self.path(name, subject), F.RELATION, C.AMONG, mask)

    def _has(self, subject: Path, name: Text | None, choices: Node) -> Condition:
        mask = self.scope.relation_mask(choices.children)
        return Atom(self.path(name, subject), F.DEPENDENTS, C.ANY_BIT, mask)

    def _may_be(self, subject: Path, name: Text | None, choices: Node) -> Condition:
        return Atom(self.path(name, subject), F.MAY, C.ANY_BIT, _mask(self.scope.tags, choices))

    def _rivals(self, subject: Path, name: Text | None, choices: Node) -> Condition:
        return Atom(self.path(name, subject), F.RIVAL, C.AMONG, _mask(self.scope.tags, choices))

    def _before(self, subject: Path, one: Text, other: Text) -> Condition:
        return self._compare(subject, one, other, F.POSITION, C.BELOW, 0)

    def _within(self, subject: Path, one: Text, count: Text, other: Text) -> Condition:
        return self._compare(subject, one, other, F.INDEX, C.WITHIN, int(count))

    def _agrees(self, subject: Path, one: Text, other: Text, dimensions: Node) -> Condition:
        tests = []
        for name in dimensions.children:
            mask = self.scope.known_dimension(name)
            tests.append(self._compare(subject, one, other, F.AGREEMENT, C.OVERLAP, mask))
        return combine(True, tests)

    def _compare(
        self, subject: Path, one: Text, other: Text, field: int, operation: int, operand: int
    ) -> Condition:
        second = Atom(self.path(other, subject), field)
        return Atom(self.path(one, subject), field, operation, operand, second)

    def _between(self, subject: Path, counter: Text) -> Condition:
        if counter not in self.scope.counters:
            counter.unknown("counter", counter, self.scope.counters)
        field = self.scope.counters[counter]
        return Atom(HERE, field, C.GAP, other=Atom(IT, field))

    def _same(self, subject: Path, name: Text, other: Text | None) -> Condition:
        one = self._attribute(name, subject)
        second = self._attribute(other, subject) if other else self._attribute(name, IT)
        if one.operation == C.BITS:
            return Atom(one.path, one.field, C.OVERLAP, one.operand, Atom(second.path, one.field))
        return Atom(one.path, one.field, C.SAME, other=Atom(second.path, second.field))


def _mask(numbering: Numbering, choices: Node) -> int:
    return sum({1 << numbering.number(name) for name in choices.children})
