# compiled in structure
"""From a UD tree to the codes of a pattern, and from those to sequences."""

from typing import Final, final

from stream_parser.results.structure.endings import Unclother
from stream_parser.results.structure.word_sets import (
    CLAUSAL,
    FIRST_CODE,
    INNER,
    JOINER,
    LEANING,
    PROMOTED,
    SILENT,
    Program,
    WordSets,
)
from stream_parser.results.trees import Tree

ATTRIBUTE = "attribute"
TAKEN: Final = -1


@final
class Rules:
    """A structure.toml, ready for use."""

    program: Program
    codes: list[str]
    roles: list[str]  # of each of the codes
    unclother: Unclother

    def __init__(
        self, program: Program, codes: list[str], roles: list[str], unclother: Unclother
    ) -> None:
        self.program = program
        self.codes = codes
        self.roles = roles
        self.unclother = unclother


@final
class Stretch:
    """The ids of contiguous words, the last included, and of their head."""

    first: int
    last: int
    head: int
    kind: str
    level: int  # while stretches are gathered: steps up to the word that it leans on, or TAKEN
    # Once it is a segment:
    index: int
    block: int
    opens: bool
    closes: bool


def _lone_word(id: int) -> Stretch:
    stretch: Stretch = Stretch.__new__(Stretch)
    stretch.first = stretch.last = stretch.head = id
    stretch.kind = "clip"
    stretch.opens = stretch.closes = False
    return stretch


@final
class Coding:
    """Of the sentence last read. By id, `codes` and `roles` are empty where a word has no code."""

    words: WordSets
    codes: list[str]
    roles: list[str]
    coded: list[int]
    stretches: list[Stretch]  # a partition of the words: sequences, single clips and silent words
    _rules: Rules
    _satellites: list[bool]

    def __init__(self, rules: Rules) -> None:
        self.words = WordSets(rules.program)
        self._rules = rules

    def read(self, tree: Tree) -> None:
        words: WordSets = self.words
        words.read(tree)
        self._make_copulas_heads()
        spoken: list[Stretch] = []
        self._satellites = [False]
        for id in range(1, words.size + 1):
            self._satellites.append(words.holds(INNER, id))
            if not words.holds(SILENT, id):
                spoken.append(_lone_word(id))
        units: list[Stretch] = self._gather(spoken, True)
        self._code(units)
        for id in range(1, words.size + 1):
            leans: bool = words.holds(LEANING, id)
            self._satellites[id] = (
                leans and self._is_by_verb(id) and self._is_by_verb(words.heads[id])
            )
        self._partition(self._gather(units, False))

    def role(self, id: int) -> str:
        return self.roles[id]

    def _make_copulas_heads(self) -> None:
        """UD hangs a copula on its attribute. A nominal attribute is a sequence apart."""
        words: WordSets = self.words
        copulas: dict[int, int] = {}
        for id in range(1, words.size + 1):
            if words.holds(PROMOTED, id) and words.heads[id]:
                copulas[words.heads[id]] = id
        if copulas:
            for attribute in sorted(copulas):
                self._promote(copulas[attribute], attribute)
            words.classify()

    def _promote(self, copula: int, attribute: int) -> None:
        words: WordSets = self.words
        for child in range(1, words.size + 1):
            if words.heads[child] == attribute:
                is_beyond = child < copula < attribute or attribute < copula < child
                is_between = min(copula, attribute) < child < max(copula, attribute)
                if is_beyond or (is_between and words.holds(CLAUSAL, child)):
                    words.heads[child] = copula
        words.heads[copula] = words.heads[attribute]
        words.relations[copula] = words.relations[attribute]
        words.heads[attribute] = copula
        words.relations[attribute] = ATTRIBUTE

    def _code(self, units: list[Stretch]) -> None:
        self.codes = [""] * (self.words.size + 1)
        self.roles = [""] * (self.words.size + 1)
        self.coded = []
        unit: Stretch
        for unit in units:
            number = self.words.first_holding(FIRST_CODE, unit.head) - FIRST_CODE
            self.codes[unit.head] = self._rules.codes[number]
            self.roles[unit.head] = self._rules.roles[number]
            self.coded.append(unit.head)

    def _is_by_verb(self, id: int) -> bool:
        return self.role(id) in ("verbal", "satellite")

    def _partition(self, gathered: list[Stretch]) -> None:
        self.stretches = []
        done: int = 0
        stretch: Stretch
        for stretch in gathered:
            self._add_silent(done + 1, stretch.first)
            stretch.kind = self._kind(stretch)
            self.stretches.append(stretch)
            done = stretch.last
        self._add_silent(done + 1, self.words.size + 1)

    def _add_silent(self, first: int, end: int) -> None:
        for id in range(first, end):
            self.stretches.append(_lone_word(id))

    def _kind(self, stretch: Stretch) -> str:
        if self.role(stretch.head) == "nominal":
            return "nominal"
        for id in range(stretch.first, stretch.last + 1):
            if self.role(id) == "verbal":
                return "verbal"
        return "clip"

    def _gather(self, stretches: list[Stretch], has_joiners: bool) -> list[Stretch]:
        """Merge each with the satellites that touch it, from the top of the tree down."""
        stretch: Stretch
        deepest: int = 0
        for stretch in stretches:
            stretch.level = self._level(stretch.head)
            deepest = max(deepest, stretch.level)
        for level in range(deepest + 1):
            for index in range(len(stretches)):
                stretch = stretches[index]
                if stretch.level == level:
                    self._absorb(stretches, index, -1, has_joiners)
                    self._absorb(stretches, index, 1, has_joiners)
                    stretch.level = TAKEN
        return [stretch for stretch in stretches if stretch.head]

    def _absorb(self, stretches: list[Stretch], index: int, step: int, has_joiners: bool) -> None:
        """What is absorbed loses its head. A joiner never ends up at an edge."""
        centre: Stretch = stretches[index]
        other: Stretch
        edge = index
        reach = index + step
        while 0 <= reach < len(stretches):
            other = stretches[reach]
            if other.level == TAKEN or not self._leans_on(other.head, centre.head):
                break
            if not (has_joiners and self.words.holds(JOINER, other.head)):
                edge = reach
            reach += step
        while index != edge:
            index += step
            other = stretches[index]
            centre.first = min(centre.first, other.first)
            centre.last = max(centre.last, other.last)
            other.level = TAKEN
            other.head = 0

    def _level(self, id: int) -> int:
        level: int = 0
        while self._satellites[id] and self.words.heads[id] and level < self.words.size:
            id = self.words.heads[id]
            level += 1
        return level

    def _leans_on(self, id: int, centre: int) -> bool:
        """Whether the word is a satellite of that one, directly or not."""
        for _ in range(self._level(id)):
            id = self.words.heads[id]
            if id == centre:
                return True
        return False
