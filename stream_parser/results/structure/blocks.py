# compiled in structure
"""Groups sequences and clips into blocks, and finds how the blocks include one another."""

from typing import final

from stream_parser.results.structure.coding import Coding, Stretch
from stream_parser.results.structure.word_sets import (
    CLOSING,
    LEANING,
    OBJECT,
    RELATIVE,
    RELATIVE_CLAUSE,
    SUBJECT,
    WordSets,
)


@final
class Draft:
    """A block, before it is a record. `top` is the word that links it to another."""

    top: int
    index: int
    segments: list[Stretch]
    body: int  # the first word of its first sequence; 0 if it has none
    depth: int
    inclusion: str | None
    type: str
    pattern: str

    def first(self) -> Stretch:
        return self.segments[0]

    def last(self) -> Stretch:
        return self.segments[len(self.segments) - 1]


def find_blocks(coding: Coding, segments: list[Stretch]) -> list[Draft]:
    """Also fills `segments`, in the order of the text."""
    blocks: list[Draft] = _nested(coding, _owners(coding), segments)
    _include(blocks, coding.words)
    return blocks


def _owners(coding: Coding) -> list[int]:
    """The top word of each stretch's block.

    A clip with no link to follow goes with what comes next, or closes what came before.
    """
    stretch: Stretch
    around: list[Stretch] = coding.stretches[:1]  # by id
    for stretch in coding.stretches:
        for _ in range(stretch.first, stretch.last + 1):
            around.append(stretch)
    owners: list[int] = [0] * len(coding.stretches)
    following: int = 0
    owner: int
    for index in range(len(owners) - 1, -1, -1):
        stretch = coding.stretches[index]
        owner = _linked(coding, around, stretch)
        if owner:
            owners[index] = following = owner
        elif not coding.words.holds(CLOSING, stretch.head):
            owners[index] = following
    last: int = following or 1
    for index in range(len(owners)):
        owner = owners[index]
        owners[index] = last = owner or last
    return owners


def _linked(coding: Coding, around: list[Stretch], stretch: Stretch) -> int:
    words: WordSets = coding.words
    if stretch.kind != "clip":
        return _top(coding, around, stretch)
    head = words.heads[stretch.head]
    if head < stretch.head or coding.role(stretch.head) not in ("subordinating", "coordinating"):
        return 0
    if words.holds(RELATIVE, stretch.head) or words.holds(RELATIVE, head):
        ancestor = stretch.head
        for _ in range(words.depth(ancestor)):
            ancestor = words.heads[ancestor]
            if words.holds(RELATIVE_CLAUSE, ancestor):
                head = ancestor
                break
    above: Stretch = around[head]
    return 0 if above.kind == "clip" else _top(coding, around, above)


def _top(coding: Coding, around: list[Stretch], sequence: Stretch) -> int:
    top = ancestor = sequence.head
    for _ in range(coding.words.size):
        ancestor = coding.words.heads[ancestor]
        above: Stretch = around[ancestor]
        if not ancestor:
            break
        if above.head != top:
            if above.kind == "clip" or not _joins_its_head(coding, top):
                break
            top = above.head
    return top


def _joins_its_head(coding: Coding, id: int) -> bool:
    words: WordSets = coding.words
    if coding.role(id) != "nominal":
        return words.holds(LEANING, id)
    if not (words.holds(SUBJECT, id) or words.holds(OBJECT, id)):
        return False
    for child in range(1, words.size + 1):
        if words.heads[child] == id and coding.role(child) == "subordinating":
            return False
    return True


def _nested(coding: Coding, owners: list[int], segments: list[Stretch]) -> list[Draft]:
    """Blocks never overlap: where links cross, the later part is a block of its own."""
    blocks: list[Draft] = []
    resumable: list[Draft] = []
    for index in range(len(owners)):
        block: Draft | None = _resumed(resumable, owners[index])
        if block is None:
            block = _new_block(owners[index], len(blocks))
            blocks.append(block)
            resumable.append(block)
        _extend(block, coding.stretches[index], coding, segments)
    return blocks


def _resumed(resumable: list[Draft], top: int) -> Draft | None:
    for index in range(len(resumable) - 1, -1, -1):
        block: Draft = resumable[index]
        if block.top == top:
            while len(resumable) > index + 1:
                resumable.pop()
            return block
    return None


def _new_block(top: int, index: int) -> Draft:
    block: Draft = Draft.__new__(Draft)
    block.top = top
    block.index = index
    block.segments = []
    block.body = block.depth = 0
    block.inclusion = None
    return block


def _extend(block: Draft, stretch: Stretch, coding: Coding, segments: list[Stretch]) -> None:
    """Clips that touch in a block become one, headed by the last that is more than a pause."""
    if block.segments:
        before: Stretch = block.last()
        if before.kind == stretch.kind == "clip" and before.last + 1 == stretch.first:
            before.last = stretch.last
            if coding.role(stretch.head) not in ("", "separating"):
                before.head = stretch.head
            return
        before.closes = False
    if not block.body and stretch.kind != "clip":
        block.body = stretch.first
    stretch.index = len(segments)
    stretch.block = block.index
    stretch.opens = not block.segments
    stretch.closes = True
    block.segments.append(stretch)
    segments.append(stretch)


def _include(blocks: list[Draft], words: WordSets) -> None:
    hosts: list[Draft] = []
    block: Draft
    for block in blocks:
        start = block.first().first
        while hosts:
            host: Draft = hosts[len(hosts) - 1]
            if host.last().last > start:
                block.depth = len(hosts)
                block.inclusion = _point(host, start, words)
                break
            hosts.pop()
        hosts.append(block)


def _point(host: Draft, start: int, words: WordSets) -> str:
    left: Stretch | None = None
    right: Stretch
    for right in host.segments:
        if right.kind == "clip":
            continue
        if right.first < start:
            left = right
        elif left is None:
            return "clip-body"
        elif left.kind == right.kind:
            break
        else:
            noun: int = left.head if left.kind == "nominal" else right.head
            return "subject-verb" if words.holds(SUBJECT, noun) else "verb-object"
    return "other"
