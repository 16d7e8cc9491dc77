"""What callers give a parser: texts in any shape, and tokens."""

import io
import os
from collections.abc import Collection, Iterable, Iterator
from functools import partial
from itertools import islice, pairwise
from pathlib import Path
from typing import IO, Any, TypeAlias

from stream_parser.engine.analyser import Analyser
from stream_parser.errors import InputError, UsageError
from stream_parser.text.decoder import decode
from stream_parser.text.recognition import input_of
from stream_parser.text.sources import read_text

TextSource: TypeAlias = str | bytes | os.PathLike[str] | IO[str] | IO[bytes] | Iterable[str]
PIECE = 4096  # characters read before the next sentences are yielded
JOINED_LINES = 1 << 15  # in characters
JUDGED_ITEMS = 16  # of a list; a text cut at random has white space at one of so many joints
FINAL_SIGNS = ".!?…"


class _Unstated(str):
    """Equal to "text", which is the released default, but told apart from it."""


UNSTATED_INPUT: str = _Unstated("text")


def kind_by_name(source: object, input: str) -> str:
    """Where the caller states none, a path's name may tell the kind of input."""
    if input is UNSTATED_INPUT and isinstance(source, os.PathLike):
        return input_of(os.fsdecode(source)) or "text"
    return str(input)


def name_of(source: object, default: str = "<text>") -> str:
    """What messages call it."""
    return str(source if isinstance(source, os.PathLike) else getattr(source, "name", default))


def pieces_of(source: Any, name: str, encoding: str | None) -> Iterable[str]:
    if isinstance(source, str):
        return [source]
    if isinstance(source, os.PathLike):
        return read_text(Path(source), encoding)
    if isinstance(source, bytes | bytearray):
        return decode(io.BytesIO(source), name, encoding)
    if isinstance(source, io.TextIOBase):
        lines = _checked(iter(partial(source.readline, PIECE), ""), name)
        return _joined(lines) if source.seekable() else lines
    if hasattr(source, "read"):
        if isinstance(source.read(0), str):
            return _checked(iter(partial(source.read, PIECE), ""), name)
        return decode(source, name, encoding)
    if isinstance(source, Iterable):
        return _checked(source, name)
    kind = type(source).__name__
    raise UsageError(f"{name}: cannot parse a {kind}; give a str, a Path or a file")


def _checked(pieces: Iterable[object], name: str) -> Iterator[str]:
    try:
        for piece in pieces:
            if not isinstance(piece, str):
                raise UsageError(f"the pieces of a text are str, not {type(piece).__name__}")
            yield piece
    except UnicodeDecodeError as error:
        raise InputError(f"{name}: {error}; open it in binary mode instead") from None


def _joined(lines: Iterable[str]) -> Iterator[str]:
    """For a file that never has to be waited for: long runs are parsed sooner."""
    held: list[str] = []
    size = 0
    try:
        for line in lines:
            held.append(line)
            size += len(line)
            if size >= JOINED_LINES:
                yield "".join(held)
                held, size = [], 0
    except Exception:
        yield "".join(held)
        raise
    yield "".join(held)


def looks_like_separate_texts(source: object) -> bool:
    """Whether it is a list whose items, once joined, would run into one another."""
    if isinstance(source, str | bytes | bytearray) or not isinstance(source, Collection):
        return False
    items = [item for item in islice(source, JUDGED_ITEMS) if isinstance(item, str) and item]
    joints = [(before[-1], after[0]) for before, after in pairwise(items)]
    glued = [(end, start) for end, start in joints if not (end.isspace() or start.isspace())]
    if 2 * sum(end in FINAL_SIGNS or start.isupper() for end, start in glued) > len(joints):
        return True
    are_words = all(len(item.split(maxsplit=1)) == 1 for item in items)
    return 0 < len(glued) == len(joints) and (are_words or len(items) == JUDGED_ITEMS)


def send_tokens(tokens: Iterable[str], spaces: Iterable[bool] | None, analyser: Analyser) -> None:
    """As one sentence, with offsets into the text that they spell."""
    forms = _checked_tokens(tokens)
    following = [True] * len(forms) if spaces is None else list(map(bool, spaces))
    if len(following) != len(forms):
        raise UsageError(f"there are {len(forms)} tokens, but {len(following)} spaces")
    start, spaced = 0, False
    for form, space_after in zip(forms, following, strict=True):
        analyser.token(form, start, spaced)
        start, spaced = start + len(form) + space_after, space_after
    analyser.end_sentence(spaced, False)


def _checked_tokens(tokens: Iterable[str]) -> list[str]:
    if isinstance(tokens, str | bytes) or not isinstance(tokens, Iterable):
        kind = type(tokens).__name__
        raise UsageError(f"parse_tokens takes a list of str, not a {kind}; use `parse` for a text")
    forms = list(tokens)
    if not forms:
        raise UsageError("a sentence needs at least one token")
    for index, form in enumerate(forms):
        if not isinstance(form, str):
            raise UsageError(f"tokens[{index}] is a {type(form).__name__}, not a str")
        if not form or form != form.strip():
            raise UsageError(f"tokens[{index}] is empty, or starts or ends with white space")
    return list(map(str, forms))
