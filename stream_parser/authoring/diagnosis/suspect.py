"""A rule taken apart: each test of its conditions with its place, and a branch of its own."""

from collections.abc import Iterator

from attrs import frozen

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.packs.grammar.compiler import Compiler
from stream_parser.packs.grammar.logic import atoms_of
from stream_parser.packs.grammar.reader import Node, Text

# Where the dependent and the head stand among the parts of each action that makes a link.
ENDS = {
    "attach": (1, 2),
    "reattach": (1, 2),
    "relate": (0, 1),
    "relate_like": (0, 1),
    "relabel": (0, None),
}
WORD_ACTIONS = ("lean", "lean_next", "join")


@frozen
class Test:
    """`linked` has the registers whose own link the test reads."""

    node: Node
    branch: int
    linked: tuple[int, ...]


class Suspect:
    """Making one adds branches to the compiler's tables."""

    def __init__(self, compiler: Compiler, number: int) -> None:
        self._compiler = compiler
        self.number = number
        self.rule = rule = compiler.rules[number]
        [node] = (n for n in compiler.nodes if n.sort == "rule" and n.children[0] == rule.name)
        _, _, when, take, *lines = node.children
        self.links: list[Node] = [line for line in lines if line.sort in (*ENDS, *WORD_ACTIONS)]
        self.when = self._tests(when.children[0] if when else None)
        self.where = self._tests(take.children[1] if take else None)
        self.prefer: list[Test] = []
        for action in self.links:
            if action.sort == "lean":
                self.where = self._tests(action.children[2])
        for line in compiler.scope.memories[rule.memory].children[3:] if rule.memory else ():
            if line.sort == "require":
                self.where += self._tests(line.children[0])
            elif line.sort == "prefer":  # The last is relaxed last, so it holds back longest.
                self.prefer[:0] = self._tests(line.children[0])

    @property
    def action(self) -> Node | None:
        """That which makes its link of the tree, or else its first other link."""
        ranked = sorted(self.links, key=lambda action: not is_attach(action))
        return ranked[0] if ranked else None

    def action_for(self, relation: str) -> Node | None:
        """Of several actions that link, that which can give this relation."""
        declared = self._compiler.scope.relations.declared
        for action in self.links:
            if declared.get(relation, C.NONE) in map(declared.get, _relations(action)):
                return action
        return self.action

    def _tests(self, node: Node | None) -> list[Test]:
        if node is None:
            return []
        if node.sort == "all_of":
            return [test for part in node.children for test in self._tests(part)]
        condition = self._compiler.conditions.condition(node)
        linked = (
            atom.path.register
            for atom in atoms_of(condition)
            if (*atom.path.hops, atom.field) in ((F.HEAD, F.SELF), (F.RELATION,))
        )
        return [Test(node, self._compiler.emitter.branch(condition), tuple(linked))]


def is_attach(action: Node | None) -> bool:
    return action is not None and action.sort in ("attach", "reattach")


def ends(action: Node | None) -> tuple[str | None, str | None]:
    """The paths of the dependent and of the head, as written."""
    if action is None:
        return None, None
    if action.sort in WORD_ACTIONS:
        return "here", None
    dependent, head = ENDS[action.sort]
    return action.children[dependent], None if head is None else action.children[head]


def _relations(action: Node) -> Iterator[Text]:
    for child in action.children:
        if isinstance(child, Node) and child.sort == "choices":
            yield from child.children
    if action.sort in ("relabel", "relate"):
        yield action.children[1 if action.sort == "relabel" else 2]
