"""The public records of what a stream decides, as it decides it."""

from typing import ClassVar, TypeAlias

from attrs import frozen

from stream_parser.results.sentence import Sentence
from stream_parser.results.words import abridged, abridged_forms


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

    def __repr__(self) -> str:
        return f"<PhraseEvent {self.sentence} {self.kind} {abridged_forms(self.words)}>"


@frozen
class LinkEvent:
    """A link made (`event` is "link") or withdrawn ("unlink")."""

    event: str
    sentence: int
    relation: str
    rule: str
    head: WordRef
    dependent: WordRef

    def __repr__(self) -> str:
        pair = f"{abridged(self.head.form)}, {abridged(self.dependent.form)}"
        return f"<LinkEvent {self.sentence} {self.event} {self.relation}({pair}) by {self.rule}>"


@frozen
class SentenceEvent:
    """The last event of sentence number `sentence`, with the whole result."""

    event: ClassVar[str] = "sentence"
    sentence: int
    result: Sentence


Event: TypeAlias = PhraseEvent | LinkEvent | SentenceEvent
