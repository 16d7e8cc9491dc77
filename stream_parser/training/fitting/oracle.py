# compiled
"""An oracle says which options of a choice agree with a sample, whatever errors came before."""

from typing import final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import scorer as B
from stream_parser.engine.bounds import MAX_OPTIONS
from stream_parser.engine.chart import Chart
from stream_parser.engine.queries import Queries
from stream_parser.native import Int32s, Int64s, int64s


@final
class Sample:
    """A sentence to fit on. Each oracle has its own layout for `tokens` and `words`."""

    forms: list[str]
    spaces: list[bool]
    tokens: Int32s
    words: Int32s


class Oracle:
    chart: Chart
    sample: Sample
    options: Int64s
    merits: Int64s  # of each option; those with the highest are right
    # Masks that the pack's settings give.
    finite_tags: int
    functional_tags: int  # those that a subject never has
    governed_kinds: int  # between a subject and its verb, these depend on a phrase before
    imperative: int
    subject_relations: int
    auxiliary_relations: int
    expletive: int
    coordination: int
    _queries: Queries

    def __init__(self, chart: Chart, options: Int64s) -> None:
        self.chart = chart
        self._queries = Queries(chart)
        self.options = options
        self.merits = int64s(MAX_OPTIONS + 1)

    def judge(self, question: int, count: int) -> int:
        """Fill `merits`; return the highest, which is 0 where the sample teaches nothing."""
        raise NotImplementedError

    def note_winner(self, option: int) -> None:
        """Hear which link was chosen, before the choice of its relation."""

    def labels(self, option: int) -> int:
        """A bit for each relation that the option's rule can give."""
        rules: Int64s = self.chart.tables.rules
        record = self.options[option + B.RULE] * C.RULE_WIDTH
        mask: int = 0
        for index in range(rules[record + C.RULE_LABELS], rules[record + C.RULE_LABELS_END]):
            mask |= 1 << self.chart.tables.labels[index]
        return mask

    def settled(self, option: int, operation: int) -> int:
        """A rule that makes no link is judged by its first `settle` of a tag, or `inflect`.

        This gives the tag or the features, or 0 if that action is not of this sort.
        """
        actions: Int64s = self.chart.tables.actions
        action = self._settling(option)
        is_such = action != C.NONE and actions[action + C.ACTION_OPERATION] == operation
        return actions[action + C.ACTION_OPERAND] if is_such else 0

    def settled_word(self, option: int) -> int:
        action = self._settling(option)
        if action == C.NONE:
            return F.NOWHERE
        self.chart.registers[F.IT] = self.options[option + B.VALUE]
        return self._queries.read(self.chart.tables.actions[action + C.ACTION_TARGET])

    def _settling(self, option: int) -> int:
        rules: Int64s = self.chart.tables.rules
        record = self.options[option + B.RULE] * C.RULE_WIDTH
        end = rules[record + C.RULE_ACTIONS_END]
        for action in range(rules[record + C.RULE_ACTIONS], end, C.ACTION_WIDTH):
            operation = self.chart.tables.actions[action + C.ACTION_OPERATION]
            if operation == C.SETTLE_TAG or operation == C.INFLECT:
                return action
        return C.NONE
