"""The public records of the levels between word and sentence."""

from attrs import frozen

from stream_parser.results.words import Word, abridged, abridged_forms


@frozen
class Segment:
    """Contiguous words: a "nominal" or "verbal" sequence, or a "clip" between sequences."""

    kind: str
    head: Word
    words: tuple[Word, ...]

    def __repr__(self) -> str:
        return f"<Segment {self.kind} {abridged_forms(self.words)}>"


@frozen
class Block:
    """A clip and its body. An included block cuts another in two, at the point `inclusion`."""

    type: str
    pattern: str
    segments: tuple[Segment, ...]
    depth: int
    inclusion: str | None

    def __repr__(self) -> str:
        return f"<Block {self.type} {self.pattern} {_abridged(self.segments)}>"


@frozen
class Chain:
    """Sequences that each depend on the one before. `cut` says why the first does not."""

    sequences: tuple[Segment, ...]
    cut: str | None

    def __repr__(self) -> str:
        return f"<Chain {_abridged(self.sequences)} cut={self.cut!r}>"


@frozen
class Structure:
    """The levels between word and sentence.

    `coded` has the word behind each code of `pattern`. Unclothing the pattern leaves `remainder`,
    which is also `centre` if it is a possible one.
    """

    segments: tuple[Segment, ...]
    blocks: tuple[Block, ...]
    chains: tuple[Chain, ...]
    pattern: str
    coded: tuple[Word, ...]
    remainder: str
    centre: str | None

    def __repr__(self) -> str:
        return f"<Structure {abridged(self.pattern)} centre={self.centre!r}>"


def _abridged(segments: tuple[Segment, ...]) -> str:
    return abridged_forms([word for segment in segments for word in segment.words])
