# compiled
"""The oracle for sentences with a whole gold tree."""

from typing import Final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import packed as P
from stream_parser.engine import scorer as B
from stream_parser.engine.words import count_bits
from stream_parser.native import Int32s, Int64s
from stream_parser.training.fitting.oracle import Oracle

# A sample's words, by id.
TAG: Final = 0
FEATURES: Final = 1  # two cells: the low half of the mask, then the high one
LEMMA: Final = 3
HEAD: Final = 4
RELATION: Final = 5
SATELLITE: Final = 6
DOUBTED: Final = 7
WORD_WIDTH: Final = 8
HALF_BITS: Final = 31
HALF_MASK: Final = (1 << HALF_BITS) - 1

# A sample's tokens.
FIRST_WORD: Final = 0
WORD_COUNT: Final = 1
IDIOM_LENGTH: Final = 2  # in tokens
TOKEN_WIDTH: Final = 3

UNALIGNED: Final = -1
RIGHT_LEMMA: Final = 100


class TreeOracle(Oracle):
    _dependent: int  # of the link last chosen

    def judge(self, question: int, count: int) -> int:
        if self._is_doubted(question, count):
            return 0
        best: int = 0
        for index in range(count):
            self.merits[index] = self._merit(question, index * B.OPTION_WIDTH)
            best = max(best, self.merits[index])
        if not best and self._is_none_right(question, count):
            self.merits[count - 1] = best = 1
        return best

    def note_winner(self, option: int) -> None:
        """A choice of label follows, which teaches something only if the link is right."""
        dependent = self.options[option + B.DEPENDENT]
        is_right = self._is_arc(dependent, self.options[option + B.HEAD])
        self._dependent = dependent if is_right else F.NOWHERE

    def _is_doubted(self, question: int, count: int) -> bool:
        if question == C.LABELS:
            return self._gold(self._dependent, DOUBTED) == 1
        if question != C.LINKS:
            return False
        for option in range(0, count * B.OPTION_WIDTH, B.OPTION_WIDTH):
            dependent = self.options[option + B.DEPENDENT]
            if dependent and self._gold(dependent, DOUBTED):  # or it is no word of the sample
                return True
        return False

    def _merit(self, question: int, option: int) -> int:
        here = self.chart.registers[F.HERE]
        value = self.options[option + B.VALUE]
        token = self.chart.cells[here + F.TOKEN] * TOKEN_WIDTH
        if question == C.READINGS:
            return self._likeness(here, value)
        if not value:
            return 0
        if question == C.IDIOMS:
            # Treebanks differ on whether an idiom takes in the preposition after it.
            return self.sample.tokens[token + IDIOM_LENGTH] >= value
        if question == C.SPLITS:
            return self.sample.tokens[token + WORD_COUNT] == value
        if question == C.TAGS:
            return self._gold(here, TAG) == value
        if question == C.LABELS:
            return self._gold(self._dependent, RELATION) == value
        if question == C.INNER_LABELS:
            return self._gold(here, RELATION) == value
        if question == C.INNER_HEADS:
            return self._is_arc(here, value)
        if not self.options[option + B.DEPENDENT]:
            return self._is_gold_reading(option)
        return self._is_gold_link(option)

    def _is_none_right(self, question: int, count: int) -> bool:
        if question == C.READINGS or self.options[(count - 1) * B.OPTION_WIDTH + B.VALUE]:
            return False
        return question <= C.SPLITS or self._align(self.chart.registers[F.HERE]) != UNALIGNED

    def _is_gold_reading(self, option: int) -> bool:
        word, features = self.settled_word(option), self.settled(option, C.INFLECT)
        if features:
            return self._align(word) > 0 and self._gold_features(word) & features == features
        return self._gold(word, TAG) == self.settled(option, C.SETTLE_TAG)

    def _gold_features(self, row: int) -> int:
        return self._gold(row, FEATURES) | self._gold(row, FEATURES + 1) << HALF_BITS

    def _is_gold_link(self, option: int) -> bool:
        dependent = self.options[option + B.DEPENDENT]
        head = self.options[option + B.HEAD]
        relation = self._gold(dependent, RELATION)
        if relation == UNALIGNED or not (self.labels(option) >> relation) & 1:
            return False
        if head >= 0:
            is_subject = (self.subject_relations >> relation) & 1 != 0
            return self._is_arc(dependent, head) or (is_subject and self._serves(dependent, head))
        if self._gold(dependent, SATELLITE) != 1:
            return False
        gold_head = self._gold(dependent, HEAD)
        if head == C.COMING_HEAD:
            return not self.sample.words[gold_head * WORD_WIDTH + SATELLITE]
        if head == C.LATER_WORD:
            return True
        word = self._align(dependent)
        for inner in range(word + 1, gold_head):
            if self.sample.words[inner * WORD_WIDTH + HEAD] != word:
                return False
        return True

    def _serves(self, subject: int, phrase: int) -> bool:
        """Whether the phrase holds the subject's verb, even if it has the wrong head."""
        cells: Int64s = self.chart.cells
        word = phrase
        child = cells[phrase + F.CHILD]
        while child:
            is_auxiliary = (self.auxiliary_relations >> cells[child + F.RELATION]) & 1 != 0
            if is_auxiliary and (self.finite_tags >> cells[child + F.TAG]) & 1:
                word = child
            child = cells[child + F.SIBLING]
        relation = self._gold(word, RELATION)
        if relation != UNALIGNED and (self.auxiliary_relations >> relation) & 1:
            return self._gold(word, HEAD) == self._gold(subject, HEAD)
        return self._is_arc(subject, word)

    def _is_arc(self, dependent: int, head: int) -> bool:
        wanted = self._align(head)
        return wanted != UNALIGNED and self._gold(dependent, HEAD) == wanted

    def _likeness(self, row: int, index: int) -> int:
        cards: Int32s = self.chart.cards.cells
        choice = self.chart.choice(row, index)
        if cards[choice + P.CHOICE_TAG] != self._gold(row, TAG):
            return 0
        is_right = cards[choice + P.CHOICE_LEMMA] == self._gold(row, LEMMA)
        merit: int = 1 + RIGHT_LEMMA if is_right else 1
        return merit + count_bits(self.chart.features(choice) & self._gold_features(row))

    def _gold(self, row: int, field: int) -> int:
        word = self._align(row)
        return self.sample.words[word * WORD_WIDTH + field] if word > 0 else UNALIGNED

    def _align(self, row: int) -> int:
        """The gold id of a word. Where only one side splits an amalgam, the last words match."""
        cells: Int64s = self.chart.cells
        if row <= F.ROOT:
            return 0 if row == F.ROOT else UNALIGNED
        token = cells[row + F.TOKEN] * TOKEN_WIDTH
        first = self.sample.tokens[token + FIRST_WORD]
        count = self.sample.tokens[token + WORD_COUNT]
        part = cells[row + F.PART]
        if not part:
            return first + count - 1
        if count == 1:
            return UNALIGNED if part == 1 else first
        return first + part - 1 if part <= count else UNALIGNED
