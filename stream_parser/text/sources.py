"""Read the text of a file or of standard input."""

import os
import stat
import sys
from collections.abc import Generator
from pathlib import Path
from typing import BinaryIO

from stream_parser.errors import InputError
from stream_parser.text.decoder import check_encoding, decode

STANDARD_INPUT = "-"


def source_name(path: str | Path) -> str:
    """What messages call a source."""
    return "<stdin>" if path == STANDARD_INPUT else str(path)


def may_pause(path: str) -> bool:
    """Whether a source is a pipe or a terminal, whose next characters may be long in coming."""
    try:
        status = os.fstat(sys.stdin.fileno()) if path == STANDARD_INPUT else Path(path).stat()
    except (OSError, ValueError, AttributeError):
        return True
    return not stat.S_ISREG(status.st_mode)


def read_text(path: str | Path, encoding: str | None = None) -> Generator[str, None, None]:
    """The text of a file in pieces, as it arrives. The string "-" is standard input."""
    check_encoding(encoding)
    if path != STANDARD_INPUT:
        with _open(path) as stream:
            yield from decode(stream, source_name(path), encoding)
    elif sys.stdin is None:
        raise InputError("standard input is closed; name a file to read")
    else:
        yield from decode(sys.stdin.buffer, source_name(path), encoding)


def _open(path: str | Path) -> BinaryIO:
    try:
        if path and Path(path).is_dir():
            raise InputError(f"{path}: this is a folder; name the files in it")
        return open(path, "rb")  # noqa: PTH123, as Path would take "" for the current folder
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
