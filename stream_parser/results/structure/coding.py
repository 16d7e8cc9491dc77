"""From a UD tree to the codes of a pattern, and from those to sequences."""

from collections.abc import Sequence
from typing import NamedTuple

from stream_parser.results.structure.conditions import Tree, members
from stream_parser.results.structure.rules import Rules
from stream_parser.results.words import Word

ATTRIBUTE = "attribute"


class Span(NamedTuple):
    """The places of contiguous words, the last included, and of their head."""

    first: int
    last: int
    head: int
    kind: str = ""


class Coding:
    """`codes` and `roles` are by the place of the coded word, in the order of the text."""

    def __init__(self, words: Sequence[Word], rules: Rules) -> None:
        self.tree = tree = _with_copulas_as_heads(words, rules)
        silent = tree.of_class("silent")
        spoken = [Span(place, place, place) for place in range(len(words)) if place not in silent]
        self.units = _gather(tree, spoken, tree.of_class("inner"), tree.of_class("joiner"))
        self.codes = _codes(tree, [unit.head for unit in self.units], rules)
        self.roles = {place: rules.roles.get(code, "nominal") for place, code in self.codes.items()}

    @property
    def pattern(self) -> str:
        return "".join(self.codes.values())

    def spans(self) -> list[Span]:
        """A partition of the words into sequences, single clips and silent words."""
        roles, heads = self.roles, self.tree.heads
        leaning = {
            place
            for place in self.tree.of_class("leaning")
            if roles.get(place) in ("verbal", "satellite")
            and roles.get(heads[place]) in ("verbal", "satellite")
        }
        spans: list[Span] = []
        done = 0
        for first, last, head, _ in _gather(self.tree, self.units, leaning, set()):
            spans += [Span(place, place, place, "clip") for place in range(done, first)]
            spans.append(Span(first, last, head, self._kind(first, last, head)))
            done = last + 1
        return spans + [Span(place, place, place, "clip") for place in range(done, len(heads))]

    def _kind(self, first: int, last: int, head: int) -> str:
        if self.roles[head] == "nominal":
            return "nominal"
        is_verbal = any(self.roles.get(place) == "verbal" for place in range(first, last + 1))
        return "verbal" if is_verbal else "clip"


def _with_copulas_as_heads(words: Sequence[Word], rules: Rules) -> Tree:
    """UD hangs a copula on its attribute. A nominal attribute is a sequence apart, as an object."""
    heads, relations = [word.head - 1 for word in words], [word.relation for word in words]
    tree = Tree(words, heads.copy(), relations.copy(), rules.classes)
    copulas = {heads[place]: place for place in tree.of_class("promoted") if heads[place] >= 0}
    if not copulas:
        return tree
    clausal = tree.of_class("clausal")
    for attribute, copula in sorted(copulas.items()):
        for child in [place for place, head in enumerate(heads) if head == attribute]:
            is_beyond = child < copula < attribute or attribute < copula < child
            is_between = min(copula, attribute) < child < max(copula, attribute)
            if is_beyond or (is_between and child in clausal):
                heads[child] = copula
        heads[copula], relations[copula] = heads[attribute], relations[attribute]
        heads[attribute], relations[attribute] = copula, ATTRIBUTE
    return Tree(words, heads, relations, rules.classes)


def _codes(tree: Tree, places: list[int], rules: Rules) -> dict[int, str]:
    codes = dict.fromkeys(places, "")
    waiting = sum(1 << place for place in places)
    for code, condition in rules.codes:
        found = tree.select(condition) & waiting
        if found:
            codes.update(dict.fromkeys(members(found), code))
            waiting ^= found
    return codes


def _gather(tree: Tree, spans: list[Span], satellites: set[int], joiners: set[int]) -> list[Span]:
    """Merge each span with the satellites that touch it. A joiner never ends up at an edge."""
    above = [_centres(tree, span.head, satellites) for span in spans]
    free = set(range(len(spans)))
    merged = []
    for index in sorted(free, key=lambda index: len(above[index])):
        if index not in free:
            continue
        head, edges = spans[index].head, []
        for step in (-1, 1):
            edge, reach = index, index + step
            while reach in free and head in above[reach]:
                edge = edge if spans[reach].head in joiners else reach
                reach += step
            edges.append(edge)
        free.difference_update(range(edges[0], edges[1] + 1))
        merged.append(Span(spans[edges[0]].first, spans[edges[1]].last, head))
    return sorted(merged)


def _centres(tree: Tree, place: int, satellites: set[int]) -> list[int]:
    """The words that this one is a satellite of, directly or not."""
    found = []
    if place in satellites:
        for ancestor in tree.ancestors(place):
            found.append(ancestor)
            if ancestor not in satellites:
                break
    return found
