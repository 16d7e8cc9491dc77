# compiled in engine
"""The sentence in progress: its words, phrases and links. `fields.py` has the layout."""

from typing import Any, Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine.bounds import MAX_CLIMB, MAX_SPAN
from stream_parser.engine.cards import Cards
from stream_parser.engine.tables import Tables
from stream_parser.native import (
    Int64s,
    clear_cells,
    grown,
    int64s,
    lock_free,
    lock_taken,
    lowest_bit,
    mask_at,
    needs_lock,
)
from stream_parser.text.sink import NO_LAYOUT, Layout

INITIAL_ROWS: Final = 64


@final
@lock_free
class Chart:
    tables: Tables
    cells: Int64s
    registers: Int64s
    size: int  # cells in use; the others are zero
    word_count: int
    phrase_count: int
    first_phrase: int
    extra_cells: Int64s  # the links beyond the tree
    extra_size: int
    cards: Cards  # of its words, and of those that wait in the queue
    hidden: int  # the features of a reading that only a rule gives to a word
    # The source of the sentence, which the core never reads. `source` must list all of it.
    number: int
    given: Any  # the sentence as it came from CoNLL-U, with these comments; or None
    comments: tuple[str, ...]
    layout: Layout
    space_after: bool
    cut: bool

    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.cells = int64s(INITIAL_ROWS * F.WIDTH)
        self.extra_cells = int64s(INITIAL_ROWS * F.EXTRA_WIDTH)
        self.cards = Cards()
        self.registers = int64s(F.REGISTERS)
        self.registers[F.TOP] = F.ROOT
        self.size = F.ROOT
        self.hidden = self.number = 0
        self.space_after = self.cut = False
        self.clear()
        self.begin_sentence()

    @needs_lock
    def begin_sentence(self) -> None:
        self.number += 1
        self.given = None
        self.comments = ()
        self.layout = NO_LAYOUT

    @needs_lock
    def source(self) -> tuple[Any, ...]:
        return self.number, self.given, self.comments, self.layout, self.space_after, self.cut

    @needs_lock
    def restore(self, source: tuple[Any, ...]) -> None:
        self.number, self.given, self.comments, self.layout, self.space_after, self.cut = source

    @needs_lock
    def form(self, row: int) -> str:
        """As typed."""
        return self.cards.text(self.cells[row + F.CARD], P.TYPED)

    @needs_lock
    def lemma(self, row: int) -> str:
        card = self.cells[row + F.CARD]
        return self.cards.text(card, self.cells[row + F.CHOICE] - card + P.CHOICE_LEMMA_TEXT)

    def choice(self, row: int, index: int) -> int:
        """The offset in `cards` of one of the word's readings."""
        return self.cells[row + F.CARD] + P.CHOICES + index * P.CHOICE_WIDTH

    def features(self, choice: int) -> int:
        """Those that a word has by this reading."""
        return mask_at(self.cards.cells, choice + P.CHOICE_FEATURES) & ~self.hidden

    @property
    def extras(self) -> dict[int, list[tuple[int, int, int, int]]]:
        """The links beyond the tree, by dependent: layer, head, relation, rule."""
        found: dict[int, list[tuple[int, int, int, int]]] = {}
        for link in range(0, self.extra_size, F.EXTRA_WIDTH):
            found.setdefault(self.extra_cells[link + F.EXTRA_DEPENDENT], []).append(
                (
                    self.extra_cells[link + F.EXTRA_LAYER],
                    self.extra_cells[link + F.EXTRA_HEAD],
                    self.extra_cells[link + F.EXTRA_RELATION],
                    self.extra_cells[link + F.EXTRA_RULE],
                )
            )
        return found

    def clear(self) -> None:
        """Drop the rows and links."""
        clear_cells(self.cells, F.ROOT, self.size - F.ROOT)
        self.size = F.ROOT
        self.add_row()
        self.word_count = self.phrase_count = self.extra_size = 0
        self.first_phrase = F.NOWHERE
        self.registers[F.HERE] = F.NOWHERE
        self.registers[F.IT] = F.NOWHERE

    def add_row(self) -> int:
        """Append a blank row. This may move `cells`."""
        row = self.size
        self.size += F.WIDTH
        if self.size > len(self.cells):
            self._grow()
        self.cells[row + F.SELF] = row
        self._point(row, self.tables.own_slots, row)
        return row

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
        if dependent <= F.ROOT or not head or dependent == head or not relation:
            return
        self.cells[dependent + F.EXTRAS] += 1
        link = self.extra_size
        self.extra_size += F.EXTRA_WIDTH
        if self.extra_size > len(self.extra_cells):
            self._grow()
        extras: Int64s = self.extra_cells
        extras[link + F.EXTRA_DEPENDENT] = dependent
        extras[link + F.EXTRA_LAYER] = layer
        extras[link + F.EXTRA_HEAD] = head
        extras[link + F.EXTRA_RELATION] = relation
        extras[link + F.EXTRA_RULE] = rule
        extras[link + F.EXTRA_EARLIER] = self.cells[dependent + F.LAST_EXTRA]
        self.cells[dependent + F.LAST_EXTRA] = link

    def _grow(self) -> None:
        with lock_taken():
            self.cells = grown(self.cells, self.size)
            self.extra_cells = grown(self.extra_cells, self.extra_size)

    def _record(self, dependent: int, head: int) -> None:
        cells: Int64s = self.cells
        relation = cells[dependent + F.RELATION]
        cells[head + F.DEPENDENTS] |= 1 << relation
        slots = self.tables.slots_of[relation]
        while slots:
            slot = lowest_bit(slots)
            holder = cells[head + F.FIRST_SLOT + slot]
            is_later = cells[dependent + F.POSITION] > cells[holder + F.POSITION]
            wants_later = self.tables.slots[slot * C.SLOT_WIDTH + C.SLOT_RIGHTMOST] != 0
            if not holder or holder == head or is_later == wants_later:
                cells[head + F.FIRST_SLOT + slot] = dependent
            slots &= slots - 1

    def _reset_slots(self, row: int) -> None:
        self._point(row, self.tables.dependent_slots, F.NOWHERE)
        self._point(row, self.tables.own_slots, row)

    def _point(self, row: int, slots: int, target: int) -> None:
        while slots:
            self.cells[row + F.FIRST_SLOT + lowest_bit(slots)] = target
            slots &= slots - 1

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
