"""Compiles a grammar to the tables of `engine/codes.py`, refusing what could break a bound."""

import zlib
from array import array
from pathlib import Path
from typing import Any

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_MEMORY_SIZE, MAX_OPTIONS, MAX_PREFERENCES
from stream_parser.engine.scorer import WEIGHT_UNIT
from stream_parser.errors import GrammarError
from stream_parser.packs.container import Container
from stream_parser.packs.grammar.conditions import ALL_BITS, Conditions
from stream_parser.packs.grammar.emitter import Emitter
from stream_parser.packs.grammar.logic import HERE, Atom, assume
from stream_parser.packs.grammar.reader import Node, Reader
from stream_parser.packs.grammar.rules import LEFTOVERS, WORDS, Rule, RuleCompiler
from stream_parser.packs.grammar.scope import Scope
from stream_parser.packs.grammar.wording import wording

WORD_VALUATIONS = ("idioms", "splits", "tags", "readings", "roles", "labels")
MANNERS = {"contest": 0, "forced": C.FORCED, "repeated": C.REPEATED}


def compile_grammar(path: Path, symbols: dict[str, list[str]]) -> Container:
    return Compiler(path, symbols).compile()


def _agenda_key(rule: Rule) -> int:
    if rule.step == WORDS:
        return F.TAG
    return F.RELATION if rule.flags & C.OVER_WORDS else F.KIND


class Compiler:
    def __init__(self, path: Path, symbols: dict[str, list[str]]) -> None:
        self.path = path
        self.reader = Reader()
        self.nodes = list(self.reader.declarations(path))
        self.scope = Scope(self.nodes, symbols)
        unused = self.scope.unused
        self.nodes = [n for n in self.nodes if n.sort != "rule" or n.children[0] not in unused]
        self.conditions = Conditions(self.scope)
        self.emitter = Emitter(self.conditions)
        self.rules: list[Rule] = []

    def compile(self) -> Container:
        self.emitter.atom(Atom(HERE))
        self.emitter.append("labels", [0])
        for steps in self.scope.paths.values():
            self.conditions.path(steps)
        for definition in self.scope.definitions.values():
            self.conditions.condition(definition)
        self._word_valuations()
        for node in self.scope.memories.values():
            self._memory(node)
        for node in self._all("slot"):
            self._slot(*node.children)
        self._restrictions()
        self._kinds()
        self._steps()
        self._agenda()
        facts = self._facts()  # This adds branches, which only a trace reads.
        tables = self.emitter.tables
        return Container(facts, {name: array("q", tables[name]) for name in tables})

    def _all(self, sort: str) -> list[Node]:
        return [node for node in self.nodes if node.sort == sort]

    def _word_valuations(self) -> None:
        for name in (node.children[0] for node in self._all("valuation")):
            memory = self.scope.memories.get(name)
            if name not in WORD_VALUATIONS and (memory is None or memory.sort != "memory"):
                name.fail(
                    f"the valuations of words are {', '.join(WORD_VALUATIONS)}; "
                    "any other has the name of a memory"
                )
        for name in WORD_VALUATIONS:
            self.emitter.valuation(name, self._weigh_lines(name))

    def _weigh_lines(self, name: str) -> list[Node]:
        nodes = (node for node in self._all("valuation") if node.children[0] == name)
        return [line for node in nodes for line in node.children[1:]]

    def _memory(self, node: Node) -> None:
        name, size, *rest = node.children
        origin, body = rest[0] if rest else None, rest[1:]
        if not 1 <= int(size) <= MAX_MEMORY_SIZE:
            size.fail(f"a memory holds 1 to {MAX_MEMORY_SIZE} phrases, so that time stays linear")
        required, preferred, weighed = (
            [line for line in body if line.sort == sort] for sort in ("require", "prefer", "weigh")
        )
        weighed += self._weigh_lines(name)
        if len(preferred) > MAX_PREFERENCES:
            preferred[-1].place.fail(f"a memory relaxes at most {MAX_PREFERENCES} constraints")
        requirement = C.TRUE
        for line in reversed(required):
            requirement = self._branch(line.children[0], requirement)
        preferences = [self._branch(line.children[0]) for line in preferred]
        record = [
            int(size),
            self.emitter.atom(Atom(self.conditions.path(origin))) if origin else C.NONE,
            self.emitter.valuation(name, weighed) if weighed else C.NONE,
            requirement,
            *[*preferences, *[C.TRUE] * MAX_PREFERENCES][:MAX_PREFERENCES],
        ]
        self.emitter.append("memories", record)

    def _branch(self, node: Node | None, then: int = C.TRUE) -> int:
        return self.emitter.branch(self.conditions.condition(node), then)

    def _slot(self, _: str, side: Node | None, names: Node | None, itself: Node | None) -> None:
        relations = self.scope.relation_mask(names.children) if names else 0
        rightmost = side is not None and side.source == "rightmost"
        self.emitter.append("slots", [relations, rightmost, itself is not None])

    def _restrictions(self) -> None:
        scope = self.scope
        allowed = [0] + [ALL_BITS] * (len(scope.tags.names) - 1)
        for node in self._all("single"):
            allowed[0] |= scope.relation_mask(node.children[0].children)
        for relations, tags in (node.children for node in self._all("restrict")):
            kept = {0, *map(scope.tags.number, tags.children)}
            mask = scope.relation_mask(relations.children)
            allowed = [bits if tag in kept else bits & ~mask for tag, bits in enumerate(allowed)]
        self.emitter.append("allowed", allowed)

    def _kinds(self) -> None:
        kinds = self._all("phrase")
        if not kinds or kinds[-1].children[1] is not None:
            raise GrammarError(f"{self.path}: end the kinds of phrase with `phrase NAME` alone")
        for name, condition in (node.children for node in kinds):
            self.emitter.append("kinds", [self.scope.kinds.number(name), self._branch(condition)])

    def _steps(self) -> None:
        """Order the rules by step, and by their place in the files within a step."""
        by_step = self._rules_by_step()
        self._add(by_step[WORDS], [])
        self.emitter.append("passes", [len(self.rules)])
        pass_flags = 0
        for node in self.nodes:
            if node.sort == "step":
                manners = [manner.source for manner in node.children[1:] if manner]
                for rule in by_step[node.children[0]]:
                    rule.flags |= pass_flags | self._projective_flag(rule)
                self._add(by_step[node.children[0]], manners)
            elif node.sort == "pass":
                pass_flags = C.OVER_WORDS if node.children[1] else 0
                self.emitter.append("passes", [len(self.rules)])
        self.emitter.append("passes", [len(self.rules)])
        self._add(by_step[LEFTOVERS], [])

    def _projective_flag(self, rule: Rule) -> int:
        """The relation is chosen after the head, so one such choice binds all those of the rule."""
        names = [name for node in self._all("projective") for name in node.children[0].children]
        mask = self.scope.relation_mask(names)
        return C.PROJECTIVE if any(mask >> label & 1 for label in rule.labels) else 0

    def _rules_by_step(self) -> dict[str, list[Rule]]:
        by_step: dict[str, list[Rule]] = {WORDS: [], LEFTOVERS: []}
        for name in (node.children[0] for node in self._all("step")):
            if name in by_step:
                name.fail(f"there is already a step named {name!r}")
            by_step[name] = []
        names = set()
        for node in self._all("rule"):
            rule = RuleCompiler(node, self.emitter).compile()
            if rule.name in names:
                rule.name.fail(f"there is already a rule named {rule.name!r}; rename one")
            if rule.step not in by_step:
                rule.step.unknown("step", rule.step, by_step)
            names.add(rule.name)
            by_step[rule.step].append(rule)
        return by_step

    def _add(self, rules: list[Rule], manners: list[str]) -> None:
        end = len(self.rules) + len(rules)
        options = 1
        if "contest" in manners:  # The engine looks for `always` rules at the end of a contest.
            rules = sorted(rules, key=lambda rule: rule.flags & C.ALWAYS)
        for rule in rules:
            competes = "contest" in manners and not rule.flags & C.ALWAYS
            self._check_choice(rule, competes)
            memory = self.scope.memory_index(rule.memory) if rule.memory else C.NONE
            if rule.memory and competes:
                options += self.emitter.tables["memories"][memory * C.MEMORY_WIDTH + C.MEMORY_SIZE]
                if options > MAX_OPTIONS:
                    rule.name.fail(f"a contest weighs at most {MAX_OPTIONS} candidates in all")
            self.rules.append(rule)
            labels = self.emitter.append("labels", rule.labels) if rule.labels else 0
            actions = self.emitter.append("actions", rule.actions)
            record = [
                *(memory, self.emitter.branch(rule.where), rule.dependent, rule.head),
                *(labels, labels + len(rule.labels), actions, actions + len(rule.actions)),
                end if "contest" in manners else len(self.rules),
                rule.flags | sum({MANNERS[manner] for manner in manners}),
                self.scope.roles.add(rule.name) if rule.step == WORDS else 0,
            ]
            self.emitter.append("rules", record)

    def _check_choice(self, rule: Rule, competes: bool) -> None:
        memory = self.scope.memory_index(rule.memory) * C.MEMORY_WIDTH if rule.memory else None
        memories = self.emitter.tables["memories"]
        if rule.step == WORDS or (
            memory is not None and memories[memory + C.MEMORY_VALUATION] != C.NONE
        ):
            return
        if competes:
            rule.name.fail(
                "a rule in a contest takes `it` from a memory that has `weigh` lines, "
                "or says `always attach`"
            )
        if len(rule.labels) > 1:
            rule.name.fail("to choose among relations, take `it` from a memory with `weigh` lines")

    def _agenda(self) -> None:
        keys = [self.scope.tags, self.scope.kinds]
        if any(rule.flags & C.OVER_WORDS for rule in self.rules):
            keys.append(self.scope.relations)
        for symbol in range(max(len(key.names) for key in keys)):
            line = [len(self.rules), C.FALSE]
            for index, rule in reversed(list(enumerate(self.rules))):
                remains = assume(rule.condition, _agenda_key(rule), symbol)
                line[:0] = [line[0] if remains is False else index, self.emitter.branch(remains)]
            self.emitter.append("agenda", line)

    def _default(self, sort: str) -> int:
        found = [index for index, rule in enumerate(self.rules) if rule.default == sort]
        if len(found) != 1:
            raise GrammarError(
                f"{self.path}: so that every parse is a tree, exactly one rule in "
                f"{LEFTOVERS!r} must say `default {sort} as RELATION`"
            )
        return found[0]

    def examples(self, rule: Rule) -> list[list[Any]]:
        """Those with no language, and those in the one that `examples in` names."""
        wanted = [None, *(node.children[0] for node in self._all("examples"))]
        return [one.children[1:] for one in rule.examples if one.children[0] in wanted]

    def _facts(self) -> dict[str, Any]:
        scope = self.scope
        margins = [int(node.children[0]) for node in self._all("uncertain")] or [WEIGHT_UNIT]
        return {
            "sources": {path.name: zlib.crc32(data) for path, data in self.reader.files.items()},
            "numbers": {
                "rule_count": len(self.rules),
                "memory_count": len(scope.memories),
                "slot_count": len(self._all("slot")),
                "root_rule": self._default("root"),
                "leftover_rule": self._default("link"),
                "narrow_margin": margins[-1],
            },
            "symbols": {
                "tags": scope.tags.names,
                "features": scope.features.names,
                "relations": scope.relations.names,
                "kinds": scope.kinds.names,
                "roles": scope.roles.names,
            },
            "rules": [
                [rule.name, Path(rule.name.place.file).name, rule.name.place.line]
                for rule in self.rules
            ],
            "examples": [self.examples(rule) for rule in self.rules],
            "memories": list(scope.memories),
            "feature_names": self.emitter.feature_names,
            "wording": wording(self.nodes, [rule.name for rule in self.rules], self._branch),
            "word_sets": scope.word_sets,
            "idioms": scope.idioms,
        }
