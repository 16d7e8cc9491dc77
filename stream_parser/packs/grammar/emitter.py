"""Writes atoms, conditions and valuations to the tables, sharing what is alike."""

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_FEATURES, MAX_HOPS, MAX_TERMS, MAX_VALUES
from stream_parser.engine.tables import TABLE_NAMES
from stream_parser.engine.words import text_hash
from stream_parser.packs.grammar.conditions import Conditions
from stream_parser.packs.grammar.features import features_of
from stream_parser.packs.grammar.logic import Atom, Condition, Not
from stream_parser.packs.grammar.reader import Node
from stream_parser.packs.grammar.registers import RegisterPlan, Value, needs_candidate, value_of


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
        features: dict[str, list[Value]] = {"bias": []}
        nodes = features_of(lines, self.conditions.scope)
        for key, node in nodes.items():
            if len(node.children) > MAX_TERMS:
                node.place.fail(f"a feature combines at most {MAX_TERMS} terms")
            features[key] = [value_of(self.conditions.term(term)) for term in node.children]
            if len(features) > MAX_FEATURES:
                node.place.fail(f"a valuation weighs at most {MAX_FEATURES - 1} features")
        plan = RegisterPlan(list(features.values()))
        if len(plan) > MAX_VALUES:
            lines[-1].place.fail(f"a valuation takes at most {MAX_VALUES} steps; set marks instead")
        record = []
        for is_own in (False, True):
            chosen = {
                text: values
                for text, values in features.items()
                if any(map(needs_candidate, values)) == is_own
            }
            first, loads, operations = plan.part(is_own)
            record += [first, *self._span("loads", loads), *self._span("operations", operations)]
            record += self._part(name, chosen, plan)
            self.feature_names += [nodes[key].source if key in nodes else key for key in chosen]
        return self.append("valuations", record)

    def _part(self, name: str, features: dict[str, list[Value]], plan: RegisterPlan) -> list[int]:
        for values in features.values():
            registers = [*map(plan.register, values), *[F.ZERO] * MAX_TERMS]
            self.append("features", registers[:MAX_TERMS])
        return self._span("seeds", [_seed(name, text) for text in features])

    def _span(self, table: str, records: list[int]) -> list[int]:
        return [self.append(table, records), len(self.tables[table])]

    def _shared(self, table: str, record: tuple[int, ...]) -> int:
        if (table, record) not in self._offsets:
            self._offsets[table, record] = self.append(table, list(record))
        return self._offsets[table, record]


def _seed(valuation: str, feature: str) -> int:
    return text_hash(f"{valuation}: {feature}") << 28 ^ text_hash(f"{feature} in {valuation}")
