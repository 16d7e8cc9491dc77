"""The names that a grammar declares, and what each stands for."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_HOPS, MAX_IDIOM_TOKENS, MAX_SYMBOLS
from stream_parser.engine.lexicon.shapes import SHAPE_NAMES
from stream_parser.engine.words import text_hash
from stream_parser.packs.grammar.reader import Node, Text

MAX_DEFINITION_DEPTH = 8  # of definitions, of named paths and of lists of features
TOO_LONG = f"a path takes at most {MAX_HOPS} steps, so that every query is bounded"
POINTERS = {
    "previous": F.PREVIOUS,
    "next": F.NEXT,
    "preceding": F.PRECEDING,
    "following": F.FOLLOWING,
    "first": F.FIRST,
    "last": F.LAST,
    "left": F.LEFT,
    "right": F.RIGHT,
    "head": F.HEAD,
    "child": F.CHILD,
    "sibling": F.SIBLING,
    "idiom": F.IDIOM,
}
ATTRIBUTES = {
    "form": F.FORM,
    "lemma": F.LEMMA,
    "shape": F.SHAPE,
    "ending2": F.ENDING2,
    "ending3": F.ENDING3,
    "ending4": F.ENDING4,
    "class": F.CLASS,
    "paradigm": F.PARADIGM,
    "usual": F.USUAL,
    "set": F.GROUP,
    "cluster": F.CLUSTER,
    "spaced": F.SPACED,
    "respelled": F.RESPELLED,
    "twins": F.TWINS,
    "typing": F.TYPING,
    "casing": F.CASING,
    "part": F.PART,
    "expression": F.EXPRESSION,
    "tag": F.TAG,
    "rival": F.RIVAL,
    "confidence": F.CONFIDENCE,
    "role": F.ROLE,
    "kind": F.KIND,
    "relation": F.RELATION,
    "dependents": F.DEPENDENTS,
    "uncertain": F.UNCERTAIN,
    "rank": F.RANK,
}


class Numbering:
    """Numbers names from 1. Those of `fitted` keep the numbers that the weights were fitted on."""

    def __init__(self, sort: str, fitted: Iterable[str] = ("",)) -> None:
        self.sort = sort
        self.names = list(fitted)
        self.declared: dict[str, int] = {}

    def add(self, name: Text) -> int:
        if name not in self.names:
            if len(self.names) > MAX_SYMBOLS:
                name.fail(f"a grammar holds at most {MAX_SYMBOLS} {self.sort}s")
            self.names.append(str(name))
        return self.declared.setdefault(name, self.names.index(name))

    def number(self, name: Text) -> int:
        if name not in self.declared:
            name.unknown(self.sort, name, self.declared)
        return self.declared[name]


class Scope:
    """`symbols` are the pack's tags and features, and the numbering that it was fitted with."""

    def __init__(self, declarations: list[Node], symbols: dict[str, list[str]]) -> None:
        self.tags = Numbering("tag", symbols["tags"])
        self.tags.declared = {name: tag for tag, name in enumerate(symbols["tags"]) if tag}
        self.features = Numbering("feature", symbols["features"])
        self.features.declared = {name: bit for bit, name in enumerate(symbols["features"]) if bit}
        self.relations = Numbering("relation", symbols.get("relations", [""]))
        self.kinds = Numbering("kind of phrase", symbols.get("kinds", [""]))
        self.roles = Numbering("word rule", symbols.get("roles", [""]))
        self.sets = Numbering("word set")
        self.marks = Numbering("mark")
        self.pointers = dict(POINTERS)
        self.registers = {"here": F.HERE, "it": F.IT, "root": F.TOP}
        self.counters = {"words": F.POSITION, "phrases": F.INDEX}
        self.paths: dict[str, Text] = {}
        self.definitions: dict[str, Node] = {}
        self.feature_lists: dict[str, Node] = {}
        self.memories: dict[str, Node] = {}
        self.groups: dict[str, Node] = {}
        self.word_sets: dict[str, list[int]] = {}
        self.unused: set[str] = set()  # shared rules, relations and memories to do without
        self.offered: dict[str, list[Text]] = {}  # by the relation that they come with
        self.idioms: list[list[Any]] = []
        self._taken = {*POINTERS, *self.registers, *self.tags.declared, *SHAPE_NAMES, "all"}
        for node in declarations:
            if declare := getattr(self, f"_declare_{node.sort}", None):
                declare(node)
        for names, relation in (node.children for node in declarations if node.sort == "alias"):
            for name in names.children:
                if name in self.relations.declared:
                    name.fail(f"{name!r} is already a relation; take it out of `relations`")
                self.relations.declared[name] = self.relations.number(relation)
        for names, relation in (node.children for node in declarations if node.sort == "offer"):
            self.relation_mask([relation, *names.children])
            self.offered.setdefault(relation, []).extend(names.children)

    def memory_index(self, name: Text) -> int:
        if name not in self.memories:
            name.unknown("memory", name, self.memories)
        return self.registers[name] - F.FIRST_MEMORY

    def memory_mask(self, names: Node) -> int:
        """`all` is every stored memory: barriers and views aside."""
        mask = 0
        for name in names.children:
            members = self.groups[name].children if name in self.groups else [name]
            if name == "all":
                members = [node.children[0] for node in self.memories.values() if is_stored(node)]
            for member in (one for one in members if one not in self.unused):
                mask |= 1 << self.memory_index(member)
                if self.memories[member].sort == "memory" and not is_stored(self.memories[member]):
                    name.fail(f"{member!r} climbs the tree, so rules cannot change its content")
        return mask

    def relation_mask(self, names: list[Text]) -> int:
        """A relation stands for its subtypes too."""
        mask = 0
        for name in names:
            family = [
                1 << number
                for known, number in self.relations.declared.items()
                if f"{known}:".startswith(f"{name}:")
            ]
            if not family and name not in self.unused:
                name.unknown("relation", name, self.relations.declared)
            mask |= sum(set(family))
        return mask

    def labels(self, names: list[Text]) -> list[int]:
        """The relations that a rule chooses among, each once."""
        if len(names) > 1:  # The last stays last, since it is taken if none is allowed.
            names = [one for name in names for one in (*self.offered.get(name, ()), name)]
        used = [name for name in names if name not in self.unused]
        if not used:
            names[0].fail("every relation of this action is declared `unused`")
        return list(dict.fromkeys(map(self.relations.number, used)))

    def dimension(self, name: str) -> int:
        """The bits of all the values of a feature."""
        return sum(
            1 << bit for pair, bit in self.features.declared.items() if pair.startswith(f"{name}=")
        )

    def written_out(self, steps: list[str], within: tuple[str, ...] = ()) -> list[str]:
        """The steps of a path, with those of each named path in the place of its name."""
        plain: list[str] = []
        for step in steps:
            if step not in self.paths:
                plain.append(step)
                continue
            named = self.paths[step]
            if step in within:
                named.fail(f"{step!r} is defined by itself, so its cost has no bound")
            if len(within) == MAX_DEFINITION_DEPTH:
                named.fail(f"named paths nest at most {MAX_DEFINITION_DEPTH} deep")
            inner = self.written_out(named.split("."), (*within, step))
            if len(inner) > MAX_HOPS + 1:  # with its start
                named.fail(TOO_LONG)
            plain += inner
        return plain

    def known_dimension(self, name: Text) -> int:
        if not (mask := self.dimension(name)):
            known = {pair.partition("=")[0] for pair in self.features.declared}
            name.unknown("feature", name, sorted(known))
        return mask

    def class_names(self) -> list[str]:
        return sorted(self._taken)

    def _claim(self, name: Text) -> Text:
        if name in self._taken:
            name.fail(f"the name {name!r} is taken; choose another")
        if not name.isidentifier():
            name.fail("use letters, digits and underscores in this name")
        self._taken.add(name)
        return name

    def _declare_relations(self, node: Node) -> None:
        for name in node.children:
            self.relations.add(name)

    def _declare_unused(self, node: Node) -> None:
        self.unused.update(node.children[0].children)

    def _declare_words(self, node: Node) -> None:
        name, *lists = node.children
        bit = 1 << self.sets.add(self._claim(name))
        for listed in lists:
            for word in _items(listed) if listed.sort == "LIST" else [str(listed)]:
                self.word_sets.setdefault(word, [0, text_hash(str(name))])[0] |= bit

    def _declare_idioms(self, node: Node) -> None:
        tag, feature, listed = node.children
        acting = [self.tags.number(tag), 1 << self.features.add(feature)]
        for item in _items(listed):
            spellings = [token.split("|") for token in item.split()]
            if not 2 <= len(spellings) <= MAX_IDIOM_TOKENS or item.count("|") > MAX_IDIOM_TOKENS:
                listed.fail(f"{item!r}: an idiom has 2 to {MAX_IDIOM_TOKENS} tokens, joined by _")
            name = " ".join(token[0] for token in spellings)
            self.idioms += [[name, list(forms), *acting] for forms in product(*spellings)]

    def _declare_marks(self, node: Node) -> None:
        for name in node.children:
            self.marks.add(self._claim(name))

    def _declare_counters(self, node: Node) -> None:
        for name in node.children:
            used = sum(field >= F.FIRST_COUNTER for field in self.counters.values())
            if used == F.MAX_COUNTERS or name in self.counters:
                name.fail(f"a grammar holds at most {F.MAX_COUNTERS} counters, each declared once")
            self.counters[name] = F.FIRST_COUNTER + used

    def _declare_slot(self, node: Node) -> None:
        used = len(self.pointers) - len(POINTERS)
        if used == F.MAX_SLOTS:
            node.place.fail(f"a grammar holds at most {F.MAX_SLOTS} slots")
        self.pointers[self._claim(node.children[0])] = F.FIRST_SLOT + used

    def _declare_path(self, node: Node) -> None:
        name, steps = node.children
        if name in ATTRIBUTES or self.dimension(name):
            name.fail(f"the name {name!r} is that of an attribute; choose another")
        self.paths[self._claim(name)] = steps

    def _declare_define(self, node: Node) -> None:
        self.definitions[self._claim(node.children[0])] = node.children[1]

    def _declare_phrase(self, node: Node) -> None:
        self.kinds.add(self._claim(node.children[0]))

    def _declare_features(self, node: Node) -> None:
        self.feature_lists[self._claim(node.children[0])] = node

    def _declare_memory(self, node: Node) -> None:
        if len(self.memories) == MAX_SYMBOLS:
            node.place.fail(f"a grammar holds at most {MAX_SYMBOLS} memories and barriers")
        name = self._claim(node.children[0])
        self.registers[name] = F.FIRST_MEMORY + len(self.memories)
        self.memories[name] = node

    _declare_barrier = _declare_memory

    def _declare_group(self, node: Node) -> None:
        self.groups[self._claim(node.children[0])] = node.children[1]

    def _declare_rule(self, node: Node) -> None:
        for child in node.children:
            is_set = isinstance(child, Node) and child.sort == "set"
            if is_set and child.children[0].sort == "FEATURE":
                self.features.add(child.children[0])


def is_stored(memory: Node) -> bool:
    return memory.sort == "memory" and memory.children[2] is None


def _items(listed: Text) -> list[str]:
    return [item.replace("_", " ") for item in listed[1:-1].split()]
