"""Reads, from the engine's state just after a search, what became of each item of a memory."""

from collections.abc import Iterator

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import scorer as B
from stream_parser.engine.bounds import MAX_MEMORY_SIZE
from stream_parser.engine.linking.selection import Selection
from stream_parser.results.tracing.records import Candidate
from stream_parser.results.tracing.rulebook import Constraint, Rulebook


class Examiner:
    def __init__(self, selection: Selection, book: Rulebook) -> None:
        self._selection = selection
        self._book = book
        self._chart = selection.chart
        # These arrays never move, and a plain view of them is much quicker to read.
        self._options = memoryview(selection.scorer.options)
        self._slots = memoryview(selection.scorer.slots)
        self._weights = memoryview(selection.scorer.weights)
        self._items = memoryview(selection.memories.items)
        self._sizes = memoryview(selection.memories.sizes)

    def content(self, memory: int) -> list[int]:
        base = memory * MAX_MEMORY_SIZE
        return self._items[base : base + self._sizes[memory]].tolist()

    def candidates(self, rule: int, level: int) -> Iterator[Candidate]:
        options = self._options
        offered = {
            options[option + B.VALUE]: option
            for option in range(0, self._selection.scorer.size, B.OPTION_WIDTH)
            if options[option + B.RULE] == rule
        }
        registers = self._chart.registers
        before = registers[F.IT]
        memory = self._selection.tables.rules[rule * C.RULE_WIDTH + C.RULE_MEMORY]
        for row in reversed(self.content(memory)):
            registers[F.IT] = row
            word = self._chart.cells[row + F.POSITION]
            if row in offered:
                yield self._offered(rule, word, level, offered[row])
            else:
                yield Candidate(rule, word, False, constraint=self._obstacle(rule))
        registers[F.IT] = before

    def _offered(self, rule: int, word: int, level: int, option: int) -> Candidate:
        memory = self._book.memory_of(rule)
        candidate = Candidate(rule, word, True, level, memory.prefer[level - 1][0] if level else "")
        if memory.features:
            shared, shared_end, own, own_end = self._options[option + B.SHARED :][:4]
            slots = (*self._slots[shared:shared_end], *self._slots[own:own_end])
            candidate.weights = tuple(map(self._weights.__getitem__, slots))
            candidate.score = self._selection.scorer.score(option)
        return candidate

    def _obstacle(self, rule: int) -> str:
        """The tests of `Selection`, one by one and in its order."""
        memory = self._book.memory_of(rule)
        return (
            self._failed([*self._book.rules[rule].where, *memory.require])
            or self.impossible_link(rule)
            or self._failed(memory.prefer[::-1])
        )

    def _failed(self, constraints: list[Constraint]) -> str:
        holds = self._selection.queries.holds
        return next((text for text, branch in constraints if not holds(branch)), "")

    def impossible_link(self, rule: int) -> str:
        """Why the rule cannot link the candidate in the IT register, or nothing if it can."""
        selection, cells = self._selection, self._chart.cells
        if selection.can_link(rule):
            return ""
        record = selection.tables.rules[rule * C.RULE_WIDTH :]
        dependent = selection.queries.read(record[C.RULE_DEPENDENT])
        head = selection.queries.read(record[C.RULE_HEAD])
        if cells[dependent + F.HEAD] and not record[C.RULE_FLAGS] & C.REVISES:
            return "the dependent already has a governor"
        if head == F.ROOT and cells[F.ROOT + F.CHILD]:
            return "the sentence already has a root"
        ends = (dependent,) if head == F.ROOT else (dependent, head)
        if not all(0 < cells[row + F.INDEX] <= selection.arrived for row in ends):
            return "an end of the link is not a phrase that has arrived"
        if self._chart.could_cycle(dependent, head):
            return "the link could make a cycle"
        return "the old link is too far back to revise"
