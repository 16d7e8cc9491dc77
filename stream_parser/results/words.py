"""The public records of a sentence's parts: immutable, picklable and compared by value."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from attrs import NOTHING, field, fields, frozen

Record = TypeVar("Record", bound=type[Any])
LONGEST_SHOWN = 70


def with_defaults_in_old_pickles(record_class: Record) -> Record:
    """attrs would leave unset a field that is newer than the pickle."""
    restore = record_class.__setstate__
    defaults = {one.name: one.default for one in fields(record_class) if one.default is not NOTHING}
    record_class.__setstate__ = lambda record, state: restore(record, defaults | state)
    return record_class


def abridged(text: str) -> str:
    """Quoted, for a `repr`."""
    return repr(text if len(text) <= LONGEST_SHOWN else f"{text[: LONGEST_SHOWN - 1]}…")


def abridged_forms(words: Sequence[Any]) -> str:
    return abridged(" ".join(word.form for word in words))


@with_defaults_in_old_pickles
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
    xpos: str = ""

    def __repr__(self) -> str:
        return f"<Word {self.id} {abridged(self.form)} {self.upos} {self.relation} of {self.head}>"


@frozen
class Token:
    """A stretch of the text as typed: one word, or several in an amalgam."""

    form: str
    start: int
    end: int
    space_after: bool
    words: tuple[Word, ...]

    def __repr__(self) -> str:
        return f"<Token {abridged(self.form)} {self.start}:{self.end}>"


@frozen
class Phrase:
    """A non-recursive phrase."""

    kind: str
    head: Word
    words: tuple[Word, ...]
    start: int
    end: int

    def __repr__(self) -> str:
        return f"<Phrase {self.kind} {abridged_forms(self.words)}>"


@frozen
class Span:
    """Contiguous words, with their text. `head` is the highest in the tree."""

    text: str
    head: Word
    words: tuple[Word, ...]
    start: int
    end: int

    def __repr__(self) -> str:
        return f"<Span {abridged(self.text)} {self.start}:{self.end}>"

    def __str__(self) -> str:
        return self.text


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

    def __repr__(self) -> str:
        pair = f"{abridged(self.head.form)}, {abridged(self.dependent.form)}"
        return f"<Link {self.relation}({pair}) by {self.rule}{', uncertain' * self.uncertain}>"
