"""The output formats, and what each one's writer does."""

from importlib import import_module
from typing import NamedTuple, Protocol

from stream_parser.engine.analyser import Analyser
from stream_parser.errors import UsageError
from stream_parser.packs.pack import Pack


class Writer(Protocol):
    """Made from a pack. It writes what its `analyser` makes of the tokens sent there."""

    analyser: Analyser

    def drain(self) -> bytes:
        """The output since the last call."""

    def finish(self) -> bytes:
        """What follows the last sentence, with the opening if there was no sentence."""


class Format(NamedTuple):
    """The writer is imported on demand: most need attrs, which is slow to import."""

    module: str
    writer: str
    shard_extension: str | None = None  # if `corpus` can write it
    is_compact: bool = False  # the output of a long step takes little memory
    is_styled: bool = False  # it escapes the text itself, and its writer takes `colour`


FORMATS = {
    "conllu": Format("conllu_writer", "ConlluWriter", "conllu", is_compact=True),
    "conllu-markers": Format("conllu_markers", "MarkedConlluWriter", "conllu"),
    "jsonl": Format("json_lines", "JsonWriter", "jsonl"),
    "events": Format("events", "EventWriter"),
    "relations": Format("relations", "RelationsWriter", "tsv", is_compact=True),
    "brackets": Format("brackets", "BracketsWriter", "txt", is_compact=True),
    "html": Format("html", "HtmlWriter"),
    "tree": Format("tree", "TreeWriter", is_styled=True),
}


def open_writer(pack: Pack, format: str, colour: bool = False) -> Writer:
    if format not in FORMATS:
        raise UsageError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    module = import_module(f"{__package__}.{FORMATS[format].module}")
    make = getattr(module, FORMATS[format].writer)
    writer: Writer = make(pack, colour) if FORMATS[format].is_styled else make(pack)
    return writer
