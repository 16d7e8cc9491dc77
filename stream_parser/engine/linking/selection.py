# compiled in engine
"""Selection in a memory: hard constraints, relaxed constraints, then valuation."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_MEMORY_SIZE, MAX_REVISION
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

    def __init__(self, scorer: Scorer, memories: Memories) -> None:
        self.chart = memories.chart
        self.tables = scorer.tables
        self.queries = scorer.queries
        self.scorer = scorer
        self.memories = memories
        self.arrived = self.next_level = 0
        self.visits = 0
        self.tracer = None

    def propose(self, rule: int, level: int) -> None:
        """Offer to the scorer the rule's candidates that need exactly `level` relaxations."""
        memory = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_MEMORY]
        record = memory * C.MEMORY_WIDTH
        origin = self.tables.memories[record + C.MEMORY_ORIGIN]
        valuation = self.tables.memories[record + C.MEMORY_VALUATION]
        if origin != C.NONE:
            self.memories.climb(memory, self.queries.read(origin), self.chart.registers[F.HERE])
        registers: Int64s = self.chart.registers
        flags = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_FLAGS]
        has_link = self.has_link(rule)
        rank: int = 0
        is_first: bool = True
        base, size = memory * MAX_MEMORY_SIZE, self.memories.sizes[memory]
        self.visits += size
        for index in range(base + size - 1, base - 1, -1):
            candidate = registers[F.IT] = self.memories.items[index]
            needed = self.queries.relaxations(rule)
            if needed == C.NONE or (has_link and not self._keeps_forest(flags)):
                continue
            if needed != level:
                if needed > level and (not self.next_level or needed < self.next_level):
                    self.next_level = needed
                continue
            self.chart.cells[candidate + F.RANK] = rank
            rank += 1
            if self._crosses(flags):  # It has taken its rank, so the others keep theirs.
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
        """Whether the rule's link, if it has one, is possible. Its ends stay in their registers."""
        self.queries.find_link(rule)
        flags = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_FLAGS]
        return not self.has_link(rule) or (self._keeps_forest(flags) and not self._crosses(flags))

    def has_link(self, rule: int) -> bool:
        return self.tables.rules[rule * C.RULE_WIDTH + C.RULE_DEPENDENT] != C.NONE

    def _crosses(self, flags: int) -> bool:
        """Whether the link in the registers may cross no other, and would."""
        registers: Int64s = self.chart.registers
        if not flags & C.PROJECTIVE or registers[F.LINK_HEAD] <= F.ROOT:
            return False
        return self.chart.would_cross(registers[F.LINK_DEPENDENT], registers[F.LINK_HEAD])

    def _keeps_forest(self, flags: int) -> bool:
        """Whether the link in the registers keeps the structure a forest of phrases."""
        cells: Int64s = self.chart.cells
        dependent, head = self.chart.registers[F.LINK_DEPENDENT], self.chart.registers[F.LINK_HEAD]
        if not self._has_arrived(dependent):
            return False
        if cells[dependent + F.HEAD] and not self._can_revise(flags, dependent):
            return False
        if head == F.ROOT:
            return not cells[F.ROOT + F.CHILD]
        return self._has_arrived(head) and not self.chart.could_cycle(dependent, head)

    def _has_arrived(self, row: int) -> bool:
        return 0 < self.chart.cells[row + F.INDEX] <= self.arrived

    def _can_revise(self, flags: int, dependent: int) -> bool:
        cells: Int64s = self.chart.cells
        age = cells[self.chart.registers[F.HERE] + F.INDEX] - cells[dependent + F.INDEX]
        return flags & C.REVISES != 0 and age <= MAX_REVISION

    def _offer(self, rule: int, candidate: int) -> None:
        options: Int64s = self.scorer.options
        option = self.scorer.offer(candidate, 0)
        options[option + RULE] = rule
        options[option + DEPENDENT] = self.chart.registers[F.LINK_DEPENDENT]
        options[option + HEAD] = self.chart.registers[F.LINK_HEAD]
