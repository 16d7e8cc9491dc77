# compiled in structure
"""The structure of a tree as formats and reports read it, with no public record made."""

from typing import final

from stream_parser.results.structure.blocks import Draft, find_blocks
from stream_parser.results.structure.chains import Run, find_chains
from stream_parser.results.structure.coding import Coding, Rules, Stretch
from stream_parser.results.structure.endings import Unclother
from stream_parser.results.trees import Tree


@final
class Layout:
    """Of the tree last read. Use each from one thread."""

    segments: list[Stretch]
    blocks: list[Draft]
    chains: list[Run]
    pattern: str
    coded: list[int]  # the word behind each code of the pattern
    _coding: Coding
    _unclother: Unclother

    def __init__(self, rules: Rules) -> None:
        self._coding = Coding(rules)
        self._unclother = rules.unclother

    def read(self, tree: Tree) -> None:
        coding: Coding = self._coding
        coding.read(tree)
        self.pattern = "".join(coding.codes)
        self.coded = coding.coded
        self.segments = []
        self.blocks = find_blocks(coding, self.segments)
        self.chains = find_chains(self.segments, self.blocks, coding.words)
        block: Draft
        for block in self.blocks:
            self._describe(block)
        if self.blocks:
            block = self.blocks[self._centre()]
            block.type = "centre"

    def unclothed(self) -> tuple[str, str | None]:
        """What remains of the pattern, and the same again if it is a possible centre."""
        return self._unclother.ending(self.pattern)

    def _centre(self) -> int:
        """The block of the sequence nearest to the root."""
        centre: int = 0
        least: int = self._coding.words.size + 1
        block: Draft
        segment: Stretch
        for block in self.blocks:
            for segment in block.segments:
                if segment.head == block.top and segment.kind != "clip":
                    depth = self._coding.words.depth(block.top)
                    if depth < least:
                        centre, least = block.index, depth
        return centre

    def _describe(self, block: Draft) -> None:
        """Of the punctuation, its pattern has only a bracket or colon that clips it."""
        codes: list[str] = []
        subordinates = False
        coordinates = False
        brackets = False
        segment: Stretch
        for segment in block.segments:
            is_clip = not block.body or segment.first < block.body
            for id in range(segment.first, segment.last + 1):
                role: str = self._coding.role(id)
                if role and role != "separating" and (is_clip or role != "bracketing"):
                    codes.append(self._coding.codes[id])
                    if is_clip:
                        subordinates = subordinates or role == "subordinating"
                        coordinates = coordinates or role == "coordinating"
                        brackets = brackets or role == "bracketing"
        block.pattern = self._unclother.clean("".join(codes))
        if subordinates:
            block.type = "coordinated-subordinated" if coordinates else "subordinated"
        else:
            block.type = "coordinated" if coordinates else "bracketed" if brackets else "unclipped"
