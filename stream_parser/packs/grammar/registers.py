"""Turns the terms of a valuation into loads and operations that compute each value once."""

from functools import reduce
from typing import TypeAlias

from attrs import frozen

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.packs.grammar.logic import Atom, Condition, Junction, Not


@frozen
class Load:
    row: "Value"
    field: int


@frozen
class Operation:
    code: int
    first: "Value"
    second: "Value" = F.ZERO
    operand: int = 0


Value: TypeAlias = Load | Operation | int  # An integer names a register.


def value_of(term: Condition) -> Value:
    if isinstance(term, Atom):
        cell: Value = term.path.register
        for field in (*term.path.hops, term.field):
            cell = cell if field == F.SELF else Load(cell, field)
        other = value_of(term.other) if term.other else F.ZERO
        return (
            cell
            if term.operation == C.READ
            else Operation(term.operation, cell, other, term.operand)
        )
    if isinstance(term, Not):
        return Operation(C.EQUALS, value_of(term.inner))
    if isinstance(term, Junction):
        code = C.BOTH if term.is_all else C.EITHER
        return reduce(lambda one, other: Operation(code, one, other), map(value_of, term.parts))
    return Operation(C.EQUALS, F.ZERO) if term else F.ZERO


class RegisterPlan:
    """Gives each value of a valuation its register, first for one part and then for the other."""

    def __init__(self, features: list[list[Value]]) -> None:
        self._depths: dict[Load | Operation, int] = {}
        self._registers: dict[Value, int] = {}
        for value in (value for feature in features for value in feature):
            self._depth(value)

    def __len__(self) -> int:
        return len(self._depths)

    def register(self, value: Value) -> int:
        return value if isinstance(value, int) else self._registers[value]

    def part(self, is_own: bool) -> tuple[int, list[int], list[int]]:
        """The first register that the part fills, then its records of loads and of operations."""
        first = F.FIRST_VALUE + len(self._registers)
        loads: list[int] = []
        operations: list[int] = []
        steps = [step for step in self._depths if needs_candidate(step) == is_own]
        for step in sorted(steps, key=self._order):
            self._registers[step] = F.FIRST_VALUE + len(self._registers)
            if isinstance(step, Load):
                loads += [self.register(step.row), step.field]
            else:
                inputs = map(self.register, (step.first, step.second))
                operations += [step.code, *inputs, step.operand]
        return first, loads, operations

    def _order(self, step: Load | Operation) -> tuple[bool, int, int]:
        """Each comes after its inputs. Like operations go together, which a processor predicts."""
        if isinstance(step, Load):
            return False, self._depths[step], 0
        return True, self._depths[step], step.code

    def _depth(self, value: Value) -> int:
        if isinstance(value, int):
            return 0
        if value not in self._depths:
            depths = [(self._depth(one), type(one)) for one in _inputs(value)]
            alike = [depth for depth, sort in depths if sort is type(value)]
            self._depths[value] = 1 + max(alike, default=0)
        return self._depths[value]


def needs_candidate(value: Value) -> bool:
    return value == F.IT if isinstance(value, int) else any(map(needs_candidate, _inputs(value)))


def _inputs(step: Load | Operation) -> tuple[Value, ...]:
    return (step.row,) if isinstance(step, Load) else (step.first, step.second)
