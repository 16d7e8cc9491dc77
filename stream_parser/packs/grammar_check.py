"""Checks that a compiled grammar keeps the engine within its arrays, and that its loops end.

The engine checks no index. It counts on two things: each offset names a record of the right
table, and a pointer field of the chart only ever holds a row.
"""

from collections.abc import Sequence
from itertools import cycle, pairwise
from operator import ge, lt

from stream_parser.engine import bounds
from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.scorer import MAX_OFFSET, UNOPPOSED
from stream_parser.engine.tables import TABLE_NAMES
from stream_parser.engine.words import HASH_MASK
from stream_parser.packs.checking import (
    MASK,
    fits,
    is_numbering,
    is_span,
    require,
    require_shapes,
    within,
)
from stream_parser.packs.container import Container
from stream_parser.packs.routines import find_routines
from stream_parser.packs.valuation_check import are_valuations_sound

WIDTHS = {
    "atoms": C.ATOM_WIDTH,
    "branches": C.BRANCH_WIDTH,
    "loads": C.LOAD_WIDTH,
    "operations": C.OPERATION_WIDTH,
    "features": C.FEATURE_WIDTH,
    "valuations": C.VALUATION_WIDTH,
    "memories": C.MEMORY_WIDTH,
    "rules": C.RULE_WIDTH,
    "agenda": C.AGENDA_WIDTH,
    "actions": C.ACTION_WIDTH,
    "slots": C.SLOT_WIDTH,
    "kinds": C.KIND_WIDTH,
}


def check_grammar(grammar: Container, tags: list[str], language: str = "") -> None:
    """`tags` are those of the model that it will run with.

    Tables equal to those that the build took for `language` were checked when they were compiled.
    """
    for name in TABLE_NAMES:
        table = grammar.arrays.get(name)
        is_whole = table is not None and table.typecode == "q"
        require(is_whole and len(grammar.arrays[name]) % WIDTHS.get(name, 1) == 0, name)
    _check_facts(grammar, tags)
    if not find_routines(language, grammar):
        require(are_valuations_sound(grammar.arrays), "valuations")
        _TableCheck(grammar).run()


def _check_facts(grammar: Container, tags: list[str]) -> None:
    rules, memories, slots = (
        len(grammar.arrays[name]) // WIDTHS[name] for name in ("rules", "memories", "slots")
    )
    require(memories <= bounds.MAX_SYMBOLS, "memories")
    require(slots <= F.MAX_SLOTS, "slots")
    shapes = {
        "numbers": {str: int},
        "symbols": {str: is_numbering},
        "rules": ((str, str, int),) * rules,
        "examples": ([list],) * rules,
        "memories": (str,) * memories,
        "feature_names": [str],
        "word_sets": {str: (MASK, range(HASH_MASK + 1))},
        "idioms": [(str, _is_idiom, range(len(tags)), MASK)],
    }
    require_shapes(grammar.facts, shapes)
    symbols = {"tags": lambda own: own == tags, "features": list, "relations": list, "kinds": list}
    require_shapes(grammar.facts["symbols"], symbols)
    numbers = {
        "rule_count": range(rules, rules + 1),
        "memory_count": range(memories, memories + 1),
        "slot_count": range(slots, slots + 1),
        "root_rule": range(rules),
        "leftover_rule": range(rules),
        "narrow_margin": range(UNOPPOSED),
    }
    require_shapes(grammar.facts["numbers"], numbers)


def _is_idiom(forms: list[str]) -> bool:
    return fits(forms, [str]) and 2 <= len(forms) <= bounds.MAX_IDIOM_TOKENS


class _TableCheck:
    def __init__(self, grammar: Container) -> None:
        self.tables = grammar.arrays
        self.counts = {sort: len(names) for sort, names in grammar.facts["symbols"].items()}
        self.rule_count: int = grammar.facts["numbers"]["rule_count"]
        self.memory_count: int = grammar.facts["numbers"]["memory_count"]
        self.atoms = set(self._offsets("atoms"))
        self.rows = self._atoms_with(C.ATOM_FIELD, range(F.POINTERS))  # those that read a row
        self.conditions = {*self._offsets("branches"), C.TRUE, C.FALSE}

    def run(self) -> None:
        require(self._atoms_are_sound(), "atoms")
        require(self._branches_are_sound(), "branches")
        require(all(map(self._is_memory, self._records("memories"))), "memories")
        require(self._actions_are_sound(), "actions")
        require(self._passes_are_sound(), "passes")
        require(self._rules_are_sound() and self._contests_are_sound(), "rules")
        require(self._agenda_is_sound(), "agenda")
        require(within(self.tables["labels"], 0, self.counts["relations"]), "labels")
        require(len(self.tables["allowed"]) == self.counts["tags"], "allowed")
        require(within(self._column("kinds", C.KIND_NUMBER), 0, self.counts["kinds"]), "kinds")
        require(self.conditions.issuperset(self._column("kinds", C.KIND_CONDITION)), "kinds")

    def _offsets(self, table: str) -> range:
        return range(0, len(self.tables[table]), WIDTHS.get(table, 1))

    def _column(self, table: str, field: int) -> Sequence[int]:
        return self.tables[table][field :: WIDTHS[table]]

    def _records(self, table: str) -> list[Sequence[int]]:
        return [self.tables[table][at : at + WIDTHS[table]] for at in self._offsets(table)]

    def _is_span(self, table: str, first: int, end: int) -> bool:
        return is_span(self.tables[table], first, end, WIDTHS.get(table, 1))

    def _atoms_with(self, field: int, wanted: Sequence[int]) -> set[int]:
        pairs = zip(self._offsets("atoms"), self._column("atoms", field), strict=True)
        return {atom for atom, value in pairs if value in wanted}

    def _atoms_are_sound(self) -> bool:
        ends = {
            C.ATOM_OPERATION: C.OPERATIONS,
            C.ATOM_REGISTER: F.FIRST_MEMORY + self.memory_count,
            C.ATOM_FIELD: F.WIDTH,
            **{C.ATOM_HOPS + hop: F.POINTERS for hop in range(bounds.MAX_HOPS)},
        }
        in_range = all(within(self._column("atoms", field), 0, end) for field, end in ends.items())
        return in_range and self.atoms.issuperset(self._column("atoms", C.ATOM_OTHER))

    def _branches_are_sound(self) -> bool:
        """A test only leads backwards, so every chain ends."""
        exits = [self._column("branches", field) for field in (C.BRANCH_THEN, C.BRANCH_ELSE)]
        return (
            self.atoms.issuperset(self._column("branches", C.BRANCH_ATOM))
            and all(map(self.conditions.issuperset, exits))
            and all(all(map(lt, targets, self._offsets("branches"))) for targets in exits)
        )

    def _is_memory(self, record: Sequence[int]) -> bool:
        origin, valuation = record[C.MEMORY_ORIGIN], record[C.MEMORY_VALUATION]
        return (
            1 <= record[C.MEMORY_SIZE] <= bounds.MAX_MEMORY_SIZE
            and (origin == C.NONE or origin in self.rows)
            and (valuation == C.NONE or valuation in self._offsets("valuations"))
            and self.conditions.issuperset(record[C.MEMORY_REQUIRE :])
        )

    def _actions_are_sound(self) -> bool:
        operands: dict[int, range | set[int]] = {
            C.BECOME: range(self.counts["kinds"]),
            C.COUNT: range(F.FIRST_COUNTER, F.FIRST_COUNTER + F.MAX_COUNTERS),
            C.SETTLE_TAG: range(self.counts["tags"]),
            C.RELABEL: range(self.counts["relations"]),
            C.RELATE: range(self.counts["relations"]),
            C.RELATE_LIKE: self._atoms_with(C.ATOM_FIELD, [F.RELATION]),
            C.POINT: range(F.FIRST_SLOT, F.POINTERS),
        }
        return all(
            0 <= action[C.ACTION_OPERATION] < C.ACTIONS
            and action[C.ACTION_TARGET] in self.rows
            and action[C.ACTION_OTHER] in self.rows
            and action[C.ACTION_OPERAND] in operands.get(action[C.ACTION_OPERATION], MASK)
            for action in self._records("actions")
        )

    def _passes_are_sound(self) -> bool:
        passes = self.tables["passes"]
        return len(passes) >= 2 and all(a <= b for a, b in pairwise([0, *passes, self.rule_count]))

    def _rules_are_sound(self) -> bool:
        rules, words = self._records("rules"), self.tables["passes"][0]
        word_heads = self.rows | {C.COMING_HEAD, C.NEXT_WORD, C.LATER_WORD}
        return (
            all(map(self._is_rule, rules))
            and all(rule[C.RULE_HEAD] in word_heads for rule in rules[:words])
            and all(map(self._links_rows, rules[words:]))
        )

    def _is_rule(self, rule: Sequence[int]) -> bool:
        return (
            C.NONE <= rule[C.RULE_MEMORY] < self.memory_count
            and rule[C.RULE_WHERE] in self.conditions
            and rule[C.RULE_LABELS] < len(self.tables["labels"])  # read even if there is none
            and self._is_span("labels", rule[C.RULE_LABELS], rule[C.RULE_LABELS_END])
            and self._is_span("actions", rule[C.RULE_ACTIONS], rule[C.RULE_ACTIONS_END])
            and 0 <= rule[C.RULE_ROLE] <= MAX_OFFSET
        )

    def _links_rows(self, rule: Sequence[int]) -> bool:
        if rule[C.RULE_DEPENDENT] != C.NONE:
            return rule[C.RULE_DEPENDENT] in self.rows and rule[C.RULE_HEAD] in self.rows
        actions = self.tables["actions"][rule[C.RULE_ACTIONS] : rule[C.RULE_ACTIONS_END]]
        return C.ATTACH not in actions[C.ACTION_OPERATION :: C.ACTION_WIDTH]

    def _contests_are_sound(self) -> bool:
        """Rivals stand side by side, and but for `always` rules are weighed in one choice."""
        ends = self._column("rules", C.RULE_RIVALS_END)
        memories = self._column("rules", C.RULE_MEMORY)
        flags = self._column("rules", C.RULE_FLAGS)
        sizes = self._column("memories", C.MEMORY_SIZE)
        valuations = self._column("memories", C.MEMORY_VALUATION)
        first = 0
        while first < self.rule_count:
            end = ends[first]
            if not first < end <= self.rule_count or set(ends[first:end]) != {end}:
                return False
            weighed = end
            while weighed > first and flags[weighed - 1] & C.ALWAYS:
                weighed -= 1
            rivals = memories[first:weighed]
            if end - first > 1 and (
                any(memory == C.NONE or valuations[memory] == C.NONE for memory in rivals)
                or sum(sizes[memory] for memory in rivals) >= bounds.MAX_OPTIONS
            ):
                return False
            first = end
        return True

    def _agenda_is_sound(self) -> bool:
        """There is a line for each key, and along it the next rule never lies behind."""
        keys = ["tags", "kinds"]
        if any(flags & C.OVER_WORDS for flags in self._column("rules", C.RULE_FLAGS)):
            keys.append("relations")
        rules, line = self._column("agenda", C.AGENDA_RULE), range(self.rule_count + 1)
        return (
            len(rules) == max(self.counts[key] for key in keys) * len(line)
            and max(rules) <= self.rule_count
            and all(map(ge, rules, cycle(line)))
            and self.conditions.issuperset(self._column("agenda", C.AGENDA_CONDITION))
        )
