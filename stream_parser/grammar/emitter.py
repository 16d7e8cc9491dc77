"""Writes atoms, conditions and valuations to the tables, sharing what is alike."""

from collections.abc import Iterator

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_FEATURES, MAX_HOPS, MAX_TERMS
from stream_parser.engine.tables import TABLE_NAMES
from stream_parser.engine.words import text_hash
from stream_parser.grammar.conditions import Conditions
from stream_parser.grammar.logic import HERE, Atom, Condition, Not, reads_candidate
from stream_parser.grammar.reader import Node


class Emitter:
    def __init__(self, conditions: Conditions) -> None:
        self.conditions = conditions
        self.tables: dict[str, list[int]] = {name: [] for name in TABLE_NAMES}
        self.feature_names: list[str] = []
        self._offsets: dict[tuple[str, tuple[int, ...]], int] = {}

    def append(self, table: str, record: list[int]) -> int:
        self.tables[table] += record
        return len(self.tables[table]) - len(record)

    def atom(self, atom: Atom) -> int:
        hops = (*atom.path.hops, *[F.SELF] * MAX_HOPS)[:MAX_HOPS]
        other = self.atom(atom.other) if atom.other else 0
        record = (atom.operation, atom.path.register, *hops, atom.field, atom.operand, other)
        return self._shared("atoms", record)

    def branch(self, condition: Condition, then: int = C.TRUE, otherwise: int = C.FALSE) -> int:
        """A test only leads to tests written before it, so every chain ends."""
        if isinstance(condition, bool):
            return then if condition else otherwise
        if isinstance(condition, Atom):
            return self._shared("branches", (self.atom(condition), then, otherwise))
        if isinstance(condition, Not):
            return self.branch(condition.inner, otherwise, then)
        for part in reversed(condition.parts):
            if condition.is_all:
                then = self.branch(part, then, otherwise)
            else:
                otherwise = self.branch(part, then, otherwise)
        return then if condition.is_all else otherwise

    def valuation(self, name: str, lines: list[Node]) -> int:
        """Weights are keyed on the name and text of a feature, so other edits leave them valid."""
        features: dict[str, list[Condition]] = {"bias": []}
        for node in self._features(lines, ()):
            if len(node.children) > MAX_TERMS:
                node.place.fail(f"a feature combines at most {MAX_TERMS} terms")
            features[node.source] = [self.conditions.term(term) for term in node.children]
            if len(features) > MAX_FEATURES:
                node.place.fail(f"a valuation weighs at most {MAX_FEATURES - 1} features")
        values: list[Condition] = []
        record = []
        for is_own in (False, True):
            chosen = {
                text: terms
                for text, terms in features.items()
                if any(map(reads_candidate, terms)) == is_own
            }
            record += self._terms(features, is_own, values) + self._part(name, chosen, values)
        return self.append("valuations", record)

    def _features(self, lines: list[Node], within: tuple[str, ...]) -> Iterator[Node]:
        lists = self.conditions.scope.feature_lists
        for node in (child for line in lines for child in line.children):
            if node.sort == "feature":
                yield node
                continue
            name = node.children[0]
            if name not in lists:
                name.unknown("list of features", name, lists)
            if within:
                name.fail(f"the list {within[0]!r} cannot take in another list")
            yield from self._features(lists[name].children[1:], (name,))

    def _terms(
        self, features: dict[str, list[Condition]], is_own: bool, values: list[Condition]
    ) -> list[int]:
        every = dict.fromkeys(term for terms in features.values() for term in terms)
        # Terms that are read alike go together, which the processor predicts well.
        terms = sorted((t for t in every if reads_candidate(t) == is_own), key=_way_of_reading)
        first = self.append("terms", [self._term(term) for term in terms])
        values += terms
        return [first, first + len(terms), len(values) - len(terms) + 1]

    def _term(self, term: Condition) -> int:
        if isinstance(term, Atom):
            return self.atom(term)
        return self.atom(Atom(HERE, operation=C.CONDITION, operand=self.branch(term)))

    def _part(
        self, name: str, features: dict[str, list[Condition]], values: list[Condition]
    ) -> list[int]:
        first = len(self.tables["features"])
        for text, terms in features.items():
            indexes = [values.index(term) + 1 for term in terms] + [0] * MAX_TERMS
            seed = text_hash(f"{name}: {text}") << 28 ^ text_hash(f"{text} in {name}")
            self.append("features", [seed, *indexes[:MAX_TERMS]])
            self.feature_names.append(text)
        return [first, len(self.tables["features"])]

    def _shared(self, table: str, record: tuple[int, ...]) -> int:
        if (table, record) not in self._offsets:
            self._offsets[table, record] = self.append(table, list(record))
        return self._offsets[table, record]


def _way_of_reading(term: Condition) -> tuple[int, bool]:
    if isinstance(term, Atom):
        return term.operation, len(term.path.hops) > 1
    return C.CONDITION, False
