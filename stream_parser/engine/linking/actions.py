# compiled in engine
"""Carries out the actions of a rule, and withdraws a link with its consequences."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_CLIMB, MAX_REVISION
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.linking.memories import Memories
from stream_parser.engine.linking.tracer import Tracer
from stream_parser.engine.queries import Queries
from stream_parser.engine.readings import Readings
from stream_parser.engine.tables import Tables
from stream_parser.native import Int64s, lock_free, lock_taken


@final
@lock_free
class Actions:
    chart: Chart
    tables: Tables
    queries: Queries
    memories: Memories
    readings: Readings
    listener: Listener | None  # None if it hears of whole sentences only
    fired: Int64s  # times that each rule fired
    tracer: Tracer | None
    _unannounced: int
    _latest: int  # the last phrase that has arrived

    def __init__(self, readings: Readings, listener: Listener | None, fired: Int64s) -> None:
        self.chart = readings.chart
        self.tables = self.chart.tables
        self.queries = readings.scorer.queries
        self.memories = Memories(self.chart)
        self.readings = readings
        self.listener = listener
        self.fired = fired
        self.tracer = None
        self._unannounced = self._latest = F.NOWHERE

    def begin_turn(self, phrase: int) -> None:
        """A new phrase is announced with its first link, as rules may still change its kind."""
        self._unannounced = self._latest = phrase

    def end_turn(self) -> None:
        self._announce()
        self.memories.cause = F.NOWHERE
        if self.tracer is not None:
            with lock_taken():
                self.tracer.turn_ended()

    def fire(self, rule: int, dependent: int, head: int, relation: int) -> None:
        """The link is the one that was checked, even if an earlier action changes its paths."""
        rules: Int64s = self.tables.rules
        record = rule * C.RULE_WIDTH
        self.fired[rule] += 1
        end = rules[record + C.RULE_ACTIONS_END]
        for action in range(rules[record + C.RULE_ACTIONS], end, C.ACTION_WIDTH):
            if self.tables.actions[action + C.ACTION_OPERATION] == C.ATTACH:
                self.attach(dependent, head, relation, rule)
            else:
                self._perform(action, rule)
        if self.tracer is not None:
            with lock_taken():
                self.tracer.fired(rule)

    def attach(self, dependent: int, head: int, relation: int, rule: int) -> None:
        cells: Int64s = self.chart.cells
        self._announce()
        if cells[dependent + F.HEAD]:
            self._withdraw(dependent)
        self.chart.link(dependent, head, relation, rule)
        cells[dependent + F.CAUSE] = self.memories.cause
        if dependent == self.chart.registers[F.HERE]:
            self.memories.cause = dependent
        self._tell_link(dependent)

    def _announce(self) -> None:
        if self._unannounced and self.listener is not None:
            with lock_taken():
                self.listener.phrase(self.chart, self._unannounced)
            self._unannounced = F.NOWHERE

    def _tell_link(self, dependent: int) -> None:
        if self.listener is not None:
            with lock_taken():
                self.listener.link(self.chart, dependent)

    def _tell_unlink(self, dependent: int) -> None:
        if self.listener is not None:
            with lock_taken():
                self.listener.unlink(self.chart, dependent)

    def _withdraw(self, dependent: int) -> None:
        """Undo a phrase's link, and the links and discards that followed from it in its turn."""
        cells: Int64s = self.chart.cells
        self._unlink(dependent)
        phrase = dependent
        for _ in range(MAX_REVISION):
            phrase = cells[phrase + F.PRECEDING]
            if not phrase:
                return
            if cells[phrase + F.CAUSE] == dependent:
                self._unlink(phrase)
            if cells[phrase + F.LOST_TO] == dependent:
                self.memories.store(phrase, cells[phrase + F.LOST])
                cells[phrase + F.LOST_TO] = F.NOWHERE

    def _unlink(self, dependent: int) -> None:
        self._tell_unlink(dependent)
        self.chart.unlink(dependent)

    def _perform(self, action: int, rule: int) -> None:
        actions: Int64s = self.tables.actions
        operation = actions[action + C.ACTION_OPERATION]
        operand = actions[action + C.ACTION_OPERAND]
        register: int = self.tables.bare_targets[action]
        if register == C.NONE:
            target = self.queries.read(actions[action + C.ACTION_TARGET])
        else:
            target = self.chart.registers[register]
        if operation == C.STORE:
            self.memories.store(target, operand)
        elif operation <= C.CLOSE:
            self._forget(action, operation, target, operand)
        elif target > F.ROOT:
            self._change(action, rule, target, operand)

    def _forget(self, action: int, operation: int, target: int, memories: int) -> None:
        position = self.chart.cells[target + F.POSITION]
        if operation == C.DISCARD:
            self.memories.discard(memories, position, position)
        elif operation == C.DISCARD_BETWEEN:
            other = self.queries.read(self.tables.actions[action + C.ACTION_OTHER])
            far = self.chart.cells[other + F.POSITION]
            self.memories.discard(memories, min(position, far) + 1, max(position, far) - 1)
        elif operation == C.ERASE:
            self.memories.discard(memories, 0, self.chart.word_count)
        else:
            self.memories.drop_latest(memories)

    def _change(self, action: int, rule: int, target: int, operand: int) -> None:
        cells: Int64s = self.chart.cells
        actions: Int64s = self.tables.actions
        operation = actions[action + C.ACTION_OPERATION]
        if operation == C.MARK:
            cells[target + F.MARKS] |= operand
        elif operation == C.UNMARK:
            cells[target + F.MARKS] &= ~operand
        elif operation == C.SET_FEATURE:
            cells[target + F.FEATURES] &= ~actions[action + C.ACTION_DETAIL]
            cells[target + F.FEATURES] |= operand
        elif operation == C.BECOME:
            cells[target + F.KIND] = operand
        elif operation == C.COUNT:
            cells[target + operand] += 1
        elif operation == C.POINT:
            cells[target + operand] = self.queries.read(actions[action + C.ACTION_OTHER])
        elif operation == C.RELABEL:
            self._relabel(target, operand, rule)
        elif operation == C.DETACH:
            self._detach(target)
        elif operation == C.TRANSFER:
            self._transfer(target, self.queries.read(actions[action + C.ACTION_OTHER]), rule)
        elif operation == C.LIFT:
            self._lift(target, operand, rule)
        elif operation == C.INFLECT:
            self._inflect(target, operand)
        elif operation == C.INFLECT_LIKE:
            model = self.queries.read(actions[action + C.ACTION_OTHER])
            self._inflect(target, operand & cells[model + F.FEATURES])
        elif operation == C.SETTLE_TAG:
            self._settle(target, operand, 0)
        elif operation == C.SETTLE_FEATURE:
            self._settle(target, cells[target + F.TAG], operand)
        else:
            head = self.queries.read(actions[action + C.ACTION_OTHER])
            relation = operand if operation == C.RELATE else self.queries.read(operand)
            self.chart.relate(actions[action + C.ACTION_DETAIL], target, head, relation, rule)

    def _relabel(self, word: int, relation: int, rule: int) -> None:
        """A link of a phrase to come is left alone: no listener has heard of it yet."""
        cells: Int64s = self.chart.cells
        has_arrived = cells[word + F.POSITION] <= cells[cells[self._latest + F.LAST] + F.POSITION]
        if has_arrived and cells[word + F.HEAD] > F.ROOT and cells[word + F.RELATION] != relation:
            self._announce()
            self._tell_unlink(word)
            self.chart.relabel(word, relation, rule)
            self._tell_link(word)

    def _has_arrived(self, phrase: int) -> bool:
        cells: Int64s = self.chart.cells
        return 0 < cells[phrase + F.INDEX] <= cells[self._latest + F.INDEX]

    def _detach(self, phrase: int) -> None:
        cells: Int64s = self.chart.cells
        age = cells[self.chart.registers[F.HERE] + F.INDEX] - cells[phrase + F.INDEX]
        if self._has_arrived(phrase) and age <= MAX_REVISION and cells[phrase + F.HEAD] > F.ROOT:
            self._withdraw(phrase)

    def _transfer(self, giver: int, taker: int, rule: int) -> None:
        """Move a phrase's dependents to another, with their relations."""
        cells: Int64s = self.chart.cells
        if giver == taker or not self._has_arrived(giver) or not self._has_arrived(taker):
            return
        self._announce()
        child = cells[giver + F.CHILD]
        for _ in range(MAX_REVISION):
            if not child:
                return
            sibling, relation = cells[child + F.SIBLING], cells[child + F.RELATION]
            if not self.chart.could_cycle(child, taker):
                self._unlink(child)
                self.chart.link(child, taker, relation, rule)
                self._tell_link(child)
            child = sibling

    def _lift(self, word: int, passed: int, rule: int) -> None:
        """Move a word, with its relation, to the nearest ancestor that is linked otherwise."""
        cells: Int64s = self.chart.cells
        head = cells[word + F.HEAD]
        for _ in range(MAX_CLIMB):
            if cells[head + F.HEAD] <= F.ROOT or not (passed >> cells[head + F.RELATION]) & 1:
                break
            head = cells[head + F.HEAD]
        has_arrived = cells[word + F.POSITION] <= cells[cells[self._latest + F.LAST] + F.POSITION]
        if has_arrived and head != cells[word + F.HEAD]:
            relation = cells[word + F.RELATION]
            self._announce()
            self._unlink(word)
            self.chart.link(word, head, relation, rule)
            self._tell_link(word)

    def _inflect(self, word: int, features: int) -> None:
        cells: Int64s = self.chart.cells
        is_open = cells[word + F.FEATURES] & features != features
        if is_open and cells[word + F.POSITION] and not cells[word + F.EXPRESSION]:
            self.readings.inflect(word, features)

    def _settle(self, word: int, tag: int, feature: int) -> None:
        cells: Int64s = self.chart.cells
        is_settled = cells[word + F.TAG] == tag and cells[word + F.FEATURES] & feature == feature
        if cells[word + F.POSITION] and not cells[word + F.EXPRESSION] and not is_settled:
            self.readings.settle(word, tag, feature)
