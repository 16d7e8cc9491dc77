# compiled
"""The oracle for sentences marked for their finite verbs and subjects only.

It rules out what contradicts the marks. All other options count as right, so nothing is taught
about the choice among them.
"""

from typing import Final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import scorer as B
from stream_parser.native import Int32s, Int64s
from stream_parser.training.fitting.oracle import Oracle

# A sample's tokens. Tokens are named by their offset here, and the first record is blank.
VERB: Final = 0  # FINITE, IMPERATIVE or 0
SUBJECT: Final = 1  # of a verb
SHARES: Final = 2  # the verb takes its subject from an earlier, coordinated one
IS_SUBJECT: Final = 3
FLOOR: Final = 4  # the nearest subject on the left whose verb is still to come
IS_GOVERNED: Final = 5  # nothing on the right could govern it
WORD_COUNT: Final = 6  # of a possible amalgam, where it is marked
IDIOM: Final = 7  # LITERAL, IDIOMATIC or 0
TOKEN_WIDTH: Final = 8

FINITE: Final = 1
IMPERATIVE: Final = 2

LITERAL: Final = 1
IDIOMATIC: Final = 2

WRONG: Final = 0
ALLOWED: Final = 1
REQUIRED: Final = 2


class SubjectOracle(Oracle):
    def judge(self, question: int, count: int) -> int:
        best: int = WRONG
        worst: int = REQUIRED
        for index in range(count):
            self.merits[index] = self._merit(question, index * B.OPTION_WIDTH)
            best = max(best, self.merits[index])
            worst = min(worst, self.merits[index])
        return best if best > worst else WRONG

    def _merit(self, question: int, option: int) -> int:
        here = self.chart.registers[F.HERE]
        value = self.options[option + B.VALUE]
        is_subject = self._mark(here, IS_SUBJECT) != 0
        if question == C.TAGS:
            if is_subject and (self.functional_tags >> value) & 1:
                return WRONG
            return (self.finite_tags >> value) & 1 == (self._mark(here, VERB) != 0)
        if question == C.READINGS:
            features = self.chart.features(self.chart.choice(here, value))
            return (features & self.imperative != 0) == (self._mark(here, VERB) == IMPERATIVE)
        if question == C.IDIOMS and self._mark(here, IDIOM):
            return (value != 0) == (self._mark(here, IDIOM) == IDIOMATIC)
        if question == C.ROLES or question == C.IDIOMS:
            return WRONG if is_subject and value else ALLOWED
        if question == C.SPLITS:
            return self._mark(here, WORD_COUNT) == max(value, 1)
        if question != C.LINKS:
            return ALLOWED
        if value and not self.options[option + B.DEPENDENT]:
            return self._reading_merit(option)
        return self._link_merit(option) if value else self._none_merit(here)

    def _reading_merit(self, option: int) -> int:
        verb = self._mark(self.settled_word(option), VERB)
        tag = self.settled(option, C.SETTLE_TAG)
        if not tag:
            is_order = self.settled(option, C.INFLECT) & self.imperative != 0
            return is_order == (verb == IMPERATIVE)
        return (self.finite_tags >> tag) & 1 == (verb != 0)

    def _none_merit(self, here: int) -> int:
        seeks_governor = self.options[B.DEPENDENT] == here and not self.chart.cells[here + F.HEAD]
        if not seeks_governor or self._verb(here) or self._mark(here, IS_SUBJECT):
            return ALLOWED
        is_governed = (self.governed_kinds >> self.chart.cells[here + F.KIND]) & 1 != 0
        if self._mark(here, IS_GOVERNED) or (is_governed and self._mark(here, FLOOR)):
            return WRONG
        return ALLOWED

    def _link_merit(self, option: int) -> int:
        tokens: Int32s = self.sample.tokens
        dependent = self.options[option + B.DEPENDENT]
        head = self.options[option + B.HEAD]
        verb = self._verb(head)
        labels = self.labels(option)
        if not labels & ~self.subject_relations:
            if dependent > head and self._has_expletive(head, verb):
                return ALLOWED
            is_right = (
                tokens[verb + SUBJECT] == self._token(dependent) and not tokens[verb + SHARES]
            )
            return REQUIRED if is_right else WRONG
        is_marker = (self.functional_tags >> self.chart.cells[dependent + F.TAG]) & 1 != 0
        if self._mark(dependent, IS_SUBJECT) or (
            is_marker and self._mark(head, IS_SUBJECT) and not self._verb(head)
        ):
            return WRONG
        own_verb = self._verb(dependent)
        subject = tokens[own_verb + SUBJECT]
        if tokens[own_verb + SHARES]:
            is_sharer = tokens[verb + SUBJECT] == subject
            return REQUIRED if is_sharer and labels == self.coordination else WRONG
        if subject and subject == self._token(head):
            return WRONG
        has_none = tokens[own_verb + VERB] == FINITE and not subject
        if has_none and labels == self.coordination and tokens[verb + SUBJECT]:
            return WRONG  # It would share that subject.
        return WRONG if self._token(head) < self._mark(dependent, FLOOR) else ALLOWED

    def _has_expletive(self, head: int, verb: int) -> bool:
        """An expletive is marked as the subject, which says nothing of a later, real one."""
        cells: Int64s = self.chart.cells
        child = cells[head + F.CHILD]
        while child and self._token(child) != self.sample.tokens[verb + SUBJECT]:
            child = cells[child + F.SIBLING]
        return (self.expletive >> cells[child + F.RELATION]) & 1 != 0

    def _verb(self, row: int) -> int:
        """The marked verb of a phrase: its head, or an auxiliary."""
        cells: Int64s = self.chart.cells
        if self._mark(row, VERB):
            return self._token(row)
        child = cells[row + F.CHILD]
        while child:
            if (self.auxiliary_relations >> cells[child + F.RELATION]) & 1 and self._mark(
                child, VERB
            ):
                return self._token(child)
            child = cells[child + F.SIBLING]
        return 0

    def _token(self, row: int) -> int:
        return (self.chart.cells[row + F.TOKEN] + 1) * TOKEN_WIDTH if row > F.ROOT else 0

    def _mark(self, row: int, field: int) -> int:
        return self.sample.tokens[self._token(row) + field]
