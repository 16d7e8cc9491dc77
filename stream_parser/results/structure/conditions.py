"""Reads conditions on words, and turns them into a program for `word_sets.py`."""

from array import array
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from stream_parser.results.structure import word_sets as W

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


def program_of(classes: Mapping[str, Condition], codes: Sequence[Condition]) -> W.Program:
    """The classes that the analysis names get the first sets, and the codes the next."""
    writer = _ProgramWriter(classes, W.FIRST_CODE + len(codes))
    for target, name in enumerate(W.NAMED_CLASSES):
        writer.steps += (W.UNITE, target, writer.related("is", name))
    for target, condition in enumerate(codes, W.FIRST_CODE):
        writer.select(target, condition)
    return W.Program(array("q", writer.steps), writer.count, writer.facts)


class _ProgramWriter:
    def __init__(self, classes: Mapping[str, Condition], count: int) -> None:
        self.steps: list[int] = []
        self.count = count
        self.facts: dict[tuple[str, str], list[int]] = {}
        self._classes = classes
        self._related: dict[tuple[str, str], int] = {}
        self._tests: dict[tuple[str, tuple[str, ...]], int] = {}

    def select(self, target: int, condition: Condition) -> None:
        for tests in condition:
            sources = [self._passing(test.key, test.values) for test in tests]
            self.steps += (W.FILL, W.SCRATCH, 0)
            for test, source in zip(tests, sources, strict=True):
                self.steps += (W.SUBTRACT if test.negated else W.INTERSECT, W.SCRATCH, source)
            self.steps += (W.UNITE, target, W.SCRATCH)

    def related(self, key: str, name: str) -> int:
        """The set of the words that are in a class, or whose head or some child is."""
        if (key, name) not in self._related:
            target = self._related[key, name] = self._new_set()
            if key == "is":
                self.select(target, self._classes[name])
            else:
                source = self.related("is", name)
                self.steps += (W.DEPENDENTS if key == "head" else W.GOVERNORS, target, source)
        return self._related[key, name]

    def _passing(self, key: str, values: tuple[str, ...]) -> int:
        if key in CLASS_KEYS and len(values) == 1:
            return self.related(key, values[0])
        if (key, values) not in self._tests:
            target = self._tests[key, values] = self._new_set()
            for value in values:
                if key in CLASS_KEYS:
                    source = self.related(key, value)
                    self.steps += (W.UNITE, target, source)
                else:
                    self.facts.setdefault((key, value), []).append(target)
        return self._tests[key, values]

    def _new_set(self) -> int:
        self.count += 1
        return self.count - 1
