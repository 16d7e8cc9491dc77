"""Conditions on words. A set of words is a bit mask, so a test covers the whole sentence."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from stream_parser.results.words import Word

CLASS_KEYS = ("is", "head", "child")
WORD_KEYS = ("upos", "relation", "lemma", "side")


class Test(NamedTuple):
    key: str
    values: tuple[str, ...]
    negated: bool


# Alternatives, each made of tests that must all hold.
Condition: TypeAlias = tuple[tuple[Test, ...], ...]


def read_condition(alternatives: list[str]) -> Condition:
    return tuple(tuple(map(_read_test, text.split())) for text in alternatives)


def _read_test(text: str) -> Test:
    key, _, values = text.partition("=")
    name = key.removesuffix("!")
    if not values or not (name in CLASS_KEYS + WORD_KEYS or name[:1].isupper()):
        keys = ", ".join(WORD_KEYS + CLASS_KEYS)
        raise ValueError(f"{text!r} is no test: write KEY=VALUE, with a UD feature or {keys}")
    if name == "side" and values not in ("before", "after"):
        raise ValueError(f"{text!r} is no test: a side is before or after")
    return Test(name, tuple(values.split("|")), name != key)


def classes_in(condition: Condition) -> set[str]:
    tests = (test for alternative in condition for test in alternative)
    return {name for test in tests if test.key in CLASS_KEYS for name in test.values}


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Tree:
    """Words by their place from 0, with links that may differ from their own. No head is -1."""

    def __init__(
        self,
        words: Sequence[Word],
        heads: list[int],
        relations: list[str],
        classes: Mapping[str, Condition],
    ) -> None:
        self.words = words
        self.heads = heads
        self.relations = relations
        self._classes = classes
        self._all = (1 << len(words)) - 1
        self._children = [0] * (len(words) + 1)
        self._masks: dict[tuple[str, str], int] = {}
        self._facts: defaultdict[tuple[str, str], int] = defaultdict(int)
        for place, word in enumerate(words):
            self._children[heads[place]] |= 1 << place
            self._index(place, word)

    def _index(self, place: int, word: Word) -> None:
        facts, bit, relation = self._facts, 1 << place, self.relations[place]
        facts["upos", word.upos] |= bit
        facts["lemma", word.lemma] |= bit
        facts["relation", relation] |= bit
        facts["relation", relation.partition(":")[0]] |= bit
        facts["side", "before" if place < self.heads[place] else "after"] |= bit
        for name, values in word.features.items():
            for value in values.split(","):
                facts[name, value] |= bit

    def of_class(self, name: str) -> set[int]:
        return set(members(self._related("is", name)))

    def children(self, place: int) -> Iterator[int]:
        return members(self._children[place])

    def ancestors(self, place: int) -> Iterator[int]:
        """Nearest first. Bounded, since words made by hand may hold a cycle."""
        for _ in self.words:
            place = self.heads[place]
            if place < 0:
                return
            yield place

    def select(self, condition: Condition) -> int:
        found = 0
        for tests in condition:
            mask = self._all
            for key, values, negated in tests:
                passing = 0
                for value in values:
                    is_class = key in CLASS_KEYS
                    passing |= self._related(key, value) if is_class else self._facts[key, value]
                mask &= ~passing if negated else passing
                if not mask:
                    break
            found |= mask
        return found

    def _related(self, key: str, name: str) -> int:
        """The words that are in a class, or whose head or some child is."""
        mask = self._masks.get((key, name))
        if mask is None:
            mask = self.select(self._classes[name]) if key == "is" else self._step(key, name)
            self._masks[key, name] = mask
        return mask

    def _step(self, key: str, name: str) -> int:
        mask = 0
        for place in members(self._related("is", name)):
            if key == "head":
                mask |= self._children[place]
            elif self.heads[place] >= 0:
                mask |= 1 << self.heads[place]
        return mask
