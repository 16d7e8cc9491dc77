"""A streaming dependency parser. The names in `__all__` are the whole public API."""

import os
import sys
from importlib import import_module
from importlib.machinery import PathFinder
from typing import TYPE_CHECKING

from stream_parser.errors import (
    GrammarError,
    InputError,
    InputWarning,
    PackError,
    StreamParserError,
    UsageError,
)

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
        Span,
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
    "InputWarning",
    "Link",
    "LinkEvent",
    "PackError",
    "Parser",
    "Phrase",
    "PhraseEvent",
    "Segment",
    "Sentence",
    "SentenceEvent",
    "Span",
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


def _has_extensions(folder: str) -> bool:
    """A build is all or nothing, and `_support` is the one extension with no Python source."""
    return PathFinder.find_spec(f"{__name__}._support", [folder]) is not None


def _compiled_copy() -> str | None:
    """The folder of a compiled copy of this package that Python could have imported instead."""
    specs = [PathFinder.find_spec(__name__, [entry]) for entry in sys.path]
    # An editable install is not on the path: it has a finder of its own.
    specs += [one.find_spec(__name__, None) for one in sys.meta_path if hasattr(one, "find_spec")]
    folders = (folder for spec in specs if spec for folder in spec.submodule_search_locations or ())
    return next(filter(_has_extensions, folders), None)


def _warn_if_hiding_a_compiled_copy(folder: str) -> None:
    """Python looks in the current folder first, so a checkout hides what pip installed from it."""
    warned = "_STREAM_PARSER_WARNED_OF"
    if _has_extensions(folder) or os.environ.get(warned) == folder:
        return
    if compiled := _compiled_copy():
        import warnings

        warnings.warn(
            f"stream_parser was imported from {folder}, which is not compiled and parses far more "
            f"slowly than the copy installed in {compiled}. Start Python in another folder or "
            "with -P, or run `make install` in the checkout to compile it.",
            RuntimeWarning,
            stacklevel=3,
        )
        os.environ[warned] = folder  # Worker processes inherit it, and do not warn again.


_warn_if_hiding_a_compiled_copy(__path__[0])
