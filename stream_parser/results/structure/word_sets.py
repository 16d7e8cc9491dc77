# compiled in structure
"""Finds the words of each class. A set of words is bits, so one step covers a whole sentence."""

from typing import Final, final

from stream_parser.native import Int64s, int64s, lowest_bit
from stream_parser.results.trees import Node, Tree, features_of

# The first sets of every program are the classes that the analysis reads by name.
NAMED_CLASSES = (
    *("silent", "inner", "joiner", "promoted", "clausal", "leaning", "subject", "object"),
    *("conjunct", "relative", "relative_clause", "closing", "denied"),
)
SILENT: Final = 0
INNER: Final = 1
JOINER: Final = 2
PROMOTED: Final = 3
CLAUSAL: Final = 4
LEANING: Final = 5
SUBJECT: Final = 6
OBJECT: Final = 7
CONJUNCT: Final = 8
RELATIVE: Final = 9
RELATIVE_CLAUSE: Final = 10
CLOSING: Final = 11
DENIED: Final = 12
SCRATCH: Final = 13
FIRST_CODE: Final = 14

# A step is one of these, then the set that it changes and the set that it reads.
FILL: Final = 0
UNITE: Final = 1
INTERSECT: Final = 2
SUBTRACT: Final = 3
DEPENDENTS: Final = 4
GOVERNORS: Final = 5
STEP_WIDTH: Final = 3

CELL_SHIFT: Final = 5
CELL_BITS: Final = 1 << CELL_SHIFT
LAST_BIT: Final = CELL_BITS - 1
FULL_CELL: Final = (1 << CELL_BITS) - 1
KEPT_VALUES: Final = 4096


@final
class Program:
    """`facts` has, for a key and a value, the sets that such a word is in before the first step."""

    steps: Int64s
    set_count: int
    by_tag: dict[str, list[int]]
    by_lemma: dict[str, list[int]]
    before: list[int] | None
    after: list[int] | None
    _facts: dict[tuple[str, str], list[int]]
    _by_relation: dict[str, list[int]]
    _by_feats: dict[str, list[int]]

    def __init__(
        self, steps: Int64s, set_count: int, facts: dict[tuple[str, str], list[int]]
    ) -> None:
        self.steps = steps
        self.set_count = set_count
        self.by_tag = {value: sets for (key, value), sets in facts.items() if key == "upos"}
        self.by_lemma = {value: sets for (key, value), sets in facts.items() if key == "lemma"}
        self.before = facts.get(("side", "before"))
        self.after = facts.get(("side", "after"))
        self._facts = facts
        self._by_relation = {}
        self._by_feats = {}

    def of_relation(self, relation: str) -> list[int]:
        sets: list[int] | None = self._by_relation.get(relation)
        if sets is None:
            facts = [("relation", relation), ("relation", relation.partition(":")[0])]
            sets = self._remember(self._by_relation, relation, facts)
        return sets

    def of_feats(self, feats: str) -> list[int]:
        sets: list[int] | None = self._by_feats.get(feats)
        if sets is None:
            pairs = features_of(feats).items()
            facts = [(name, value) for name, values in pairs for value in values.split(",")]
            sets = self._remember(self._by_feats, feats, facts)
        return sets

    def _remember(
        self, known: dict[str, list[int]], key: str, facts: list[tuple[str, str]]
    ) -> list[int]:
        if len(known) >= KEPT_VALUES:
            known.clear()
        sets = sorted({target for fact in facts for target in self._facts.get(fact, ())})
        known[key] = sets
        return sets


@final
class WordSets:
    """The words of one sentence after another, by id, with links that may differ from their own."""

    size: int
    heads: Int64s
    relations: list[str]
    _program: Program
    _tree: Tree
    _cells: Int64s
    _width: int  # cells in a set
    _capacity: int

    def __init__(self, program: Program) -> None:
        self._program = program
        self._capacity = 0

    def read(self, tree: Tree) -> None:
        self._tree = tree
        self.size = tree.size()
        self._width = (self.size >> CELL_SHIFT) + 1
        if self._width > self._capacity:
            self._capacity = self._width
            self._cells = int64s(self._width * self._program.set_count)
            self.heads = int64s(self._width * CELL_BITS)
        self.relations = []
        for id in range(self.size + 1):
            node: Node = tree.node(id)
            self.heads[id] = node.head
            self.relations.append(node.relation)
        self.classify()

    def classify(self) -> None:
        """Call this again after any change to `heads` or `relations`."""
        program: Program = self._program
        cells: Int64s = self._cells
        for index in range(self._width * program.set_count):
            cells[index] = 0
        for id in range(1, self.size + 1):
            node: Node = self._tree.node(id)
            self._enter(id, program.by_tag.get(node.upos))
            self._enter(id, program.by_lemma.get(node.lemma))
            self._enter(id, program.of_feats(node.feats))
            self._enter(id, program.of_relation(self.relations[id]))
            self._enter(id, program.before if id < self.heads[id] else program.after)
        steps: Int64s = program.steps
        step: int = 0
        while step < len(program.steps):
            self._perform(steps[step], steps[step + 1], steps[step + 2])
            step += STEP_WIDTH

    def holds(self, set: int, id: int) -> bool:
        return self._cells[set * self._width + (id >> CELL_SHIFT)] >> (id & LAST_BIT) & 1 != 0

    def first_holding(self, set: int, id: int) -> int:
        """The first set from this one that holds the word. There must be one."""
        while not self.holds(set, id):
            set += 1
        return set

    def depth(self, id: int) -> int:
        """Every climb is bounded, since words made by hand may hold a cycle."""
        depth: int = 0
        while self.heads[id] and depth < self.size:
            id = self.heads[id]
            depth += 1
        return depth

    def is_under(self, id: int, ancestor: int) -> bool:
        for _ in range(self.depth(id)):
            id = self.heads[id]
            if id == ancestor:
                return True
        return False

    def _enter(self, id: int, sets: list[int] | None) -> None:
        set: int
        if sets is not None:
            for set in sets:
                self._add(set, id)

    def _add(self, set: int, id: int) -> None:
        self._cells[set * self._width + (id >> CELL_SHIFT)] |= 1 << (id & LAST_BIT)

    def _perform(self, operation: int, target: int, source: int) -> None:
        cells: Int64s = self._cells
        if operation == DEPENDENTS:
            for id in range(1, self.size + 1):
                if self.heads[id] and self.holds(source, self.heads[id]):
                    self._add(target, id)
            return
        for offset in range(self._width):
            cell = target * self._width + offset
            bits = cells[source * self._width + offset]
            if operation == INTERSECT:
                cells[cell] &= bits
            elif operation == UNITE:
                cells[cell] |= bits
            elif operation == FILL:
                cells[cell] = self._all_words(offset)
            elif operation == SUBTRACT:
                cells[cell] &= ~bits
            else:
                self._add_governors(target, offset << CELL_SHIFT, bits)

    def _all_words(self, offset: int) -> int:
        bits: int = FULL_CELL if offset < self._width - 1 else (2 << (self.size & LAST_BIT)) - 1
        return bits if offset else bits & ~1

    def _add_governors(self, target: int, first: int, bits: int) -> None:
        while bits:
            head = self.heads[first + lowest_bit(bits)]
            if head:
                self._add(target, head)
            bits &= bits - 1
