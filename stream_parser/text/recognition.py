"""Tell the kind of a file by its name, or else by its first characters."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Never

from stream_parser.errors import InputError

_SUFFIXES = {
    "conllu": ("conllu",),
    "jsonl": ("jsonl", "ndjson", "json"),
    "csv": ("csv", "tsv"),
    "html": ("html", "htm", "xhtml"),
    "markdown": ("md", "markdown"),
    "subtitles": ("srt", "vtt"),
}
_COMPRESSED = (".gz", ".bz2", ".xz")
_CONLLU_KEYS = ("sent_id =", "text =", "newdoc", "newpar", "global.columns =", "generator =")
# In lower case, and with 0 for each digit.
_OPENINGS = {
    **dict.fromkeys([f"# {key}" for key in _CONLLU_KEYS], "conllu"),
    **dict.fromkeys(['{"', '[{"', "[\n  {", "[\n    {"], "jsonl"),
    **dict.fromkeys(["<!doctype html", "<html"], "html"),
    **dict.fromkeys(["webvtt\n", "webvtt -", "0\n00:00:00,000 -->"], "subtitles"),
}
_ROW_OPENINGS = ("1\t", "1-2\t", "1-3\t")
_CONLLU_TABS = 9
_HEAD_LENGTH = 1000
_ZEROS = str.maketrans("123456789", "0" * 9)


def input_of(name: str) -> str | None:
    """The kind of input that a file's name stands for, before any .gz, .bz2 or .xz."""
    name = name.lower()
    if name.endswith(_COMPRESSED):
        name = name.rpartition(".")[0]
    suffix = name.rpartition(".")[2] if "." in name else ""
    return next((kind for kind, suffixes in _SUFFIXES.items() if suffix in suffixes), None)


def sniffed(pieces: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The kind of a text, and that text again. It reads on only while the start is in doubt."""
    head, kind = "", None
    try:
        while not kind and (piece := next(pieces, None)) is not None:
            head += piece
            kind = _kind(head[:_HEAD_LENGTH])
    except InputError as fault:
        return "text", chain([head], failing(fault))
    return kind or "text", chain([head], pieces)


def _kind(head: str) -> str | None:
    if head.startswith(_ROW_OPENINGS):
        row, *rest = re.split("[\r\n]", head, maxsplit=1)
        if row.count("\t") >= _CONLLU_TABS:
            return "conllu"
        return "text" if rest or len(head) == _HEAD_LENGTH else None
    shape = head.lower().translate(_ZEROS).replace("\r\n", "\n").replace("\r", "\n")
    for opening, kind in _OPENINGS.items():
        if shape.startswith(opening):
            return kind
    may_go_on = any(one.startswith(shape) for one in _OPENINGS)
    return None if may_go_on or any(one.startswith(head) for one in _ROW_OPENINGS) else "text"


def failing(fault: InputError) -> Iterator[Never]:
    """Raises a fault met in reading ahead, once what came before it has been used."""
    yield from ()
    raise fault
