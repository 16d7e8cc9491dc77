"""Compiles one rule: its condition, its memory and its actions."""

from attrs import define, field

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.packs.grammar.emitter import Emitter
from stream_parser.packs.grammar.logic import HERE, Atom, Condition, reads_candidate
from stream_parser.packs.grammar.reader import Node, Text

WORDS = "words"
LEFTOVERS = "leftovers"
STEP_OF_ACTION = {
    "lean": WORDS,
    "lean_next": WORDS,
    "lean_later": WORDS,
    "join": WORDS,
    "default_root": LEFTOVERS,
    "default_link": LEFTOVERS,
}
LAYERS = {"enhanced": C.ENHANCED, "antecedence": C.ANTECEDENCE}


@define
class Rule:
    name: Text
    step: Text
    examples: list[Node]
    condition: Condition = True
    memory: Text | None = None
    where: Condition = True
    dependent: int = C.NONE
    head: int = C.NONE
    labels: list[int] = field(factory=list)
    actions: list[int] = field(factory=list)
    flags: int = 0
    default: str = ""


class RuleCompiler:
    def __init__(self, node: Node, emitter: Emitter) -> None:
        self.node = node
        self.emitter = emitter
        self.conditions = emitter.conditions
        self.scope = emitter.conditions.scope
        name, step, _, _, *lines = node.children
        self.rule = Rule(name, step, [line for line in lines if line.sort == "example"])

    def compile(self) -> Rule:
        rule = self.rule
        _, _, when, take, *lines = self.node.children
        if when:
            rule.condition = self.conditions.condition(when.children[0])
            if reads_candidate(rule.condition):
                when.place.fail("`it` is not chosen yet; move this test to `take ... where`")
        if take:
            if rule.step in (WORDS, LEFTOVERS):
                take.place.fail(f"a rule in {rule.step!r} takes nothing from a memory")
            rule.memory = take.children[0]
            self.scope.memory_index(take.children[0])
            rule.where = self.conditions.condition(take.children[1])
        actions = [line for line in lines if line.sort != "example"]
        for action in actions:
            self._check_step(action)
            getattr(self, f"_{action.sort}")(*action.children)
        if not actions:
            rule.name.fail("this rule does nothing; give it an action such as `store` or `attach`")
        if not rule.examples and rule.default != "link":  # The other rules may leave it nothing.
            rule.name.fail('every rule needs an example; add `example "..."` as its last line')
        return rule

    def _check_step(self, action: Node) -> None:
        needed = STEP_OF_ACTION.get(action.sort)
        if needed and self.rule.step != needed:
            action.place.fail(f"this action belongs in a rule of the step {needed!r}")
        if not needed and self.rule.step in (WORDS, LEFTOVERS):
            action.place.fail(f"this action has no place in the step {self.rule.step!r}")

    def _row(self, name: Text | None) -> int:
        atom = Atom(self.conditions.path(name))
        if name and reads_candidate(atom) and not self.rule.memory:
            name.fail("there is no `it` in this rule; add `take it from MEMORY`")
        return self.emitter.atom(atom)

    def _act(
        self,
        operation: int,
        operand: int,
        target: Text | None = None,
        other: Text | None = None,
        detail: int = 0,
    ) -> None:
        self.rule.actions += [operation, self._row(target), self._row(other), operand, detail]

    def _link(self, dependent: int, head: int, choices: Node) -> None:
        if self.rule.labels:
            choices.place.fail("a rule makes one link of the tree; write another rule for this")
        self.rule.dependent, self.rule.head = dependent, head
        self.rule.labels = self.scope.labels(choices.children)

    def _attach(self, always: Node | None, dependent: Text, head: Text, choices: Node) -> None:
        self.rule.flags |= C.ALWAYS | C.FORCED if always else 0
        self._link(self._row(dependent), self._row(head), choices)
        self._act(C.ATTACH, 0, dependent, head)

    def _reattach(self, always: Node | None, dependent: Text, head: Text, choices: Node) -> None:
        self.rule.flags |= C.REVISES
        self._attach(always, dependent, head, choices)

    def _relabel(self, dependent: Text, relation: Text) -> None:
        self._act(C.RELABEL, self.scope.labels([relation])[0], dependent)

    def _word_link(self, always: Node | None, head: int, choices: Node) -> None:
        self.rule.flags |= C.FORCED if always else 0
        self._link(self.emitter.atom(Atom(HERE)), head, choices)

    def _lean(self, always: Node | None, choices: Node, where: Node | None) -> None:
        self._word_link(always, C.COMING_HEAD, choices)
        self.rule.where = self.conditions.condition(where)

    def _lean_next(self, always: Node | None, choices: Node) -> None:
        self._word_link(always, C.NEXT_WORD, choices)

    def _lean_later(self, always: Node | None, choices: Node, where: Node | None) -> None:
        self._lean(always, choices, where)
        self.rule.head = C.LATER_WORD

    def _join(self, always: Node | None, head: Text, choices: Node) -> None:
        self._word_link(always, self._row(head), choices)

    def _default_root(self, choices: Node) -> None:
        self._link(C.NONE, C.NONE, choices)
        self.rule.default = "root"

    def _default_link(self, choices: Node) -> None:
        self._link(C.NONE, C.NONE, choices)
        self.rule.default = "link"

    def _store(self, target: Text | None, names: Node) -> None:
        self._act(C.STORE, self.scope.memory_mask(names), target)

    def _open(self, names: Node) -> None:
        self._store(None, names)

    def _discard(self, target: Text, names: Node) -> None:
        self._act(C.DISCARD, self.scope.memory_mask(names), target)

    def _discard_between(self, one: Text, other: Text, names: Node) -> None:
        self._act(C.DISCARD_BETWEEN, self.scope.memory_mask(names), one, other)

    def _erase(self, names: Node) -> None:
        self._act(C.ERASE, self.scope.memory_mask(names))

    def _close(self, names: Node) -> None:
        self._act(C.CLOSE, self.scope.memory_mask(names))

    def _set(self, name: Text, target: Text | None) -> None:
        if name.sort == "FEATURE":
            replaced = self.scope.dimension(name.partition("=")[0])
            self._act(C.SET_FEATURE, 1 << self.scope.features.number(name), target, None, replaced)
        else:
            self._act(C.MARK, 1 << self.scope.marks.number(name), target)

    def _unset(self, name: Text, target: Text | None) -> None:
        self._act(C.UNMARK, 1 << self.scope.marks.number(name), target)

    def _become(self, kind: Text, target: Text | None) -> None:
        self._act(C.BECOME, self.scope.kinds.number(kind), target)

    def _detach(self, target: Text) -> None:
        self._act(C.DETACH, 0, target)

    def _transfer(self, giver: Text, taker: Text) -> None:
        self._act(C.TRANSFER, 0, giver, taker)

    def _lift(self, target: Text, choices: Node) -> None:
        self._act(C.LIFT, self.scope.relation_mask(choices.children), target)

    def _inflect(self, target: Text, *values: Text) -> None:
        self._act(C.INFLECT, sum({1 << self.scope.features.number(one) for one in values}), target)

    def _inflect_like(self, target: Text, model: Text, names: Node) -> None:
        mask = sum(set(map(self.scope.known_dimension, names.children)))
        self._act(C.INFLECT_LIKE, mask, target, model)

    def _count(self, name: Text) -> None:
        self._act(C.COUNT, _field(name, "counter", self.scope.counters, F.FIRST_COUNTER))

    def _point(self, slot: Text, other: Text) -> None:
        self._act(C.POINT, _field(slot, "slot", self.scope.pointers, F.FIRST_SLOT), None, other)

    def _settle(self, target: Text, name: Text) -> None:
        if name.sort == "FEATURE":
            self._act(C.SETTLE_FEATURE, 1 << self.scope.features.number(name), target)
        else:
            self._act(C.SETTLE_TAG, self.scope.tags.number(name), target)

    def _relate(self, dependent: Text, head: Text, relation: Text, layer: Node) -> None:
        number = self.scope.relations.number(relation)
        self._act(C.RELATE, number, dependent, head, LAYERS[layer.source])

    def _relate_like(self, dependent: Text, head: Text, model: Text, layer: Node) -> None:
        relation = self.emitter.atom(Atom(self.conditions.path(model), F.RELATION))
        self._act(C.RELATE_LIKE, relation, dependent, head, LAYERS[layer.source])


def _field(name: Text, sort: str, fields: dict[str, int], first: int) -> int:
    declared = {known: number for known, number in fields.items() if number >= first}
    if name not in declared:
        name.unknown(sort, name, declared)
    return declared[name]
