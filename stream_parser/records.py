"""The public records: immutable, picklable and compared by value."""

from collections.abc import Mapping
from typing import ClassVar, TypeAlias

from attrs import field, frozen


@frozen
class Word:
    """A syntactic word. The words of an amalgam share its span; `head` 0 is the root."""

    id: int
    form: str
    start: int
    end: int
    lemma: str
    upos: str
    features: Mapping[str, str] = field(hash=False)
    head: int
    relation: str


@frozen
class Token:
    """A stretch of the text as typed: one word, or several in an amalgam."""

    form: str
    start: int
    end: int
    space_after: bool
    words: tuple[Word, ...]


@frozen
class Phrase:
    """A non-recursive phrase."""

    kind: str
    head: Word
    words: tuple[Word, ...]
    start: int
    end: int


@frozen
class Link:
    """A relation between two words, and the rule that made it.

    The head of the root link is an empty word with id 0. An uncertain link won by a narrow
    margin over `runner_up`, or over no link at all where that is None.
    """

    head: Word
    dependent: Word
    relation: str
    rule: str
    uncertain: bool = False
    runner_up: Word | None = None


@frozen
class Segment:
    """Contiguous words: a "nominal" or "verbal" sequence, or a "clip" between sequences."""

    kind: str
    head: Word
    words: tuple[Word, ...]


@frozen
class Block:
    """A clip and its body. An included block cuts another in two, at the point `inclusion`."""

    type: str
    pattern: str
    segments: tuple[Segment, ...]
    depth: int
    inclusion: str | None


@frozen
class Chain:
    """Sequences that each depend on the one before. `cut` says why the first does not."""

    sequences: tuple[Segment, ...]
    cut: str | None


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


@frozen
class Sentence:
    """A parsed sentence. `links` is its tree, one link a word; `cut` says a bound ended it."""

    number: int
    text: str
    start: int
    end: int
    tokens: tuple[Token, ...]
    words: tuple[Word, ...]
    phrases: tuple[Phrase, ...]
    links: tuple[Link, ...]
    enhanced: tuple[Link, ...]
    antecedents: tuple[Link, ...]
    comments: tuple[str, ...]
    cut: bool
    _lang: str = field(default="", kw_only=True, eq=False, repr=False)

    @property
    def structure(self) -> Structure:
        """Sequences, blocks, chains and pattern, worked out from the tree at each access."""
        from stream_parser.structure.analysis import analyse
        from stream_parser.structure.rules import rules_of

        return analyse(self.words, rules_of(self._lang))


@frozen
class WordRef:
    """What is certain of a word while its sentence is still arriving."""

    id: int
    form: str
    start: int
    end: int


@frozen
class PhraseEvent:
    event: ClassVar[str] = "phrase"
    sentence: int
    kind: str
    head: WordRef
    words: tuple[WordRef, ...]


@frozen
class LinkEvent:
    """A link made (`event` is "link") or withdrawn ("unlink")."""

    event: str
    sentence: int
    relation: str
    rule: str
    head: WordRef
    dependent: WordRef


@frozen
class SentenceEvent:
    """The last event of sentence number `sentence`, with the whole result."""

    event: ClassVar[str] = "sentence"
    sentence: int
    result: Sentence


Event: TypeAlias = PhraseEvent | LinkEvent | SentenceEvent
