"""Reads a request in the syntax of Grew-match.

This is not left to Lark, whose import would double the time that `search` takes to start.
"""

from stream_parser.matching.features import read_attribute, read_features, read_label, read_values
from stream_parser.matching.request import (
    FAR,
    LABEL,
    Block,
    Comparison,
    Description,
    Distance,
    Dominance,
    Edge,
    Feature,
    Label,
    Request,
)
from stream_parser.matching.scanner import Scanner

NAME = r"[^\W\d]\w*\$?"
MAX_NAMES = 64  # in a block; the matcher recurses once for each
ORDERS = {"<": (1, 1), "<<": (1, FAR), ">": (-1, -1), ">>": (-FAR, -1)}
EXAMPLE = "pattern { V [upos=VERB]; V -[obj]-> O }"


def read_request(text: str) -> Request:
    scanner = Scanner(text, "request")
    pattern, filters = _BlockReader(scanner), []
    while True:
        if other := scanner.sees(r"(?:global|commands|lexicon|rule)\b"):
            scanner.fail(f"`{other[0]}` is not supported: use `pattern`, `with` and `without`")
        keyword = scanner.need(r"(?:pattern|without|with)\b", f"a request such as `{EXAMPLE}`")
        if keyword != "pattern":
            filters.append(_BlockReader(scanner, keyword == "without"))
        (pattern if keyword == "pattern" else filters[-1]).read()
        if scanner.at_end:
            shared = pattern.finish(Block([], [], []))
            return Request(shared, [each.finish(shared) for each in filters])


class _BlockReader:
    def __init__(self, scanner: Scanner, negated: bool = False) -> None:
        self._scanner = scanner
        self._block = Block([], [], [], negated)
        # Each name with its first place: those declared, and those whose attributes are read.
        self._nodes: dict[str, int] = {}
        self._edges: dict[str, int] = {}
        self._read_nodes: dict[str, int] = {}
        self._read_edges: dict[str, int] = {}

    def read(self) -> None:
        scanner = self._scanner
        scanner.need(r"\{", "`{`")
        while not scanner.take(r"\}"):
            if not scanner.take(";"):
                self._clause()
                if not (scanner.at_new_line or scanner.sees(r"[;}]")):
                    scanner.expected("`;` or `}`")

    def finish(self, pattern: Block) -> Block:
        """A name may be used before it is declared, so names are checked last."""
        fail = self._scanner.fail
        nodes, edges = {*pattern.nodes, *self._nodes}, {*pattern.edges, *self._edges}
        for name, place in self._nodes.items():
            if name in edges:
                fail(f"{name} is an edge, and the position of an edge is not supported", place)
        for name, place in self._edges.items():
            if name in nodes or name in pattern.edges:
                fail(f"the name {name} is taken", place)
        for name, place in self._read_nodes.items():
            if name in edges:
                fail(f"{name} is an edge, of which only {name}.{LABEL} is supported", place)
            if name not in nodes:
                fail(f"no node is named {name}: declare it, as in `{name} []`", place)
        for name, place in self._read_edges.items():
            if name not in edges:
                fail(f"no edge is named {name}: declare it, as in `{name}: X -> Y`", place)
        own = [name for name in self._nodes if name not in pattern.nodes]
        return self._block._replace(nodes=own, edges=list(self._edges))

    def _clause(self) -> None:
        scanner, add = self._scanner, self._block.clauses.append
        if scanner.sees(r"(?:delta|length)\s*\("):
            add(self._distance())
        elif scanner.sees(rf"{NAME}\s*\("):
            scanner.fail("this function is not supported: use delta(X,Y) or length(X,Y)")
        elif scanner.sees(rf"{NAME}\s*\.\s*__id__"):
            add(self._order_of_ids())
        elif scanner.sees(rf"{NAME}\s*\."):
            add(self._constraint())
        elif scanner.sees(rf"{NAME}\s*:"):
            add(self._named_edge())
        elif scanner.take(r"\*"):
            label = self._arrow()
            add(Edge(None, self._node(), label))
        else:
            self._about(self._node())

    def _about(self, node: str) -> None:
        scanner, add = self._scanner, self._block.clauses.append
        if scanner.sees(r"\["):
            alternatives = [read_features(scanner)]
            while scanner.take(r"\|"):
                alternatives.append(read_features(scanner))
            add(Description(node, tuple(alternatives)))
        elif scanner.take("->>"):
            add(Dominance(node, self._node()))
        elif scanner.sees("><|<>"):
            scanner.fail("the position of an edge is not supported")
        elif scanner.sees("<-"):
            scanner.fail("an edge is written from its head: `X -[label]-> Y`")
        elif order := scanner.take("<<?|>>?"):
            add(Distance(node, self._node(), *ORDERS[order]))
        elif scanner.sees("-"):
            label = self._arrow()
            add(Edge(node, None if scanner.take(r"\*") else self._node(), label))
        else:
            scanner.expected("`[features]`, `-[label]->`, `->`, `->>`, `<` or `<<`")

    def _named_edge(self) -> Edge:
        if (name := self._scanner.sees(NAME)) and name[0] in self._edges:
            self._scanner.fail(f"the name {name[0]} is taken")
        edge = self._name(self._edges)
        self._scanner.take(":")
        source, label = self._node(), self._arrow()
        return Edge(source, self._node(), label, edge)

    def _arrow(self) -> Label:
        scanner = self._scanner
        if scanner.take("->"):
            return Label()
        scanner.need(r"-\[", "`->` or `-[label]->`")
        label = read_label(scanner)
        scanner.need(r"\]->", "`]->`")
        if scanner.sees(">"):
            scanner.fail("a path with a label is not supported: use `X ->> Y`")
        return label

    def _distance(self) -> Distance:
        scanner = self._scanner
        absolute = scanner.take(r"\w+") == "length"
        scanner.take(r"\(")
        first = self._name(self._read_nodes)
        scanner.need(",", "`,`")
        second = self._name(self._read_nodes)
        scanner.need(r"\)", "`)`")
        operator = self._inequality()
        number = int(scanner.need(r"-?[0-9]{1,9}\b", "a whole number"))
        return Distance(first, second, *_interval(operator, number), absolute)

    def _order_of_ids(self) -> Distance:
        first = self._name(self._read_nodes)
        self._scanner.take(r"\.\s*__id__")
        operator = self._inequality()
        second = self._name(self._read_nodes)
        self._scanner.need(r"\.\s*__id__", "`.__id__`")
        return Distance(second, first, *_interval(operator, 0))

    def _inequality(self) -> str:
        return self._scanner.need("[<>]=?(?!>)|=", "`=`, `<`, `<=`, `>` or `>=`")

    def _constraint(self) -> Comparison | Description:
        scanner = self._scanner
        name, attribute = self._field()
        if scanner.sees("[<>](?!>)"):
            scanner.fail("the order of values is not supported: use `=` or `<>`")
        negated = scanner.need("=|<>", "`=` or `<>`") == "<>"
        if scanner.sees(rf"{NAME}\s*\."):
            return Comparison(name, attribute, *self._field(), negated)
        return Description(name, ((Feature(attribute, read_values(scanner, attribute), negated),),))

    def _field(self) -> tuple[str, str]:
        scanner = self._scanner
        is_edge = scanner.sees(rf"{NAME}\s*\.\s*{LABEL}\b")
        name = self._name(self._read_edges if is_edge else self._read_nodes)
        scanner.take(r"\.")
        return name, scanner.take(LABEL) if is_edge else read_attribute(scanner)

    def _node(self) -> str:
        return self._name(self._nodes)

    def _name(self, places: dict[str, int]) -> str:
        place = self._scanner.place
        name = self._scanner.need(NAME, "a name, such as X")
        places.setdefault(name, place)
        if len(places) > MAX_NAMES:
            self._scanner.fail(f"more than {MAX_NAMES} names are not supported", place)
        return name


def _interval(operator: str, number: int) -> tuple[int, int]:
    """The integers that stand in this relation to `number`."""
    slack = 0 if "=" in operator else 1
    return (
        -FAR if "<" in operator else number + slack,
        FAR if ">" in operator else number - slack,
    )
