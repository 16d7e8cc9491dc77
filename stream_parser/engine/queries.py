# compiled
"""Bounded questions about the chart: the values of atoms and the truth of conditions."""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_FEATURES, MAX_TERMS
from stream_parser.engine.chart import Chart
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import HASH_MASK
from stream_parser.native import Int64s, int64s

EXACT_GAPS: Final = 5
MAX_GAP_STEP: Final = 8
SYMBOL_MASK: Final = 63


@final
class Queries:
    chart: Chart
    tables: Tables
    values: Int64s

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.tables = chart.tables
        self.values = int64s(1 + MAX_FEATURES * MAX_TERMS)

    def read(self, atom: int) -> int:
        """The cell at the end of the atom's path."""
        return self._read(atom)

    def holds(self, branch: int) -> bool:
        atoms: Int64s = self.tables.atoms
        branches: Int64s = self.tables.branches
        while branch >= 0:
            atom = branches[branch + C.BRANCH_ATOM]
            value = self._read(atom)
            if atoms[atom + C.ATOM_OPERATION] != C.READ:
                value = self._operate(atom, value)
            # Indexing rather than branching: the processor cannot predict a grammar's tests.
            branch = branches[branch + C.BRANCH_THEN + (value == 0)]
        return branch == C.TRUE

    def measure(self, part: int) -> None:
        """Read the terms of one part of a valuation into `values`."""
        atoms: Int64s = self.tables.atoms
        values: Int64s = self.values
        terms: Int64s = self.tables.terms
        valuations: Int64s = self.tables.valuations
        index = valuations[part + C.PART_VALUES]
        for term in range(valuations[part + C.PART_TERMS], valuations[part + C.PART_TERMS_END]):
            atom = terms[term]
            value: int = self._read(atom)
            if atoms[atom + C.ATOM_OPERATION] == C.CONDITION:
                value = self.holds(atoms[atom + C.ATOM_OPERAND])
            elif atoms[atom + C.ATOM_OPERATION] != C.READ:
                value = self._operate(atom, value)
            values[index] = value & HASH_MASK
            index += 1

    def _read(self, atom: int) -> int:
        cells: Int64s = self.chart.cells
        atoms: Int64s = self.tables.atoms
        row = self.chart.registers[atoms[atom + C.ATOM_REGISTER]]
        row = cells[row + atoms[atom + C.ATOM_HOPS]]
        if atoms[atom + C.ATOM_HOPS + 1] != F.SELF:
            row = cells[row + atoms[atom + C.ATOM_HOPS + 1]]
            row = cells[row + atoms[atom + C.ATOM_HOPS + 2]]
        return cells[row + atoms[atom + C.ATOM_FIELD]]

    def _operate(self, atom: int, cell: int) -> int:
        atoms: Int64s = self.tables.atoms
        operation = atoms[atom + C.ATOM_OPERATION]
        operand = atoms[atom + C.ATOM_OPERAND]
        if operation == C.ANY_BIT or operation == C.AMONG:
            return (cell if operation == C.ANY_BIT else 1 << (cell & SYMBOL_MASK)) & operand != 0
        if operation == C.EQUALS:
            return cell == operand
        if operation == C.BITS:
            return (cell & operand) % HASH_MASK
        return self._compare(operation, cell, self._read(atoms[atom + C.ATOM_OTHER]), operand)

    def _compare(self, operation: int, cell: int, other: int, operand: int) -> int:
        if operation == C.SAME:
            return 1 if cell == other else 0
        if operation == C.BELOW:
            return 1 if cell < other else 0
        if operation == C.OVERLAP:
            return 1 if cell & other & operand else 0
        gap = cell - other if cell > other else other - cell
        if operation == C.WITHIN:
            return 1 if gap <= operand else 0
        step: int = min(gap, EXACT_GAPS)
        while gap > EXACT_GAPS + 2 and step < MAX_GAP_STEP:
            gap = gap * 2 // 3
            step += 1
        return step
