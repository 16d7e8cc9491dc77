# compiled in engine
"""Valuation: options are scored by sums of integer weights, and the best one wins.

A feature and its values hash to a slot in the table of weights. A candidate for a link scores
the weights at its slots; a class (a tag, a relation) scores those at its own offset from them.
"""

from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_FEATURES, MAX_OPTIONS
from stream_parser.engine.chart import Chart
from stream_parser.engine.queries import Queries
from stream_parser.engine.tables import Tables
from stream_parser.engine.words import HASH_BITS, HASH_MASK
from stream_parser.native import (
    Int8s,
    Int16s,
    Int32s,
    Int64s,
    highest_bit,
    int16s,
    int32s,
    int64s,
    lock_free,
    lock_taken,
    lowest_bit,
    prefetch,
    run_part,
    sum_at,
    sum_lanes,
)

MAX_OFFSET: Final = 255
WEIGHT_UNIT: Final = 32  # a lead of this much stands for odds of e to 1
UNOPPOSED: Final = 1 << 30

# options
VALUE: Final = 0  # a candidate's row, a tag, a relation...; 0 is "none"
RULE: Final = 1
DEPENDENT: Final = 2
HEAD: Final = 3
SHARED: Final = 4  # two ranges of `slots`
SHARED_END: Final = 5
OWN: Final = 6
OWN_END: Final = 7
OFFSET: Final = 8
SCORE: Final = 9
OPTION_WIDTH: Final = 10

LANES: Final = 16  # classes that are summed side by side
CLASS_BITS: Final = 6
CLASS_MASK: Final = (1 << CLASS_BITS) - 1


class Arbiter:
    """Makes a scorer's choices in its place, to learn from them or to watch them."""

    def choose(self, question: int) -> int:
        raise NotImplementedError


@final
@lock_free
class Scorer:
    """Holds one choice at a time: `open` it, `offer` each option, then `choose`."""

    queries: Queries
    tables: Tables
    weights: Int8s
    slots: Int32s
    options: Int64s
    size: int  # cells of `options` in use
    runner_up: int  # the second option after `choose`, or NONE
    rival: int  # the second class after `choose_class`
    margin: int
    offers: int  # since the start, as a measure of work
    arbiter: Arbiter | None
    _chart: Chart
    _slot_count: int
    _likely_offset: int  # where to fetch weights ahead
    _totals: Int16s  # by class
    _used: int
    _shared: int
    _shared_end: int
    _own: int
    _own_end: int

    def __init__(self, queries: Queries, weights: Int8s) -> None:
        self.queries = queries
        self.tables = queries.tables
        self.weights = weights
        self._chart = queries.chart
        self._slot_count = len(weights) - MAX_OFFSET
        self.slots = int32s((MAX_OPTIONS + 1) * MAX_FEATURES)
        self.options = int64s((MAX_OPTIONS + 1) * OPTION_WIDTH)
        self._totals = int16s(CLASS_MASK + LANES)
        self.offers = 0
        self.arbiter = None
        self.open()

    def open(self) -> None:
        self.size = self._used = self._shared = self._shared_end = self._own = self._own_end = 0
        self._likely_offset = 0

    def ask(self, question: int, likely_offset: int) -> None:
        """Open a choice among classes, with the valuation of a word-level question."""
        self.open()
        self._likely_offset = likely_offset
        self.share(question * C.VALUATION_WIDTH)
        own = question * C.VALUATION_WIDTH + C.PART_WIDTH
        valuations: Int64s = self.tables.valuations
        if valuations[own + C.PART_FEATURES] < valuations[own + C.PART_FEATURES_END]:
            self.describe(question * C.VALUATION_WIDTH)

    def reopen(self, option: int) -> None:
        """Open a choice among classes, with the features of one of the last options."""
        self.size = 0
        self._shared = self.options[option + SHARED]
        self._shared_end = self.options[option + SHARED_END]
        self._own = self.options[option + OWN]
        self._own_end = self.options[option + OWN_END]

    def share(self, valuation: int) -> None:
        """Take the features that are the same for the coming candidates."""
        self._shared = self._used
        self._hash_features(valuation)
        self._shared_end = self._used

    def describe(self, valuation: int) -> None:
        """Take the features of the candidate in the IT register."""
        self._own = self._used
        self._hash_features(valuation + C.PART_WIDTH)
        self._own_end = self._used

    def offer(self, value: int, offset: int) -> int:
        """Add an option with the features last taken; return its place in `options`."""
        options: Int64s = self.options
        option = min(self.size, MAX_OPTIONS * OPTION_WIDTH)
        self.size = option + OPTION_WIDTH
        self.offers += 1
        options[option + VALUE] = value
        options[option + SHARED] = self._shared
        options[option + SHARED_END] = self._shared_end
        options[option + OWN] = self._own
        options[option + OWN_END] = self._own_end
        options[option + OFFSET] = offset
        return option

    def score(self, option: int) -> int:
        options: Int64s = self.options
        offset = options[option + OFFSET]
        shared = self._total(options[option + SHARED], options[option + SHARED_END], offset)
        return shared + self._total(options[option + OWN], options[option + OWN_END], offset)

    def offer_none(self) -> None:
        """Add the option of doing nothing, which is worth zero."""
        self._shared = self._shared_end = self._own = self._own_end = 0
        option = self.offer(0, 0)
        self.options[option + DEPENDENT] = self.options[option + HEAD] = 0

    def choose(self, question: int) -> int:
        """The place of the winning option."""
        if self.arbiter is not None:
            with lock_taken():
                chosen: int = self.arbiter.choose(question)
            return chosen
        return self.weigh() if self.size > OPTION_WIDTH else self.best()

    def weigh(self) -> int:
        """Score the options and return the best.

        The sums wait until now, so that the weights of all the options are fetched at once.
        """
        options: Int64s = self.options
        shared: int = 0
        summed: int = 0
        for option in range(0, self.size, OPTION_WIDTH):
            first, offset = options[option + SHARED], options[option + OFFSET]
            end = options[option + SHARED_END]
            if end + (offset << HASH_BITS) != summed:  # The candidates of a rule share this sum.
                shared = self._total(first, end, offset)
                summed = end + (offset << HASH_BITS)
            own = self._total(options[option + OWN], options[option + OWN_END], offset)
            options[option + SCORE] = shared + own
        return self.best()

    def best(self) -> int:
        """The option with the highest score, the first on a tie."""
        options: Int64s = self.options
        best: int = 0
        second: int = C.NONE
        for option in range(OPTION_WIDTH, self.size, OPTION_WIDTH):
            if options[option + SCORE] > options[best + SCORE]:
                second = best
                best = option
            elif second == C.NONE or options[option + SCORE] > options[second + SCORE]:
                second = option
        self.runner_up = second
        self.margin = UNOPPOSED
        if second != C.NONE:
            self.margin = options[best + SCORE] - options[second + SCORE]
        return best

    def decide(self, question: int) -> int:
        """The value of the best option."""
        return self.options[self.choose(question) + VALUE]

    def choose_class(self, question: int, classes: int) -> int:
        """The best of two or more, the lowest on a tie. Each is a bit, and its own offset."""
        if self.arbiter is None:
            return self._best_class(classes)
        while classes:
            self.offer(lowest_bit(classes), lowest_bit(classes))
            classes &= classes - 1
        chosen = self.decide(question)
        self.rival = self.options[self.runner_up + VALUE]
        return chosen

    def choose_label(self, question: int, rule: int, dependent: int, head: int) -> int:
        """The best of a rule's relations that the two words allow, or else the rule's last."""
        cells: Int64s = self._chart.cells
        rules: Int64s = self.tables.rules
        record = rule * C.RULE_WIDTH
        taken = cells[head + F.DEPENDENTS] & self.tables.allowed[0]
        allowed = self.tables.allowed[cells[dependent + F.TAG]] & ~taken
        allowed &= self.tables.labels_of[rule]
        relation: int = 0
        if allowed and self.arbiter is None:
            relation = self._best_class(allowed)
            if self.margin:  # On a tie, the order of the rule's relations decides.
                return relation
        for index in range(rules[record + C.RULE_LABELS], rules[record + C.RULE_LABELS_END]):
            relation = self.tables.labels[index]
            if (allowed >> relation) & 1:
                self.offer(relation, relation)
        return self.decide(question) if self.size else relation

    def _best_class(self, classes: int) -> int:
        """What `offer` and `weigh` would find, with no option written."""
        totals: Int16s = self._totals
        self._sum_classes(classes)
        best: int = -UNOPPOSED
        second: int = -UNOPPOSED
        while classes:
            own = lowest_bit(classes)
            merit: int = totals[own] * (CLASS_MASK + 1) + CLASS_MASK - own
            best, second = max(best, merit), max(second, min(best, merit))
            classes &= classes - 1
            self.offers += 1
        self.margin = (best >> CLASS_BITS) - (second >> CLASS_BITS)
        self.rival = ~second & CLASS_MASK
        return ~best & CLASS_MASK

    def _sum_classes(self, classes: int) -> None:
        while classes:
            start = lowest_bit(classes)
            classes = classes >> start >> LANES << LANES << start
            reach = highest_bit(classes) - start if classes else 0
            sum_lanes(
                self._totals, start, self.weights, start,
                self.slots, self._shared, self.slots, self._own,
                self._shared_end - self._shared, self._own_end - self._own, reach,
            )  # fmt: skip

    def _hash_features(self, part: int) -> None:
        """Append their slots, and start to fetch the weights there."""
        cells: Int64s = self._chart.cells
        registers: Int64s = self._chart.registers
        routine, used = self.tables.part_routines[part], self._used
        if routine:
            offset, size = self._likely_offset, self._slot_count
            self._used += run_part(
                cells, 0, registers, 0, self.slots, used, self.weights, offset, routine, size
            )
        else:
            self._hash_from_tables(part)

    def _hash_from_tables(self, part: int) -> None:
        valuations: Int64s = self.tables.valuations
        self.queries.measure(part)
        end = valuations[part + C.PART_FEATURES_END]
        for feature in range(valuations[part + C.PART_FEATURES], end):
            key = self.queries.key(feature)
            key = ((key ^ key >> C.FOLD) & HASH_MASK) * C.MIXER & HASH_MASK
            slot = self.slots[self._used] = key * self._slot_count >> HASH_BITS
            prefetch(self.weights, slot + self._likely_offset)
            self._used += 1

    def _total(self, index: int, end: int, offset: int) -> int:
        return sum_at(self.weights, offset, self.slots, index, end - index)
