# compiled
"""The sentence in progress: its words, phrases and links. `fields.py` has the layout."""

from typing import Any, Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_CLIMB, MAX_SPAN, MAX_VALUES
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import Entry, Lexeme
from stream_parser.native import Int64s, int64s
from stream_parser.text.sink import NO_LAYOUT, Layout

INITIAL_ROWS: Final = 64


@final
class Chart:
    tables: Tables
    cells: Int64s
    registers: Int64s
    size: int  # cells in use
    capacity: int
    word_count: int
    phrase_count: int
    first_phrase: int
    tokens: list[Lexeme]
    lexemes: list[Lexeme | None]  # by row number
    entries: list[Entry | None]  # by row number
    extras: dict[int, list[tuple[int, int, int, int]]]  # by dependent: layer, head, relation, rule
    number: int
    given: Any  # the sentence as it came from CoNLL-U, with these comments; or None
    comments: tuple[str, ...]
    layout: Layout
    space_after: bool
    cut: bool

    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.capacity = INITIAL_ROWS * F.WIDTH
        self.cells = int64s(self.capacity)
        self.registers = int64s(F.FIRST_VALUE + MAX_VALUES)
        self.registers[F.TOP] = F.ROOT
        self.lexemes = [None] * INITIAL_ROWS
        self.entries = [None] * INITIAL_ROWS
        self.number = 0
        self.clear()

    def clear(self) -> None:
        """Start the next sentence."""
        self.size = F.ROOT
        self.add_row()
        self.word_count = 0
        self.phrase_count = 0
        self.first_phrase = F.NOWHERE
        self.registers[F.HERE] = F.NOWHERE
        self.registers[F.IT] = F.NOWHERE
        self.tokens = []
        self.extras = {}
        self.given = None
        self.comments = ()
        self.layout = NO_LAYOUT
        self.number += 1

    def add_row(self) -> int:
        """Append a blank row. This may move `cells`."""
        if self.size == self.capacity:
            self._grow()
        cells: Int64s = self.cells
        row = self.size
        self.size += F.WIDTH
        for field in range(F.WIDTH):
            cells[row + field] = 0
        cells[row + F.SELF] = row
        self._reset_slots(row)
        return row

    def spell(self, row: int, lexeme: Lexeme) -> None:
        """Copy into the row the attributes that depend on the spelling alone."""
        cells: Int64s = self.cells
        self.lexemes[row // F.WIDTH] = lexeme
        cells[row + F.FORM] = lexeme.form
        cells[row + F.SHAPE] = lexeme.shape
        cells[row + F.ENDING2] = lexeme.ending2
        cells[row + F.ENDING3] = lexeme.ending3
        cells[row + F.ENDING4] = lexeme.ending4
        cells[row + F.CLASS] = lexeme.tag_class
        cells[row + F.PARADIGM] = lexeme.paradigm
        cells[row + F.USUAL] = lexeme.usual
        cells[row + F.MAY] = lexeme.may
        cells[row + F.SETS] = lexeme.sets
        cells[row + F.GROUP] = lexeme.group
        cells[row + F.CLUSTER] = lexeme.cluster
        cells[row + F.RESPELLED] = lexeme.respelled

    def lexeme(self, row: int) -> Lexeme:
        return self.lexemes[row // F.WIDTH]  # type: ignore[return-value]

    def entry(self, row: int) -> Entry:
        return self.entries[row // F.WIDTH]  # type: ignore[return-value]

    def link(self, dependent: int, head: int, relation: int, rule: int) -> None:
        cells: Int64s = self.cells
        cells[dependent + F.HEAD] = head
        cells[dependent + F.RELATION] = relation
        cells[dependent + F.RULE] = rule
        cells[dependent + F.SIBLING] = cells[head + F.CHILD]
        cells[head + F.CHILD] = dependent
        self._record(dependent, head)
        if cells[dependent + F.INDEX]:
            self._widen(head, cells[dependent + F.LEFT], cells[dependent + F.RIGHT])

    def unlink(self, dependent: int) -> None:
        cells: Int64s = self.cells
        head = cells[dependent + F.HEAD]
        self._narrow(head, dependent)
        cells[head + F.DEPENDENTS] = 0
        self._reset_slots(head)
        pointer = head + F.CHILD
        while cells[pointer]:
            child = cells[pointer]
            if child == dependent:
                cells[pointer] = cells[child + F.SIBLING]
            else:
                self._record(child, head)
                pointer = child + F.SIBLING
        cells[dependent + F.HEAD] = F.NOWHERE
        cells[dependent + F.RELATION] = 0
        cells[dependent + F.SIBLING] = F.NOWHERE
        cells[dependent + F.CAUSE] = F.NOWHERE
        cells[dependent + F.RUNNER_UP] = F.NOWHERE
        cells[dependent + F.UNCERTAIN] = 0

    def relabel(self, dependent: int, relation: int, rule: int) -> None:
        cells: Int64s = self.cells
        head = cells[dependent + F.HEAD]
        cells[dependent + F.RELATION] = relation
        cells[dependent + F.RULE] = rule
        cells[head + F.DEPENDENTS] = 0
        self._reset_slots(head)
        child = cells[head + F.CHILD]
        while child:
            self._record(child, head)
            child = cells[child + F.SIBLING]

    def could_cycle(self, dependent: int, head: int) -> bool:
        """Whether `head` hangs under `dependent`, or lies too deep to tell."""
        cells: Int64s = self.cells
        if head == dependent:
            return True
        if not cells[dependent + F.CHILD]:
            return False
        for _ in range(MAX_CLIMB):
            head = cells[head + F.HEAD]
            if head == dependent:
                return True
            if not head:
                return False
        return True

    def would_cross(self, dependent: int, head: int) -> bool:
        """Whether the link would span a word that is not under `head`, or cut another link."""
        cells: Int64s = self.cells
        start = cells[dependent + F.POSITION]
        side: int = 1 if cells[head + F.POSITION] > start else -1
        span = (cells[head + F.POSITION] - start) * side
        if span > MAX_SPAN:
            return True
        step: int = F.NEXT if side > 0 else F.PREVIOUS
        is_top: bool = cells[head + F.HEAD] == F.ROOT
        word = dependent
        for _ in range(span - 1):
            word = cells[word + step]
            governor = cells[word + F.HEAD]
            reach = (cells[governor + F.POSITION] - start) * side
            if governor <= F.ROOT:
                if governor or self.could_cycle(word, head):
                    return True
            elif reach < 0 or (reach > span and not is_top and not self.could_cycle(head, word)):
                return True
            child = cells[word + F.CHILD]
            while child:
                if (cells[child + F.POSITION] - start) * side < 0:
                    return True
                child = cells[child + F.SIBLING]
        return False

    def relate(self, layer: int, dependent: int, head: int, relation: int, rule: int) -> None:
        """Add a link beyond the tree."""
        if dependent > F.ROOT and head and dependent != head and relation:
            self.cells[dependent + F.EXTRAS] += 1
            self.extras.setdefault(dependent, []).append((layer, head, relation, rule))

    def _record(self, dependent: int, head: int) -> None:
        cells: Int64s = self.cells
        slots: Int64s = self.tables.slots
        bit = 1 << cells[dependent + F.RELATION]
        cells[head + F.DEPENDENTS] |= bit
        for slot in range(self.tables.slot_count):
            if slots[slot * C.SLOT_WIDTH + C.SLOT_RELATIONS] & bit:
                holder = cells[head + F.FIRST_SLOT + slot]
                is_later = cells[dependent + F.POSITION] > cells[holder + F.POSITION]
                wants_later = slots[slot * C.SLOT_WIDTH + C.SLOT_RIGHTMOST] != 0
                if not holder or holder == head or is_later == wants_later:
                    cells[head + F.FIRST_SLOT + slot] = dependent

    def _reset_slots(self, row: int) -> None:
        slots: Int64s = self.tables.slots
        for slot in range(self.tables.slot_count):
            if slots[slot * C.SLOT_WIDTH + C.SLOT_RELATIONS]:
                is_own = slots[slot * C.SLOT_WIDTH + C.SLOT_OR_SELF]
                self.cells[row + F.FIRST_SLOT + slot] = row if is_own else F.NOWHERE

    def _widen(self, head: int, left: int, right: int) -> None:
        cells: Int64s = self.cells
        for _ in range(MAX_CLIMB):
            if head <= F.ROOT:
                return
            if cells[left + F.INDEX] < cells[cells[head + F.LEFT] + F.INDEX]:
                cells[head + F.LEFT] = left
            if cells[right + F.INDEX] > cells[cells[head + F.RIGHT] + F.INDEX]:
                cells[head + F.RIGHT] = right
            head = cells[head + F.HEAD]

    def _narrow(self, head: int, dependent: int) -> None:
        cells: Int64s = self.cells
        left = cells[dependent + F.LEFT]
        right = cells[dependent + F.RIGHT]
        for _ in range(MAX_CLIMB):
            if head <= F.ROOT:
                return
            if cells[head + F.RIGHT] == right:
                cells[head + F.RIGHT] = cells[left + F.PRECEDING]
            if cells[head + F.LEFT] == left:
                cells[head + F.LEFT] = cells[right + F.FOLLOWING]
            head = cells[head + F.HEAD]

    def _grow(self) -> None:
        grown = int64s(2 * self.capacity)
        for index in range(self.capacity):
            grown[index] = self.cells[index]
        self.cells = grown
        self.lexemes.extend([None] * len(self.lexemes))
        self.entries.extend([None] * len(self.entries))
        self.capacity *= 2


class Listener:
    """Hears of each result as it is decided. The chart is valid during the call only."""

    def phrase(self, chart: Chart, head: int) -> None:
        """A phrase is complete, with its inner links."""

    def link(self, chart: Chart, dependent: int) -> None:
        """A link between phrases was made."""

    def unlink(self, chart: Chart, dependent: int) -> None:
        """A link is about to be withdrawn."""

    def sentence(self, chart: Chart) -> None:
        """The sentence is complete."""
