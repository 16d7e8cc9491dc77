# compiled
"""Tries the steps of a plan on a graph, by backtracking, within a bound."""

from collections.abc import Callable
from typing import Any, Final, final

from stream_parser.matching import graph as G
from stream_parser.matching.graph import Attribute, Graph
from stream_parser.native import Int64s, int64s

# Sorts of check, the cheapest first.
DELTA: Final = 0
LENGTH: Final = 1
EDGE: Final = 2
EDGE_IN: Final = 3
DESCRIPTION: Final = 4
EQUAL: Final = 5
UNEQUAL: Final = 6
DOMINANCE: Final = 7
EDGE_OUT: Final = 8

# Where a step looks for the value of its name.
EVERYWHERE: Final = 0
AT_OFFSET: Final = 1
AMONG_HEADS: Final = 2
AMONG_CHILDREN: Final = 3
AMONG_EDGES: Final = 4

DEFAULT_STEPS: Final = 1_000_000
# A match costs more in a long sentence, whose text it may repeat: this bounds the output too.
MATCH_STEPS: Final = 10
WORDS_FOR_A_STEP: Final = 8
MAX_ANSWERS: Final = 20_000


@final
class Test:
    """A test of one attribute, or with None of an edge's label. It is asked once a value."""

    attribute: Attribute | None
    _accepts: Callable[[Any], bool]
    _answers: dict[str | None, bool]

    def __init__(self, attribute: Attribute | None, accepts: Callable[[Any], bool]) -> None:
        self.attribute = attribute
        self._accepts = accepts
        self._answers = {}

    def passes(self, value: str | None) -> bool:
        answer: object = self._answers.get(value)
        if answer is None:
            if len(self._answers) == MAX_ANSWERS:
                self._answers.clear()
            answer = self._answers[value] = self._accepts(value)
        return answer is True


@final
class Check:
    """A clause on the names numbered `first` and `second`. Its sort says which fields count."""

    sort: int
    first: int
    second: int
    low: int  # the least distance, or the least head of an edge from `*`
    high: int
    label: Test
    alternatives: list[list[Test]]
    first_attribute: Attribute | None
    second_attribute: Attribute | None


@final
class Step:
    """Gives a value to the name `name`, found from that of `origin`, and runs the checks."""

    name: int
    search: int
    origin: int
    offset: int
    lowest: int  # 0 if the value may be the anchor
    is_distinct: bool
    edge: Check  # of AMONG_EDGES
    checks: list[Check]


@final
class Program:
    """A block of a request. `checks` need none of its own names."""

    checks: list[Check]
    steps: list[Step]
    negated: bool


@final
class Matcher:
    """A match is a tuple: the word of each of the pattern's nodes, then each of its edges."""

    is_cut_short: bool  # the last sentence reached the bound
    _pattern: Program
    _filters: list[Program]
    _with_enhanced: bool
    _max_steps: int
    _steps_left: int
    _graph: Graph
    _values: Int64s
    _taken: Int64s
    _matches: list[tuple[int, ...]]

    def __init__(
        self,
        pattern: Program,
        filters: list[Program],
        names: int,
        with_enhanced: bool,
        max_steps: int,
    ) -> None:
        self._pattern = pattern
        self._filters = filters
        self._with_enhanced = with_enhanced
        self._max_steps = max_steps
        self._values = int64s(names + 1)
        self._taken = int64s(1)

    def matches(self, graph: Graph) -> list[tuple[int, ...]]:
        """In the order of the text."""
        graph.read_edges(self._with_enhanced)
        if len(self._taken) <= graph.size:
            self._taken = int64s(2 * graph.size)
        self._graph = graph
        self._steps_left = self._max_steps
        self._matches = []
        self._run(self._pattern)
        self.is_cut_short = self._steps_left < 0
        self._matches.sort()
        return self._matches

    def _run(self, program: Program) -> bool:
        return self._all_hold(program.checks) and self._extend(program, 0)

    def _extend(self, program: Program, depth: int) -> bool:
        """True ends the search: a filter has its answer, or the bound is reached."""
        if depth == len(program.steps):
            return program is not self._pattern or self._complete()
        step: Step = program.steps[depth]
        graph = self._graph
        origin = self._values[step.origin]
        row = origin * G.WIDTH
        if step.search == EVERYWHERE:
            for word in range(graph.size + 1):
                if self._try(program, depth, word):
                    return True
        elif step.search == AT_OFFSET:
            word = origin + step.offset
            return word <= graph.size and self._try(program, depth, word)
        elif step.search == AMONG_CHILDREN:
            word = graph.rows[row + G.CHILD]
            while word:
                if self._try(program, depth, word):
                    return True
                word = graph.rows[word * G.WIDTH + G.SIBLING]
        else:
            first = graph.rows[row + G.FIRST_EDGE]
            for edge in range(first, graph.rows[row + G.WIDTH + G.FIRST_EDGE]):
                head = graph.edges[edge * G.EDGE_WIDTH]
                if step.search == AMONG_HEADS:
                    if self._is_new_head(head, first, edge) and self._try(program, depth, head):
                        return True
                elif self._is_edge(step.edge, edge) and self._try(program, depth, edge):
                    return True
        return False

    def _try(self, program: Program, depth: int, value: int) -> bool:
        step: Step = program.steps[depth]
        self._steps_left -= 1
        if self._steps_left < 0:
            return True
        if value < step.lowest or (step.is_distinct and self._taken[value]):
            return False
        self._values[step.name] = value
        if not self._all_hold(step.checks):
            return False
        if not step.is_distinct:
            return self._extend(program, depth + 1)
        self._taken[value] = 1
        is_over = self._extend(program, depth + 1)
        self._taken[value] = 0
        return is_over

    def _complete(self) -> bool:
        block: Program
        for block in self._filters:
            is_found = self._run(block)
            if self._steps_left < 0:
                return True
            if is_found == block.negated:
                return False
        self._steps_left -= MATCH_STEPS + self._graph.size // WORDS_FOR_A_STEP
        values: list[int] = []
        for name in range(len(self._pattern.steps)):
            values.append(self._values[name])
        self._matches.append(tuple(values))
        return False

    def _all_hold(self, checks: list[Check]) -> bool:
        for index in range(len(checks)):
            check: Check = checks[index]
            if not self._holds(check):
                return False
        return True

    def _holds(self, check: Check) -> bool:
        first = self._values[check.first]
        second = self._values[check.second]
        if check.sort == DESCRIPTION:
            return self._fits(check.alternatives, first)
        if check.sort == DELTA:
            return check.low <= second - first <= check.high
        if check.sort == LENGTH:
            return check.low <= max(second - first, first - second) <= check.high
        if check.sort in (EDGE, EDGE_IN):
            return self._has_edge(check, second)
        if check.sort == EDGE_OUT:
            self._steps_left -= self._graph.size
            word: int = self._graph.size
            while word and not self._has_edge(check, word):
                word -= 1
            return word > 0
        if check.sort == DOMINANCE:
            return self._dominates(first, second)
        one = self._value(first, check.first_attribute)
        other = self._value(second, check.second_attribute)
        return one is not None and other is not None and (one == other) == (check.sort == EQUAL)

    def _fits(self, alternatives: list[list[Test]], value: int) -> bool:
        tests: list[Test]
        test: Test
        for tests in alternatives:
            for test in tests:
                if not test.passes(self._value(value, test.attribute)):
                    break
            else:
                return True
        return False

    def _value(self, value: int, attribute: Attribute | None) -> str | None:
        if attribute is None:
            return self._graph.label(value)
        return self._graph.value(value, attribute)

    def _has_edge(self, check: Check, target: int) -> bool:
        place = target * G.WIDTH + G.FIRST_EDGE
        edge = self._graph.rows[place]
        end = self._graph.rows[place + G.WIDTH]
        while edge < end and not self._is_edge(check, edge):
            edge += 1
        return edge < end

    def _is_edge(self, check: Check, edge: int) -> bool:
        head = self._graph.edges[edge * G.EDGE_WIDTH]
        fits: bool = (
            head >= check.low if check.sort == EDGE_IN else head == self._values[check.first]
        )
        return fits and check.label.passes(self._graph.label(edge))

    def _is_new_head(self, head: int, first: int, edge: int) -> bool:
        while first < edge and self._graph.edges[first * G.EDGE_WIDTH] != head:
            first += 1
        return first == edge

    def _dominates(self, ancestor: int, word: int) -> bool:
        for _ in range(self._graph.size):  # A given tree may have a cycle.
            self._steps_left -= 1
            word = self._graph.head(word)
            if word == ancestor or word == G.NO_HEAD:
                break
        return word == ancestor
