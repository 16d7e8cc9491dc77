"""Turns a request into a matcher: which name to try first, and where to look for the next."""

from stream_parser.matching import matcher as M
from stream_parser.matching.graph import Attribute
from stream_parser.matching.matcher import Check, Matcher, Program, Step, Test
from stream_parser.matching.request import (
    LABEL,
    Block,
    Clause,
    Comparison,
    Description,
    Distance,
    Dominance,
    Edge,
    Request,
)

Numbers = dict[str, int]
Lookup = tuple[int, str, int]  # the sort of search, the name that it starts from, and an offset
ANYWHERE: Lookup = (M.EVERYWHERE, "", 0)
NARROWEST_FIRST = (M.AT_OFFSET, M.AMONG_HEADS, M.AMONG_CHILDREN, M.EVERYWHERE)


def matcher_for(request: Request, max_steps: int = M.DEFAULT_STEPS) -> Matcher:
    blocks = [request.pattern, *request.filters]
    pattern = _program(request.pattern, [])
    shared = _names(request.pattern)
    filters = [_program(block, shared) for block in request.filters]
    with_enhanced = any(edge.label.in_enhanced for block in blocks for edge in _edges(block))
    names = len(shared) + max(len(_names(block)) for block in blocks)
    return Matcher(pattern, filters, names, with_enhanced, max_steps)


def _names(block: Block) -> list[str]:
    return [*block.nodes, *block.edges]


def _edges(block: Block) -> list[Edge]:
    return [clause for clause in block.clauses if isinstance(clause, Edge)]


def _program(block: Block, known: list[str]) -> Program:
    numbers = {name: number for number, name in enumerate([*known, *_names(block)])}
    bound = set(known)
    waiting = sorted((_check(clause, numbers) for clause in block.clauses), key=lambda c: c.sort)

    def ready_checks() -> list[Check]:
        have = {numbers[name] for name in bound}
        ready = [check for check in waiting if {check.first, check.second} <= have]
        waiting[:] = [check for check in waiting if check not in ready]
        return ready

    program = Program()
    program.negated, program.checks, program.steps = block.negated, ready_checks(), []
    while len(bound) < len(numbers):
        name, step = _next_step(block, bound, numbers)
        bound.add(name)
        step.name, step.checks = numbers[name], ready_checks()
        program.steps.append(step)
    return program


def _next_step(block: Block, bound: set[str], numbers: Numbers) -> tuple[str, Step]:
    step = Step()
    for edge in _edges(block):
        if edge.name and edge.name not in bound and {edge.source, edge.target} <= bound:
            step.search, step.edge = M.AMONG_EDGES, _check(edge, numbers)
            step.origin, step.lowest, step.is_distinct = step.edge.second, 0, False
            return edge.name, step
    lookups = {name: _lookup(block, name, bound) for name in block.nodes if name not in bound}
    name = min(lookups, key=lambda name: (_breadth(lookups[name]), -_rarity(block, name)))
    step.search, origin, step.offset = lookups[name]
    step.origin = numbers.get(origin, 0)
    step.lowest = 0 if any(e.source == name and e.label.names_root for e in _edges(block)) else 1
    step.is_distinct = not name.endswith("$")
    return name, step


def _lookup(block: Block, name: str, bound: set[str]) -> Lookup:
    lookups = [ANYWHERE]
    for clause in block.clauses:
        match clause:
            case Edge(source, str(target)) if source == name and target in bound:
                lookups.append((M.AMONG_HEADS, target, 0))
            case Edge(str(source), target, label) if target == name and source in bound:
                if not label.in_enhanced:
                    lookups.append((M.AMONG_CHILDREN, source, 0))
            case Distance(first, second, low, high, False) if low == high:
                if second == name and first in bound:
                    lookups.append((M.AT_OFFSET, first, low))
                elif first == name and second in bound:
                    lookups.append((M.AT_OFFSET, second, -low))
    return min(lookups, key=_breadth)


def _breadth(lookup: Lookup) -> int:
    return NARROWEST_FIRST.index(lookup[0])


def _rarity(block: Block, name: str) -> int:
    """A guess at how few words a node fits. A dependent is a good start: it has few heads."""
    described = [
        feature.name
        for clause in block.clauses
        if isinstance(clause, Description) and clause.name == name
        for feature in clause.alternatives[0]
    ]
    is_lexical = bool({"form", "lemma"}.intersection(described))
    return 4 * is_lexical + 2 * bool(described) + any(e.target == name for e in _edges(block))


def _check(clause: Clause, numbers: Numbers) -> Check:
    check = Check()
    match clause:
        case Description(first, alternatives):
            check.sort, second = M.DESCRIPTION, first
            check.alternatives = [
                [Test(_attribute(feature.name), feature.accepts) for feature in features]
                for features in alternatives
            ]
        case Edge(source, target, label):
            check.sort = M.EDGE if source and target else M.EDGE_IN if target else M.EDGE_OUT
            first, second = source or target or "", target or source or ""
            check.label, check.low = Test(None, label.accepts), 0 if label.names_root else 1
        case Distance(first, second, low, high, absolute):
            check.sort, check.low, check.high = M.LENGTH if absolute else M.DELTA, low, high
        case Dominance(first, second):
            check.sort = M.DOMINANCE
        case Comparison(first, one, second, other, negated):
            check.sort = M.UNEQUAL if negated else M.EQUAL
            check.first_attribute, check.second_attribute = _attribute(one), _attribute(other)
    check.first, check.second = numbers[first], numbers[second]
    return check


def _attribute(name: str) -> Attribute | None:
    return None if name == LABEL else Attribute(name)
