"""The public record of a parsed sentence."""

from attrs import field, frozen

from stream_parser.results.structure.analysis import analyse
from stream_parser.results.structure.records import Structure
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.words import Link, Phrase, Token, Word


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
        return analyse(self.words, rules_of(self._lang))
