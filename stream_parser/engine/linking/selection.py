# compiled in core
"""Selection in a memory: hard constraints, relaxed constraints, then valuation."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_MEMORY_SIZE, MAX_PREFERENCES, MAX_REVISION
from stream_parser.engine.chart import Chart
from stream_parser.engine.linking.memories import Memories
from stream_parser.engine.linking.tracer import Tracer
from stream_parser.engine.queries import Queries
from stream_parser.engine.scorer import DEPENDENT, HEAD, RULE, Scorer
from stream_parser.engine.tables import Tables
from stream_parser.native import Int64s, lock_free, lock_taken


@final
@lock_free
class Selection:
    chart: Chart
    tables: Tables
    queries: Queries
    scorer: Scorer
    memories: Memories
    arrived: int  # index of the latest phrase that the linker has taken
    next_level: int  # the least relaxation that would admit a candidate held back, or 0
    visits: int  # candidates looked at since the start, as a measure of work
    tracer: Tracer | None
    _dependent: int  # of the link that was last checked
    _head: int

    def __init__(self, scorer: Scorer, memories: Memories) -> None:
        self.chart = memories.chart
        self.tables = scorer.tables
        self.queries = scorer.queries
        self.scorer = scorer
        self.memories = memories
        self.arrived = self.next_level = 0
        self.visits = 0
        self._dependent = self._head = F.NOWHERE
        self.tracer = None

    def propose(self, rule: int, level: int) -> None:
        """Offer to the scorer the rule's candidates that need exactly `level` relaxations."""
        memory = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_MEMORY]
        record = memory * C.MEMORY_WIDTH
        origin = self.tables.memories[record + C.MEMORY_ORIGIN]
        valuation = self.tables.memories[record + C.MEMORY_VALUATION]
        if origin != C.NONE:
            self.memories.climb(memory, self.queries.read(origin), self.chart.registers[F.HERE])
        rank: int = 0
        is_first: bool = True
        base = memory * MAX_MEMORY_SIZE
        for index in range(base + self.memories.sizes[memory] - 1, base - 1, -1):
            candidate = self.memories.items[index]
            self.chart.registers[F.IT] = candidate
            self.visits += 1
            if self._survives(rule, record, level):
                self.chart.cells[candidate + F.RANK] = rank
                rank += 1
                if self._crosses(rule):  # It has taken its rank, so the others keep theirs.
                    continue
                if valuation != C.NONE:
                    if is_first:
                        self.scorer.share(valuation)
                    self.scorer.describe(valuation)
                is_first = False
                self._offer(rule, candidate)
        if self.tracer is not None:
            with lock_taken():
                self.tracer.proposed(rule, level)

    def can_link(self, rule: int) -> bool:
        return self._keeps_forest(rule) and not self._crosses(rule)

    def _crosses(self, rule: int) -> bool:
        """Whether the link that was last checked may cross no other, and would."""
        if not self.tables.rules[rule * C.RULE_WIDTH + C.RULE_FLAGS] & C.PROJECTIVE:
            return False
        return self._head > F.ROOT and self.chart.would_cross(self._dependent, self._head)

    def _keeps_forest(self, rule: int) -> bool:
        """Whether the rule's link, if it has one, keeps the structure a forest of phrases."""
        cells: Int64s = self.chart.cells
        rules: Int64s = self.tables.rules
        record = rule * C.RULE_WIDTH
        if rules[record + C.RULE_DEPENDENT] == C.NONE:
            self._dependent = self._head = F.NOWHERE
            return True
        dependent = self._dependent = self.queries.read(rules[record + C.RULE_DEPENDENT])
        head = self._head = self.queries.read(rules[record + C.RULE_HEAD])
        if not self._has_arrived(dependent):
            return False
        if cells[dependent + F.HEAD] and not self._can_revise(record, dependent):
            return False
        if head == F.ROOT:
            return not cells[F.ROOT + F.CHILD]
        return self._has_arrived(head) and not self.chart.could_cycle(dependent, head)

    def _has_arrived(self, row: int) -> bool:
        return 0 < self.chart.cells[row + F.INDEX] <= self.arrived

    def _can_revise(self, record: int, dependent: int) -> bool:
        cells: Int64s = self.chart.cells
        age = cells[self.chart.registers[F.HERE] + F.INDEX] - cells[dependent + F.INDEX]
        return self.tables.rules[record + C.RULE_FLAGS] & C.REVISES != 0 and age <= MAX_REVISION

    def _survives(self, rule: int, record: int, level: int) -> bool:
        memories: Int64s = self.tables.memories
        if not (
            self.queries.holds(self.tables.rules[rule * C.RULE_WIDTH + C.RULE_WHERE])
            and self.queries.holds(memories[record + C.MEMORY_REQUIRE])
            and self._keeps_forest(rule)
        ):
            return False
        needed: int = MAX_PREFERENCES
        while needed:
            preference = memories[record + C.MEMORY_PREFER + needed - 1]
            if preference != C.TRUE and not self.queries.holds(preference):
                break
            needed -= 1
        if needed > level and (not self.next_level or needed < self.next_level):
            self.next_level = needed
        return needed == level

    def _offer(self, rule: int, candidate: int) -> None:
        options: Int64s = self.scorer.options
        option = self.scorer.offer(candidate, 0)
        options[option + RULE] = rule
        options[option + DEPENDENT] = self._dependent
        options[option + HEAD] = self._head
