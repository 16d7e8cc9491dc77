"""What the linker tells an observer, beyond the results that a `Listener` hears."""

from typing import Protocol


class Tracer(Protocol):
    def proposed(self, rule: int, level: int) -> None:
        """The rule's memory was searched, and its survivors are scored."""

    def fired(self, rule: int) -> None:
        """The rule's actions were carried out."""

    def turn_ended(self) -> None:
        """The current phrase has been through every step of a pass."""
