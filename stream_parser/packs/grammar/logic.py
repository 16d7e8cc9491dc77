"""Conditions in a form that can be simplified and written to tables."""

from collections.abc import Iterator
from typing import TypeAlias

from attrs import evolve, frozen

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F


@frozen
class Path:
    register: int
    hops: tuple[int, ...] = ()


@frozen
class Atom:
    """Reads a cell and applies an operation of `codes.py`. As a condition, true unless zero."""

    path: Path
    field: int = F.SELF
    operation: int = C.READ
    operand: int = 0
    other: "Atom | None" = None


@frozen
class Not:
    inner: "Condition"


@frozen
class Junction:
    is_all: bool
    parts: tuple["Condition", ...]


Condition: TypeAlias = Atom | Not | Junction | bool
HERE = Path(F.HERE)
IT = Path(F.IT)


def negate(condition: Condition) -> Condition:
    if isinstance(condition, bool):
        return not condition
    return condition.inner if isinstance(condition, Not) else Not(condition)


def combine(is_all: bool, parts: list[Condition]) -> Condition:
    """All or any of the parts, with constants folded and tests of one cell merged."""
    kept: list[Condition] = []
    for part in parts:
        is_nested = isinstance(part, Junction) and part.is_all == is_all
        for single in part.parts if is_nested and isinstance(part, Junction) else [part]:
            if single is (not is_all) or negate(single) in kept:
                return not is_all
            if single is not is_all and single not in kept:
                _append(kept, single, is_all)
    if len(kept) > 1:
        return Junction(is_all, tuple(kept))
    return kept[0] if kept else is_all


def assume(condition: Condition, field: int, symbol: int) -> Condition:
    """What remains of a condition once a field of the current row is known."""
    if isinstance(condition, Not):
        return negate(assume(condition.inner, field, symbol))
    if isinstance(condition, Junction):
        return combine(condition.is_all, [assume(part, field, symbol) for part in condition.parts])
    if isinstance(condition, Atom) and evolve(condition, operand=0) == Atom(HERE, field, C.AMONG):
        return bool(condition.operand >> symbol & 1)
    return condition


def atoms_of(condition: Condition) -> Iterator[Atom]:
    if isinstance(condition, Atom):
        yield condition
        if condition.other:
            yield condition.other
    elif isinstance(condition, Not):
        yield from atoms_of(condition.inner)
    elif isinstance(condition, Junction):
        for part in condition.parts:
            yield from atoms_of(part)


def reads_candidate(condition: Condition) -> bool:
    return any(atom.path.register == F.IT for atom in atoms_of(condition))


def _append(kept: list[Condition], new: Condition, is_all: bool) -> None:
    """Alternatives on the same cell are one test with a wider mask."""
    addition = negate(new) if is_all else new
    if isinstance(addition, Atom) and addition.operation in (C.ANY_BIT, C.AMONG):
        for index, old in enumerate(kept):
            earlier = negate(old) if is_all else old
            if isinstance(earlier, Atom) and evolve(earlier, operand=addition.operand) == addition:
                merged = evolve(earlier, operand=earlier.operand | addition.operand)
                kept[index] = negate(merged) if is_all else merged
                return
    kept.append(new)
