# compiled in engine
"""Bounded questions about the chart: the values of atoms and the truth of conditions."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import tables as T
from stream_parser.engine.bounds import MAX_PREFERENCES
from stream_parser.engine.chart import Chart
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import HASH_MASK
from stream_parser.native import Int16s, Int64s, lock_free, run_routine

SYMBOL_MASK: Final = 63


@final
@lock_free
class Queries:
    """Each question goes to its routine if the grammar has one, and otherwise to the tables."""

    chart: Chart
    tables: Tables
    tries: int  # conditions of rules tried from the tables, as a measure of work

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.tables = chart.tables
        self.tries = 0

    def read(self, atom: int) -> int:
        """The cell at the end of the atom's path."""
        cells: Int64s = self.chart.cells
        atoms: Int64s = self.tables.atoms
        row = self.chart.registers[atoms[atom + C.ATOM_REGISTER]]
        row = cells[row + atoms[atom + C.ATOM_HOPS]]
        if atoms[atom + C.ATOM_HOPS + 1] != F.SELF:
            row = cells[row + atoms[atom + C.ATOM_HOPS + 1]]
            row = cells[row + atoms[atom + C.ATOM_HOPS + 2]]
        return cells[row + atoms[atom + C.ATOM_FIELD]]

    def holds(self, branch: int) -> bool:
        if branch < 0:
            return branch == C.TRUE
        routine = self.tables.condition_routines[branch]
        return self._call(routine, 0, 0) != 0 if routine else self._test(branch)

    def next_rule(self, line: int, first: int, end: int) -> int:
        """The first rule of an agenda's line, from `first` on, whose condition holds; or `end`."""
        routine = self.tables.line_routines[line]
        return self._call(routine, first, end) if routine else self._search(line, first, end)

    def skip_idle(self, number: int, row: int) -> int:
        """The first row from here on that a rule of a closing pass applies to. Needs a routine.

        The row is left in HERE, and the first such rule in FOUND_RULE.
        """
        return self._call(self.tables.pass_routines[number], row, 0)

    def relaxations(self, rule: int) -> int:
        """How many preferences the candidate in IT needs relaxed; NONE if a constraint refuses it.

        If none does, the ends of the rule's link are left in their registers.
        """
        routine = self.tables.rule_routines[rule]
        return self._call(routine, 0, 0) if routine else self._examine(rule)

    def find_link(self, rule: int) -> None:
        """Put the ends of the rule's link in their registers."""
        rules: Int64s = self.tables.rules
        registers: Int64s = self.chart.registers
        record = rule * C.RULE_WIDTH
        registers[F.LINK_DEPENDENT] = registers[F.LINK_HEAD] = F.NOWHERE
        if rules[record + C.RULE_DEPENDENT] != C.NONE:
            registers[F.LINK_DEPENDENT] = self.read(rules[record + C.RULE_DEPENDENT])
            registers[F.LINK_HEAD] = self.read(rules[record + C.RULE_HEAD])

    def classify(self) -> None:
        """Give the phrase in HERE the first kind whose condition holds, or else the last."""
        if self.tables.kind_routine:
            self._call(self.tables.kind_routine, 0, 0)
            return
        kinds: Int64s = self.tables.kinds
        for kind in range(0, len(self.tables.kinds), C.KIND_WIDTH):
            self.chart.cells[self.chart.registers[F.HERE] + F.KIND] = kinds[kind + C.KIND_NUMBER]
            if self.holds(kinds[kind + C.KIND_CONDITION]):
                return

    def measure(self, part: int) -> None:
        """Compute the values of one part of a valuation, into the registers."""
        cells: Int64s = self.chart.cells
        registers: Int64s = self.chart.registers
        loads: Int16s = self.tables.loads
        operations: Int64s = self.tables.operations
        valuations: Int64s = self.tables.valuations
        target = valuations[part + C.PART_VALUES]
        end = valuations[part + C.PART_LOADS_END]
        for load in range(valuations[part + C.PART_LOADS], end, C.LOAD_WIDTH):
            row = registers[loads[load + C.LOAD_ROW]]
            registers[target] = cells[row + loads[load + C.LOAD_FIELD]]
            target += 1
        end = valuations[part + C.PART_OPERATIONS_END]
        for step in range(valuations[part + C.PART_OPERATIONS], end, C.OPERATION_WIDTH):
            registers[target] = self._operate(
                operations[step + C.OPERATION_CODE],
                registers[operations[step + C.OPERATION_FIRST]],
                registers[operations[step + C.OPERATION_SECOND]],
                operations[step + C.OPERATION_OPERAND],
            )
            target += 1

    def key(self, number: int) -> int:
        """Of a feature whose values have been measured."""
        registers: Int64s = self.chart.registers
        features: Int16s = self.tables.features
        feature = number * C.FEATURE_WIDTH
        return (
            self.tables.seeds[number]
            + registers[features[feature]] * C.FACTOR1
            + registers[features[feature + 1]] * C.FACTOR2
            + registers[features[feature + 2]] * C.FACTOR3
            + registers[features[feature + 3]] * C.FACTOR4
        )

    def _call(self, routine: int, first: int, end: int) -> int:
        return run_routine(self.chart.cells, 0, self.chart.registers, 0, routine, first, end)

    def _examine(self, rule: int) -> int:
        memories: Int64s = self.tables.memories
        record = rule * C.RULE_WIDTH
        memory = self.tables.rules[record + C.RULE_MEMORY] * C.MEMORY_WIDTH
        where = self.tables.rules[record + C.RULE_WHERE]
        if not (self.holds(where) and self.holds(memories[memory + C.MEMORY_REQUIRE])):
            return C.NONE
        self.find_link(rule)
        needed: int = MAX_PREFERENCES
        while needed and self.holds(memories[memory + C.MEMORY_PREFER + needed - 1]):
            needed -= 1
        return needed

    def _search(self, line: int, rule: int, end: int) -> int:
        agenda: Int64s = self.tables.agenda
        start = line * (self.tables.rule_count + 1)
        while rule < end:
            rule = agenda[(start + rule) * C.AGENDA_WIDTH + C.AGENDA_RULE]
            if rule < end:
                self.tries += 1
                if self._test(agenda[(start + rule) * C.AGENDA_WIDTH + C.AGENDA_CONDITION]):
                    return rule
                rule += 1
        return end

    def _test(self, branch: int) -> bool:
        tests: Int64s = self.tables.tests
        cells: Int64s = self.chart.cells
        registers: Int64s = self.chart.registers
        test = branch * T.TEST_SCALE
        while test >= 0:
            operation = tests[test + T.TEST_OPERATION]
            operand = tests[test + T.TEST_OPERAND]
            otherwise = tests[test + T.TEST_ELSE]
            detour = tests[test + T.TEST_THEN] - otherwise
            row = cells[registers[tests[test + T.TEST_REGISTER]] + tests[test + T.TEST_HOP]]
            cell = cells[row + tests[test + T.TEST_FIELD]]
            atom = tests[test + T.TEST_LONG_ATOM]
            if atom != C.NONE:
                cell = self.read(atom)
                if operation >= C.BITS:
                    other = self.read(self.tables.atoms[atom + C.ATOM_OTHER])
                    cell = self._operate(operation, cell, other, operand)
                    operation = C.READ
            # Arithmetic rather than branching: a grammar's tests cannot be predicted.
            value: int = (
                ((operation == C.READ) & (cell != 0))
                | ((operation == C.ANY_BIT) & (cell & operand != 0))
                | ((operation == C.AMONG) & (operand >> (cell & SYMBOL_MASK)))
                | ((operation == C.EQUALS) & (cell == operand))
            )
            test = otherwise + (detour & -value)
        return test == C.TRUE * T.TEST_SCALE

    def _operate(self, operation: int, cell: int, other: int, operand: int) -> int:
        value: int = 0
        if operation == C.ANY_BIT:
            value = cell & operand != 0
        elif operation == C.AMONG:
            value = (operand >> (cell & SYMBOL_MASK)) & 1
        elif operation == C.EQUALS:
            value = cell == operand
        elif operation == C.BITS:
            value = (cell & operand) % HASH_MASK
        elif operation == C.SAME:
            value = cell == other
        elif operation == C.BELOW:
            value = cell < other
        elif operation == C.OVERLAP:
            value = cell & other & operand != 0
        elif operation == C.GAP:
            widest = len(self.tables.gap_steps) - 1
            value = self.tables.gap_steps[min(self._distance(cell, other), widest)]
        elif operation == C.WITHIN:
            value = self._distance(cell, other) <= operand
        elif operation == C.BOTH:
            value = (cell != 0) & (other != 0)
        elif operation == C.EITHER:
            value = cell | other != 0
        return value

    def _distance(self, one: int, other: int) -> int:
        return max(one - other, other - one) & HASH_MASK
