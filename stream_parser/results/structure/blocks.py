"""Groups sequences and clips into blocks, and finds how the blocks include one another."""

from attrs import Factory, define

from stream_parser.results.structure.coding import Coding, Span


@define(eq=False)
class Draft:
    """A block in the making. `top` is the place of the word that links it to another."""

    top: int
    spans: list[Span] = Factory(list)
    depth: int = 0
    inclusion: str | None = None

    @property
    def sequences(self) -> list[Span]:
        return [span for span in self.spans if span.kind != "clip"]


def find_blocks(coding: Coding) -> list[Draft]:
    spans = coding.spans()
    blocks = _nested(spans, _Owners(coding, spans).of_spans())
    _include(blocks, coding.tree.of_class("subject"))
    return blocks


class _Owners:
    """Names the block of each span by the place of its top word."""

    def __init__(self, coding: Coding, spans: list[Span]) -> None:
        self._tree = tree = coding.tree
        self._roles = coding.roles
        self._spans = spans
        self._span_at = [span for span in spans for _ in range(span.first, span.last + 1)]
        self._leaning = tree.of_class("leaning")
        self._relative_clauses = tree.of_class("relative_clause")
        self._relatives = tree.of_class("relative")
        self._arguments = tree.of_class("subject") | tree.of_class("object")
        self._closing = tree.of_class("closing")

    def of_spans(self) -> list[int]:
        """A clip with no link to follow goes with what comes next, or closes what came before."""
        owners = [self._linked(span) for span in self._spans]
        following = None
        for index in reversed(range(len(owners))):
            if owners[index] is not None:
                following = owners[index]
            elif self._spans[index].head not in self._closing:
                owners[index] = following
        last = next((owner for owner in owners if owner is not None), 0)
        return [last := last if owner is None else owner for owner in owners]

    def _linked(self, span: Span) -> int | None:
        if span.kind != "clip":
            return self._top(span.head)
        head = self._tree.heads[span.head]
        if head < span.head or self._roles.get(span.head) not in ("subordinating", "coordinating"):
            return None
        if {span.head, head} & self._relatives:
            clauses = filter(self._relative_clauses.__contains__, self._tree.ancestors(span.head))
            head = next(clauses, head)
        return None if self._span_at[head].kind == "clip" else self._top(head)

    def _top(self, place: int) -> int:
        top = self._span_at[place].head
        for ancestor in self._tree.ancestors(top):
            above = self._span_at[ancestor]
            if above.head != top:
                if above.kind == "clip" or not self._joins_its_head(top):
                    break
                top = above.head
        return top

    def _joins_its_head(self, place: int) -> bool:
        if self._roles[place] != "nominal":
            return place in self._leaning
        children = self._tree.children(place)
        is_clipped = any(self._roles.get(child) == "subordinating" for child in children)
        return place in self._arguments and not is_clipped


def _nested(spans: list[Span], owners: list[int]) -> list[Draft]:
    """Blocks never overlap: where links cross, the later part is a block of its own."""
    blocks: list[Draft] = []
    resumable: dict[int, Draft] = {}
    for span, owner in zip(spans, owners, strict=True):
        if owner not in resumable:
            resumable[owner] = Draft(owner)
            blocks.append(resumable[owner])
        while next(reversed(resumable)) != owner:
            resumable.popitem()
        resumable[owner].spans.append(span)
    return blocks


def _include(blocks: list[Draft], subjects: set[int]) -> None:
    hosts: list[Draft] = []
    for block in blocks:
        start = block.spans[0].first
        while hosts and hosts[-1].spans[-1].last < start:
            hosts.pop()
        if hosts:
            block.depth, block.inclusion = len(hosts), _point(hosts[-1], start, subjects)
        hosts.append(block)


def _point(host: Draft, start: int, subjects: set[int]) -> str:
    left = [span for span in host.sequences if span.first < start]
    right = host.sequences[len(left) :]
    if not right:
        return "other"
    if not left:
        return "clip-body"
    if left[-1].kind == right[0].kind:
        return "other"
    noun = left[-1] if left[-1].kind == "nominal" else right[0]
    return "subject-verb" if noun.head in subjects else "verb-object"
