"""The public records of a sentence's parts: immutable, picklable and compared by value."""

from collections.abc import Mapping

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
