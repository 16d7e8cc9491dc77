"""A streaming dependency parser. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from stream_parser.errors import GrammarError, InputError, PackError, StreamParserError, UsageError

if TYPE_CHECKING:
    from stream_parser.api.parser import Parser, Stream, load
    from stream_parser.records import (
        Block,
        Chain,
        Event,
        Link,
        LinkEvent,
        Phrase,
        PhraseEvent,
        Segment,
        Sentence,
        SentenceEvent,
        Structure,
        Token,
        Word,
        WordRef,
    )

__all__ = [
    "Block",
    "Chain",
    "Event",
    "GrammarError",
    "InputError",
    "Link",
    "LinkEvent",
    "PackError",
    "Parser",
    "Phrase",
    "PhraseEvent",
    "Segment",
    "Sentence",
    "SentenceEvent",
    "Stream",
    "StreamParserError",
    "Structure",
    "Token",
    "UsageError",
    "Word",
    "WordRef",
    "load",
]


def __getattr__(name: str) -> object:
    """Import the API on first use: the `parse` command starts sooner without it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "api.parser" if name in ("Parser", "Stream", "load") else "records"
    return getattr(import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
