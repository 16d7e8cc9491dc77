# compiled in engine
"""Groups tagged words into non-recursive phrases, by the grammar's word rules.

A word joins an earlier word, waits as a satellite for a word to come, or heads a phrase.
The linker gets a phrase once the head of the next one is known.
"""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_SATELLITES
from stream_parser.engine.chart import Chart
from stream_parser.engine.linking.linker import Linker
from stream_parser.engine.linking.tracer import WordTracer
from stream_parser.engine.queries import Queries
from stream_parser.engine.scorer import DEPENDENT, HEAD, RULE, VALUE, Scorer
from stream_parser.engine.tables import Tables
from stream_parser.native import Int64s, int64s, lock_free, lock_taken


@final
@lock_free
class PhraseBuilder:
    chart: Chart
    tables: Tables
    queries: Queries
    scorer: Scorer
    linker: Linker | None
    fired: Int64s  # times that each rule fired
    tracer: WordTracer | None
    _satellites: Int64s
    _satellite_rules: Int64s
    _count: int
    _proposals: Int64s
    _current: int  # the latest phrase

    def __init__(self, scorer: Scorer, linker: Linker | None, fired: Int64s) -> None:
        self.chart = scorer.queries.chart
        self.tables = scorer.tables
        self.queries = scorer.queries
        self.scorer = scorer
        self.linker = linker
        self.fired = fired
        self.tracer = None
        self._satellites = int64s(MAX_SATELLITES + 1)
        self._satellite_rules = int64s(MAX_SATELLITES + 1)
        self._proposals = int64s(self.tables.rule_count)
        self._count = 0
        self._current = F.NOWHERE

    def situate(self, row: int) -> None:
        """Point a word at the last phrase and at the first word that waits for a head."""
        self.chart.cells[row + F.PRECEDING] = self._current
        self.chart.cells[row + F.FIRST] = self._satellites[0] if self._count else F.NOWHERE

    def add_word(self, row: int) -> None:
        rule = self._choose_rule(row)
        if self.tracer is not None:
            with lock_taken():
                self.tracer.word_taken(rule)
        if rule != C.NONE:
            record = rule * C.RULE_WIDTH
            self.chart.cells[row + F.ROLE] = self.tables.rules[record + C.RULE_ROLE]
            if self.tables.rules[record + C.RULE_HEAD] >= 0:
                self._join(row, self.queries.read(self.tables.rules[record + C.RULE_HEAD]), rule)
                return
        self._satellites[self._count] = row
        self._satellite_rules[self._count] = rule
        self._count += 1
        if rule == C.NONE or self._count > MAX_SATELLITES:
            self._close()

    def finish(self, last_word: int) -> None:
        if self._count:
            self._close()
        if self.linker is not None:
            self.chart.cells[self._current + F.LAST] = last_word
            self.linker.link_phrase(self._current)
        self._current = F.NOWHERE

    def _choose_rule(self, row: int) -> int:
        rules: Int64s = self.tables.rules
        tag, end = self.chart.cells[row + F.TAG], self.tables.passes[0]
        count: int = 0
        rule = self.queries.next_rule(tag, 0, end)
        while rule < end:
            if self._can_join(row, rule):
                if rules[rule * C.RULE_WIDTH + C.RULE_FLAGS] & C.FORCED:
                    return rule
                self._proposals[count] = rule
                count += 1
            rule = self.queries.next_rule(tag, rule + 1, end)
        return self._vote(row, count) if count else C.NONE

    def _can_join(self, row: int, rule: int) -> bool:
        """A word may join an earlier word of the phrase in progress only."""
        cells: Int64s = self.chart.cells
        atom = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_HEAD]
        if atom < 0:
            return True
        first = self._satellites[0] if self._count else cells[self._current + F.FIRST]
        position = cells[self.queries.read(atom) + F.POSITION]
        return 0 < cells[first + F.POSITION] <= position < cells[row + F.POSITION]

    def _vote(self, row: int, count: int) -> int:
        options: Int64s = self.scorer.options
        self.scorer.ask(C.ROLES, self.tables.rules[self._proposals[0] * C.RULE_WIDTH + C.RULE_ROLE])
        for index in range(count):
            record = self._proposals[index] * C.RULE_WIDTH
            head = self.tables.rules[record + C.RULE_HEAD]
            option = self.scorer.offer(row, self.tables.rules[record + C.RULE_ROLE])
            options[option + RULE] = self._proposals[index]
            options[option + DEPENDENT] = row
            options[option + HEAD] = self.queries.read(head) if head >= 0 else head
        self.scorer.offer_none()
        best = self.scorer.choose(C.ROLES)
        return options[best + RULE] if options[best + VALUE] else C.NONE

    def _close(self) -> None:
        """Make phrases of the waiting words: the last one is a head."""
        count = self._count
        self._count = 0
        self._gather(count - 1)

    def _gather(self, head_index: int) -> None:
        """A satellite that does not suit the head is the head of an earlier phrase."""
        head = self._satellites[head_index]
        first = head_index
        while first and self._suits(first - 1, head):
            first -= 1
        if first:
            if self.tracer is not None:
                with lock_taken():
                    self.tracer.head_refused(self._satellite_rules[first - 1])
            self._gather(first - 1)
        self.chart.cells[head + F.ROLE] = 0
        self._open_phrase(head, self._satellites[first])
        for index in range(head_index - 1, first - 1, -1):
            word, rule = self._satellites[index], self._satellite_rules[index]
            target = self.tables.rules[rule * C.RULE_WIDTH + C.RULE_HEAD]
            if target == C.LATER_WORD:
                self._join(word, self._choose_governor(word, head, rule), rule)
            else:
                self._join(
                    word, self._satellites[index + 1] if target == C.NEXT_WORD else head, rule
                )
        self.chart.registers[F.HERE] = head
        self.queries.classify()
        self._pass_on(head)

    def _choose_governor(self, word: int, head: int, rule: int) -> int:
        """The best of the later words of the phrase that a link can reach and cross no other."""
        cells: Int64s = self.chart.cells
        options: Int64s = self.scorer.options
        candidate = self._after_dependents(word, head)
        if candidate == head:
            return head
        self.chart.registers[F.HERE] = word
        self.scorer.open()
        self.scorer.share(C.INNER_LABELS * C.VALUATION_WIDTH)
        for rank in range(MAX_SATELLITES):
            self.chart.registers[F.IT] = candidate
            cells[candidate + F.RANK] = rank
            self.scorer.describe(C.INNER_LABELS * C.VALUATION_WIDTH)
            option = self.scorer.offer(candidate, 0)
            options[option + RULE] = rule
            options[option + DEPENDENT] = word
            options[option + HEAD] = candidate
            cells[candidate + F.RANK] = 0
            candidate = cells[candidate + F.HEAD]
            if cells[candidate + F.POSITION] <= cells[word + F.POSITION]:
                break
        return self.scorer.decide(C.INNER_HEADS)

    def _after_dependents(self, word: int, head: int) -> int:
        """The first later word that does not hang under `word`, or else the head."""
        cells: Int64s = self.chart.cells
        later = cells[word + F.NEXT]
        for _ in range(MAX_SATELLITES):
            if later == head or not self.chart.could_cycle(word, later):
                return later
            later = cells[later + F.NEXT]
        return head

    def _suits(self, index: int, head: int) -> bool:
        self.chart.registers[F.HERE] = self._satellites[index]
        self.chart.registers[F.IT] = head
        record = self._satellite_rules[index] * C.RULE_WIDTH
        return self.queries.holds(self.tables.rules[record + C.RULE_WHERE])

    def _join(self, word: int, head: int, rule: int) -> None:
        rules: Int64s = self.tables.rules
        labels = rules[rule * C.RULE_WIDTH + C.RULE_LABELS]
        relation = self.tables.labels[labels]
        if self.chart.cells[word + F.RELATION]:  # given by the term that it is part of
            relation = self.chart.cells[word + F.RELATION]
        elif rules[rule * C.RULE_WIDTH + C.RULE_LABELS_END] - labels > 1:
            self.chart.registers[F.HERE] = word
            self.chart.registers[F.IT] = head
            self.scorer.ask(C.INNER_LABELS, relation)
            relation = self.scorer.choose_label(C.INNER_LABELS, rule, word, head)
        self.chart.link(word, head, relation, rule)
        self.fired[rule] += 1

    def _open_phrase(self, head: int, first: int) -> None:
        cells: Int64s = self.chart.cells
        self.chart.phrase_count += 1
        cells[head + F.INDEX] = self.chart.phrase_count
        cells[head + F.FIRST] = first
        cells[head + F.LAST] = head
        cells[head + F.LEFT] = head
        cells[head + F.RIGHT] = head
        cells[head + F.PRECEDING] = self._current
        if self._current:
            cells[self._current + F.FOLLOWING] = head
            cells[self._current + F.LAST] = cells[first + F.PREVIOUS]
        else:
            self.chart.first_phrase = head

    def _pass_on(self, head: int) -> None:
        if self._current and self.linker is not None:
            self.linker.link_phrase(self._current)
        self._current = head
