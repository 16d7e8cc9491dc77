# compiled
"""Bounded questions about the chart: the values of atoms and the truth of conditions."""

from array import array
from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import HASH_MASK
from stream_parser.native import Int16s, Int64s

GAP_STEPS = (0, 1, 2, 3, 4, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 8)  # by distance
WIDEST_GAP: Final = 18
SYMBOL_MASK: Final = 63


@final
class Queries:
    chart: Chart
    tables: Tables
    _gap_steps: Int64s

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.tables = chart.tables
        self._gap_steps = array("q", GAP_STEPS)

    def read(self, atom: int) -> int:
        """The cell at the end of the atom's path."""
        return self._read(atom)

    def holds(self, branch: int) -> bool:
        atoms: Int64s = self.tables.atoms
        branches: Int64s = self.tables.branches
        while branch >= 0:
            atom = branches[branch + C.BRANCH_ATOM]
            operation = atoms[atom + C.ATOM_OPERATION]
            operand = atoms[atom + C.ATOM_OPERAND]
            cell = self._read(atom)
            # Arithmetic and indexing rather than branching: a grammar's tests cannot be predicted.
            value: int = (
                ((operation == C.READ) & (cell != 0))
                | ((operation == C.ANY_BIT) & (cell & operand != 0))
                | ((operation == C.AMONG) & (operand >> (cell & SYMBOL_MASK)))
                | ((operation == C.EQUALS) & (cell == operand))
            )
            if operation >= C.BITS:
                other = self._read(atoms[atom + C.ATOM_OTHER])
                value = self._operate(operation, cell, other, operand)
            branch = branches[branch + C.BRANCH_THEN + (value == 0)]
        return branch == C.TRUE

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
