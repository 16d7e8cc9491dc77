"""Write a file whole or not at all."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

MAX_NAME = 200


def draft_beside(path: Path, prefix: str = "") -> Path:
    return path.with_name(f"{prefix}{path.name[:MAX_NAME]}.{os.urandom(3).hex()}.partial")


@contextmanager
def replacing(
    path: Path, rescue: Callable[[Path, BaseException], bool] | None = None
) -> Iterator[BinaryIO]:
    """A draft beside `path` that takes its name at the end, so a reader never sees a part.

    After a fault the draft is removed, unless `rescue` says to keep it. Only then is it visible.
    """
    draft = draft_beside(path, prefix="" if rescue else ".")
    stream = draft.open("xb")
    try:
        with stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    except BaseException as error:
        if not (rescue and rescue(draft, error)):
            draft.unlink(missing_ok=True)
        raise


def write_whole(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with replacing(path) as stream:
            stream.write(content)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
