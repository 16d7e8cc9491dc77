# compiled
"""Bounded questions about the chart: the values of atoms and the truth of conditions."""

from array import array
from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import HASH_MASK
from stream_parser.native import Int16s, Int64s, int64s

GAP_STEPS = (0, 1, 2, 3, 4, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 8)  # by distance
WIDEST_GAP: Final = 18
SYMBOL_MASK: Final = 63

# tests: each branch with its atom beside it, since `holds` spends its time waiting for loads
TEST_REGISTER: Final = 0
TEST_HOP: Final = 1
TEST_FIELD: Final = 2
TEST_OPERATION: Final = 3
TEST_OPERAND: Final = 4
TEST_THEN: Final = 5
TEST_ELSE: Final = 6
TEST_LONG_ATOM: Final = 7  # the atom if it has more hops or a second path, else NONE
TEST_SCALE: Final = 3  # a branch's place, times this, is that of its test


@final
class Queries:
    chart: Chart
    tables: Tables
    _gap_steps: Int64s
    _tests: Int64s

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.tables = chart.tables
        self._gap_steps = array("q", GAP_STEPS)
        self._tests = int64s(len(self.tables.branches) * TEST_SCALE)
        for branch in range(0, len(self.tables.branches), C.BRANCH_WIDTH):
            self._lay_out(branch)

    def read(self, atom: int) -> int:
        """The cell at the end of the atom's path."""
        return self._read(atom)

    def holds(self, branch: int) -> bool:
        tests: Int64s = self._tests
        cells: Int64s = self.chart.cells
        registers: Int64s = self.chart.registers
        test = branch * TEST_SCALE
        while test >= 0:
            operation = tests[test + TEST_OPERATION]
            operand = tests[test + TEST_OPERAND]
            otherwise = tests[test + TEST_ELSE]
            detour = tests[test + TEST_THEN] - otherwise
            row = cells[registers[tests[test + TEST_REGISTER]] + tests[test + TEST_HOP]]
            cell = cells[row + tests[test + TEST_FIELD]]
            atom = tests[test + TEST_LONG_ATOM]
            if atom != C.NONE:
                cell = self._read(atom)
                if operation >= C.BITS:
                    other = self._read(self.tables.atoms[atom + C.ATOM_OTHER])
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
        return test == C.TRUE * TEST_SCALE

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

    def _lay_out(self, branch: int) -> None:
        tests: Int64s = self._tests
        atoms: Int64s = self.tables.atoms
        branches: Int64s = self.tables.branches
        test = branch * TEST_SCALE
        atom = branches[branch + C.BRANCH_ATOM]
        operation = atoms[atom + C.ATOM_OPERATION]
        is_short = atoms[atom + C.ATOM_HOPS + 1] == F.SELF
        tests[test + TEST_REGISTER] = atoms[atom + C.ATOM_REGISTER]
        tests[test + TEST_HOP] = atoms[atom + C.ATOM_HOPS]
        tests[test + TEST_FIELD] = atoms[atom + C.ATOM_FIELD]
        tests[test + TEST_OPERATION] = operation
        tests[test + TEST_OPERAND] = atoms[atom + C.ATOM_OPERAND]
        tests[test + TEST_THEN] = branches[branch + C.BRANCH_THEN] * TEST_SCALE
        tests[test + TEST_ELSE] = branches[branch + C.BRANCH_ELSE] * TEST_SCALE
        tests[test + TEST_LONG_ATOM] = C.NONE if is_short and operation < C.BITS else atom

    def _read(self, atom: int) -> int:
        cells: Int64s = self.chart.cells
        atoms: Int64s = self.tables.atoms
        row = self.chart.registers[atoms[atom + C.ATOM_REGISTER]]
        row = cells[row + atoms[atom + C.ATOM_HOPS]]
        if atoms[atom + C.ATOM_HOPS + 1] != F.SELF:
            row = cells[row + atoms[atom + C.ATOM_HOPS + 1]]
            row = cells[row + atoms[atom + C.ATOM_HOPS + 2]]
        return cells[row + atoms[atom + C.ATOM_FIELD]]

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
            value = self._gap_steps[min(self._distance(cell, other), WIDEST_GAP)]
        elif operation == C.WITHIN:
            value = self._distance(cell, other) <= operand
        elif operation == C.BOTH:
            value = (cell != 0) & (other != 0)
        elif operation == C.EITHER:
            value = cell | other != 0
        return value

    def _distance(self, one: int, other: int) -> int:
        return max(one - other, other - one) & HASH_MASK
