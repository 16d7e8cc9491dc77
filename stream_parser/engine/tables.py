# compiled in engine
"""A compiled grammar, as the engine reads it. `codes.py` has the layout."""

from array import array
from typing import Final, final

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_SYMBOLS
from stream_parser.native import Int8s, Int16s, Int64s, has_machine_code, int8s, int64s

TABLE_NAMES = (
    "atoms",
    "branches",
    "loads",
    "operations",
    "features",
    "seeds",
    "valuations",
    "memories",
    "rules",
    "labels",
    "allowed",
    "agenda",
    "actions",
    "slots",
    "kinds",
    "passes",
)
# These are read for every candidate, and narrow numbers keep them in the processor's cache.
NARROW_TABLES = ("loads", "features")

# tests: each branch with its atom beside it, since `holds` spends its time waiting for loads
TEST_REGISTER: Final = 0
TEST_HOP: Final = 1
TEST_FIELD: Final = 2
TEST_OPERATION: Final = 3
TEST_OPERAND: Final = 4
TEST_THEN: Final = 5
TEST_ELSE: Final = 6
TEST_LONG_ATOM: Final = 7  # the atom if it has more hops or a second path, else NONE
TEST_SCALE: Final = 3  # a branch's place, times this, is that of its test


@final
class Tables:
    atoms: Int64s
    branches: Int64s
    loads: Int16s
    operations: Int64s
    features: Int16s
    seeds: Int64s
    valuations: Int64s
    memories: Int64s
    rules: Int64s
    labels: Int64s
    allowed: Int64s
    agenda: Int64s
    actions: Int64s
    slots: Int64s
    kinds: Int64s
    passes: Int64s
    rule_count: int
    memory_count: int
    slot_count: int
    root_rule: int
    leftover_rule: int
    narrow_margin: int
    # Derived from those.
    tests: Int64s
    gap_steps: Int64s
    slots_of: Int64s  # by relation: a bit for each slot that may hold such a dependent
    memory_sizes: Int64s
    bare_targets: Int8s  # by action: the register that its target is, or NONE for a longer path
    labels_of: Int64s  # by rule: a bit for each relation that it can give
    dependent_slots: int  # a bit for each slot that holds a dependent
    own_slots: int  # and for those of them that point to the word itself until then
    # The addresses of machine code that does the same as the tables, or 0: see `use_routines`.
    condition_routines: Int64s  # by branch
    line_routines: Int64s  # by line of the agenda
    pass_routines: Int64s
    rule_routines: Int64s
    part_routines: Int64s  # by part of a valuation
    kind_routine: int

    def __init__(self, arrays: dict[str, Int64s], numbers: dict[str, int]) -> None:
        for name in TABLE_NAMES:
            setattr(self, name, array("h", arrays[name]) if name in NARROW_TABLES else arrays[name])
        self.rule_count = numbers["rule_count"]
        self.memory_count = numbers["memory_count"]
        self.slot_count = numbers["slot_count"]
        self.root_rule = numbers["root_rule"]
        self.leftover_rule = numbers["leftover_rule"]
        self.narrow_margin = numbers["narrow_margin"]
        self.gap_steps = array("q", C.GAP_STEPS)
        self.tests = int64s(len(self.branches) * TEST_SCALE)
        for branch in range(0, len(self.branches), C.BRANCH_WIDTH):
            self._lay_out(branch)
        self._index_slots()
        self._index_labels()
        self._index_targets()
        self.memory_sizes = arrays["memories"][C.MEMORY_SIZE :: C.MEMORY_WIDTH] + int64s(1)
        self.use_routines({})

    def use_routines(self, routines: dict[str, Int64s]) -> None:
        """Take the routines that the build made from these very tables, or with none drop them."""
        if routines and has_machine_code():
            self.condition_routines = routines["conditions"]
            self.line_routines = routines["lines"]
            self.pass_routines = routines["passes"]
            self.rule_routines = routines["rules"]
            self.part_routines = routines["parts"]
            self.kind_routine = routines["kinds"][0]
        else:
            self.condition_routines = int64s(len(self.branches))
            self.line_routines = int64s(MAX_SYMBOLS + 1)
            self.pass_routines = int64s(len(self.passes))
            self.rule_routines = int64s(self.rule_count)
            self.part_routines = int64s(len(self.valuations))
            self.kind_routine = 0

    def _index_slots(self) -> None:
        self.slots_of = int64s(MAX_SYMBOLS + 1)
        self.dependent_slots = self.own_slots = 0
        for slot in range(self.slot_count):
            relations = self.slots[slot * C.SLOT_WIDTH + C.SLOT_RELATIONS]
            for relation in range(MAX_SYMBOLS + 1):
                self.slots_of[relation] |= (relations >> relation & 1) << slot
            if relations:
                self.dependent_slots |= 1 << slot
                if self.slots[slot * C.SLOT_WIDTH + C.SLOT_OR_SELF]:
                    self.own_slots |= 1 << slot

    def _index_labels(self) -> None:
        self.labels_of = int64s(self.rule_count)
        for rule in range(self.rule_count):
            first = self.rules[rule * C.RULE_WIDTH + C.RULE_LABELS]
            for index in range(first, self.rules[rule * C.RULE_WIDTH + C.RULE_LABELS_END]):
                self.labels_of[rule] |= 1 << self.labels[index]

    def _index_targets(self) -> None:
        atoms: Int64s = self.atoms
        self.bare_targets = int8s(len(self.actions) + 1)
        for action in range(0, len(self.actions), C.ACTION_WIDTH):
            atom = self.actions[action + C.ACTION_TARGET]
            is_bare = atoms[atom + C.ATOM_HOPS] == atoms[atom + C.ATOM_FIELD] == F.SELF
            self.bare_targets[action] = atoms[atom + C.ATOM_REGISTER] if is_bare else C.NONE

    def _lay_out(self, branch: int) -> None:
        tests: Int64s = self.tests
        atoms: Int64s = self.atoms
        branches: Int64s = self.branches
        test = branch * TEST_SCALE
        atom = branches[branch + C.BRANCH_ATOM]
        operation = atoms[atom + C.ATOM_OPERATION]
        is_short = atoms[atom + C.ATOM_HOPS + 1] == F.SELF
        tests[test + TEST_REGISTER] = atoms[atom + C.ATOM_REGISTER]
        tests[test + TEST_HOP] = atoms[atom + C.ATOM_HOPS]
        tests[test + TEST_FIELD] = atoms[atom + C.ATOM_FIELD]
        tests[test + TEST_OPERATION] = operation
        tests[test + TEST_OPERAND] = atoms[atom + C.ATOM_OPERAND]
        tests[test + TEST_THEN] = branches[branch + C.BRANCH_THEN] * TEST_SCALE
        tests[test + TEST_ELSE] = branches[branch + C.BRANCH_ELSE] * TEST_SCALE
        tests[test + TEST_LONG_ATOM] = C.NONE if is_short and operation < C.BITS else atom
