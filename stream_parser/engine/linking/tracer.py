"""What the engine tells an observer, beyond the results that a `Listener` hears."""

from typing import Protocol


class WordTracer(Protocol):
    def word_taken(self, rule: int) -> None:
        """The word rules were tried on the current word, and this one won, or NONE."""

    def head_refused(self, rule: int) -> None:
        """The head in the IT register does not suit the current word, which this rule took."""


class Tracer(Protocol):
    def turn_began(self, first: int, end: int) -> None:
        """The current phrase is about to go through these rules."""

    def proposed(self, rule: int, level: int) -> None:
        """The rule's memory was searched, and its survivors are scored."""

    def fired(self, rule: int) -> None:
        """The rule's actions were carried out."""

    def turn_ended(self) -> None:
        """The current phrase has been through every step of a pass."""
