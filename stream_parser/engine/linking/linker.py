# compiled in engine
"""Runs the grammar's rules on each phrase in turn, then its passes over the whole sentence."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_REPEATS
from stream_parser.engine.chart import Chart
from stream_parser.engine.linking.actions import Actions
from stream_parser.engine.linking.selection import Selection
from stream_parser.engine.queries import Queries
from stream_parser.engine.scorer import DEPENDENT, HEAD, RULE, VALUE, Scorer
from stream_parser.engine.tables import Tables
from stream_parser.native import Int64s, lock_free, lock_taken


@final
@lock_free
class Linker:
    chart: Chart
    tables: Tables
    queries: Queries
    scorer: Scorer
    actions: Actions
    selection: Selection
    _key: int  # the field of the current row that chooses a line of the agenda

    def __init__(self, scorer: Scorer, actions: Actions) -> None:
        self.chart = actions.chart
        self.tables = scorer.tables
        self.queries = scorer.queries
        self.scorer = scorer
        self.actions = actions
        self.selection = Selection(scorer, actions.memories)
        self._key = F.KIND

    def link_phrase(self, phrase: int) -> None:
        cells: Int64s = self.chart.cells
        preceding = cells[phrase + F.PRECEDING]
        for counter in range(F.FIRST_COUNTER, F.FIRST_COUNTER + F.MAX_COUNTERS):
            cells[phrase + counter] = cells[preceding + counter]
        self.selection.arrived = cells[phrase + F.INDEX]
        self.actions.begin_turn(phrase)
        self._run(phrase, self.tables.passes[0], self.tables.passes[1])

    def finish(self) -> None:
        for number in range(2, len(self.tables.passes)):
            if self.tables.passes[number - 1] < self.tables.passes[number]:
                self._close(number, self.tables.passes[number - 1], self.tables.passes[number])
        self._hang_leftovers()
        self.actions.memories.clear()

    def _close(self, number: int, first: int, end: int) -> None:
        """In a closing pass, most turns have no rule to fire, and only a tracer hears of those."""
        over_words = self.tables.rules[first * C.RULE_WIDTH + C.RULE_FLAGS] & C.OVER_WORDS
        self._key = F.RELATION if over_words else F.KIND
        row: int = F.FIRST_ROW if over_words else self.chart.first_phrase
        can_skip = self.actions.tracer is None and self.tables.pass_routines[number] != 0
        while row:
            if can_skip:
                row = self.queries.skip_idle(number, row)
                self._run_from(self.chart.registers[F.FOUND_RULE] if row else end, end)
            elif not over_words or self._may_suit(row, first, end):
                self._run(row, first, end)
            row = self.chart.cells[row + (F.NEXT if over_words else F.FOLLOWING)]
        self._key = F.KIND

    def _may_suit(self, word: int, first: int, end: int) -> bool:
        """A word that no rule can suit, by its relation, has no turn."""
        line = self.chart.cells[word + F.RELATION] * (self.tables.rule_count + 1)
        entry = (line + first) * C.AGENDA_WIDTH
        # A user's term can have a relation that the grammar lacks.
        return entry < len(self.tables.agenda) and self.tables.agenda[entry + C.AGENDA_RULE] < end

    def _run(self, phrase: int, first: int, end: int) -> None:
        self.chart.registers[F.HERE] = phrase
        if self.actions.tracer is not None:
            with lock_taken():
                self.actions.tracer.turn_began(first, end)
        self._run_from(self._next_rule(first, end), end)

    def _run_from(self, rule: int, end: int) -> None:
        rules: Int64s = self.tables.rules
        while rule < end:
            record = rule * C.RULE_WIDTH
            flags = rules[record + C.RULE_FLAGS]
            if rules[record + C.RULE_MEMORY] == C.NONE and not flags & C.ALWAYS:
                self._fire_outright(rule)
            elif flags & C.REPEATED:
                self._repeat(rule, rules[record + C.RULE_RIVALS_END])
            else:
                self._contest(rule, rules[record + C.RULE_RIVALS_END])
            rule = self._next_rule(rules[record + C.RULE_RIVALS_END], end)
        self.actions.end_turn()

    def _next_rule(self, rule: int, end: int) -> int:
        """The first rule from `rule` on whose condition holds, or `end`."""
        line = self.chart.cells[self.chart.registers[F.HERE] + self._key]
        self.chart.registers[F.IT] = F.NOWHERE
        return self.queries.next_rule(line, rule, end) if rule < end else end

    def _repeat(self, first: int, end: int) -> None:
        for _ in range(MAX_REPEATS):
            if first == end or not self._contest(first, end):
                return
            first = self._next_rule(first, end)

    def _fire_outright(self, rule: int) -> bool:
        """Fire a rule that takes from no memory, if its link is possible."""
        if self.selection.has_link(rule) and not self.selection.can_link(rule):
            return False
        dependent, head = self.chart.registers[F.LINK_DEPENDENT], self.chart.registers[F.LINK_HEAD]
        self.actions.fire(rule, dependent, head, self._first_label(rule))
        return True

    def _contest(self, first: int, end: int) -> bool:
        """The others are weighed only if no `always` rule fires, so a fit learns nothing there."""
        rules: Int64s = self.tables.rules
        weighed = end
        while weighed and rules[(weighed - 1) * C.RULE_WIDTH + C.RULE_FLAGS] & C.ALWAYS:
            if rules[(weighed - 1) * C.RULE_WIDTH + C.RULE_RIVALS_END] != end:
                break
            weighed -= 1
        if weighed < end and self._impose(weighed, end):
            return True
        return first < weighed and self._weigh(first, weighed)

    def _impose(self, first: int, end: int) -> bool:
        """Fire the first of these `always` rules that can."""
        rule = self._next_rule(first, end)
        while rule < end:
            if self.tables.rules[rule * C.RULE_WIDTH + C.RULE_MEMORY] == C.NONE:
                if self._fire_outright(rule):
                    return True
            elif self._weigh(rule, rule + 1):
                return True
            rule = self._next_rule(rule + 1, end)
        return False

    def _weigh(self, first: int, end: int) -> bool:
        """Fire the rule with the best candidate, relaxing constraints while "none" wins."""
        level: int = 0
        while True:
            self.scorer.open()
            self.selection.next_level = 0
            rule = first
            while rule < end:
                self.selection.propose(rule, level)
                rule = self._next_rule(rule + 1, end)
            if self.scorer.size and self._elect(first):
                return True
            level = self.selection.next_level
            if not level:
                return False

    def _elect(self, first: int) -> bool:
        options: Int64s = self.scorer.options
        record = first * C.RULE_WIDTH
        memory = self.tables.rules[record + C.RULE_MEMORY] * C.MEMORY_WIDTH
        if self.tables.memories[memory + C.MEMORY_VALUATION] == C.NONE:
            self.chart.registers[F.IT] = options[VALUE]
            self.actions.fire(first, options[DEPENDENT], options[HEAD], self._first_label(first))
            return True
        if not self.tables.rules[record + C.RULE_FLAGS] & C.FORCED:
            self.scorer.offer_none()
        best = self.scorer.choose(C.LINKS)
        if not options[best + VALUE]:
            return False
        self._fire_winner(best)
        return True

    def _fire_winner(self, best: int) -> None:
        options: Int64s = self.scorer.options
        rule = options[best + RULE]
        dependent, head = options[best + DEPENDENT], options[best + HEAD]
        is_narrow = self.scorer.margin < self.tables.narrow_margin
        runner_up = options[self.scorer.runner_up + VALUE] if is_narrow else F.NOWHERE
        self.chart.registers[F.IT] = options[best + VALUE]
        labels = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_LABELS]
        relation = self.tables.labels[labels]
        if self.tables.rules[rule * C.RULE_WIDTH + C.RULE_LABELS_END] - labels > 1:
            self.scorer.reopen(best)
            relation = self.scorer.choose_label(C.LABELS, rule, dependent, head)
        self.actions.fire(rule, dependent, head, relation)
        if dependent and is_narrow:
            self.chart.cells[dependent + F.UNCERTAIN] = 1
            self.chart.cells[dependent + F.RUNNER_UP] = runner_up

    def _first_label(self, rule: int) -> int:
        return self.tables.labels[self.tables.rules[rule * C.RULE_WIDTH + C.RULE_LABELS]]

    def _hang_leftovers(self) -> None:
        """A partial parse is still a tree: what no rule linked hangs from the root."""
        cells: Int64s = self.chart.cells
        self.chart.registers[F.HERE] = F.NOWHERE
        phrase = self.chart.first_phrase
        while phrase:
            if not cells[phrase + F.HEAD]:
                root = cells[F.ROOT + F.CHILD]
                rule = self.tables.leftover_rule if root else self.tables.root_rule
                self.actions.attach(phrase, root if root else F.ROOT, self._first_label(rule), rule)
                self.actions.fired[rule] += 1
            phrase = cells[phrase + F.FOLLOWING]
