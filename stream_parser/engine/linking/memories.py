# compiled in engine
"""The typed memories: short lists of phrases, in the order of the text."""

from typing import final

from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_MEMORY_SIZE
from stream_parser.engine.chart import Chart
from stream_parser.native import Int64s, int64s, lock_free, lowest_bit


@final
@lock_free
class Memories:
    """Memory `m` holds `sizes[m]` rows from `items[m * MAX_MEMORY_SIZE]` on.

    A set of memories is a mask with a bit for each. Whatever is discarded while `cause` is set
    is noted in the chart, so that a revision of that phrase's link can bring it back.
    """

    chart: Chart
    items: Int64s
    sizes: Int64s
    cause: int
    _limits: Int64s  # of the sizes
    _every: int
    _filled: int  # the stored memories that are not empty

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.items = int64s((chart.tables.memory_count + 1) * MAX_MEMORY_SIZE)
        self.sizes = int64s(chart.tables.memory_count + 1)
        self._limits = chart.tables.memory_sizes
        self.cause = F.NOWHERE
        self._every = (1 << chart.tables.memory_count) - 1
        self._filled = 0

    def clear(self) -> None:
        while self._filled:
            self._resize(lowest_bit(self._filled), 0)

    def store(self, row: int, memories: int) -> None:
        if row <= F.ROOT:
            return
        cells: Int64s = self.chart.cells
        registers: Int64s = self.chart.registers
        memories &= self._every
        self._filled |= memories
        while memories:
            memory = lowest_bit(memories)
            if cells[registers[F.FIRST_MEMORY + memory] + F.POSITION] < cells[row + F.POSITION]:
                self._append(memory, row)
            else:
                self._insert(memory, row)
            memories &= memories - 1

    def discard(self, memories: int, first: int, last: int) -> None:
        """Discard the items at the positions from `first` to `last`."""
        cells: Int64s = self.chart.cells
        registers: Int64s = self.chart.registers
        memories &= self._filled
        while memories and first <= last:
            memory = lowest_bit(memories)
            if cells[registers[F.FIRST_MEMORY + memory] + F.POSITION] >= first:
                self._remove(memory, first, last)
            memories &= memories - 1

    def drop_latest(self, memories: int) -> None:
        for memory in range(self.chart.tables.memory_count):
            if (memories >> memory) & 1 and self.sizes[memory]:
                self._resize(memory, self.sizes[memory] - 1)

    def climb(self, memory: int, origin: int, here: int) -> None:
        """Fill a view with a phrase and its ancestors, up to the first that spans `here`."""
        cells: Int64s = self.chart.cells
        limit = self._limits[memory]
        index = cells[here + F.INDEX]
        size: int = 0
        while origin > F.ROOT and size < limit:
            self.items[memory * MAX_MEMORY_SIZE + size] = origin
            size += 1
            left = cells[cells[origin + F.LEFT] + F.INDEX]
            if left < index < cells[cells[origin + F.RIGHT] + F.INDEX]:
                break
            origin = cells[origin + F.HEAD]
        self.sizes[memory] = size

    def _append(self, memory: int, row: int) -> None:
        """A full memory forgets its oldest item."""
        items: Int64s = self.items
        base, size = memory * MAX_MEMORY_SIZE, self.sizes[memory]
        if size == self._limits[memory]:
            size -= 1
            for index in range(base, base + size):
                items[index] = items[index + 1]
        items[base + size] = self.chart.registers[F.FIRST_MEMORY + memory] = row
        self.sizes[memory] = size + 1

    def _insert(self, memory: int, row: int) -> None:
        """The same for a row that may not be the latest."""
        cells: Int64s = self.chart.cells
        items: Int64s = self.items
        base = memory * MAX_MEMORY_SIZE
        end = base + self.sizes[memory]
        place = end
        while place > base and cells[items[place - 1] + F.POSITION] >= cells[row + F.POSITION]:
            place -= 1
            if items[place] == row:
                return
        if end - base < self._limits[memory]:
            for index in range(end, place, -1):
                items[index] = items[index - 1]
            items[place] = row
            end += 1
        elif place > base:
            for index in range(base, place - 1):
                items[index] = items[index + 1]
            items[place - 1] = row
        self._resize(memory, end - base)

    def _remove(self, memory: int, first: int, last: int) -> None:
        cells: Int64s = self.chart.cells
        items: Int64s = self.items
        base = memory * MAX_MEMORY_SIZE
        end = base + self.sizes[memory]
        kept = end
        while kept > base and cells[items[kept - 1] + F.POSITION] >= first:
            kept -= 1
        for index in range(kept, end):
            row = items[index]
            if cells[row + F.POSITION] > last:
                items[kept] = row
                kept += 1
            elif self.cause:
                if cells[row + F.LOST_TO] != self.cause:
                    cells[row + F.LOST_TO] = self.cause
                    cells[row + F.LOST] = 0
                cells[row + F.LOST] |= 1 << memory
        self._resize(memory, kept - base)

    def _resize(self, memory: int, size: int) -> None:
        self.sizes[memory] = size
        self._filled = self._filled | 1 << memory if size else self._filled & ~(1 << memory)
        latest = self.items[memory * MAX_MEMORY_SIZE + size - 1] if size else F.NOWHERE
        self.chart.registers[F.FIRST_MEMORY + memory] = latest
