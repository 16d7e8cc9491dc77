"""Find the files of a corpus."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from attrs import frozen


@frozen
class Source:
    """`name` is the path below the corpus's folder."""

    name: str
    size: int
    modified: int


def find_sources(folder: Path, report: Callable[[str], None], below: str = "") -> Iterator[Source]:
    """Every file that is not hidden, in a fixed order. Links to folders are not followed."""
    try:
        entries = sorted(os.scandir(folder / below), key=lambda entry: entry.name)
    except OSError as error:
        report(f"{below or folder}: cannot read: {error.strerror}")
        return
    for entry in entries:
        name = below + entry.name
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from find_sources(folder, report, f"{name}/")
        elif os.path.isfile(entry):  # noqa: PTH113, as it never raises
            status = entry.stat()
            yield Source(name, status.st_size, status.st_mtime_ns)
        else:
            report(f"{name}: not a regular file, nor a link to one")
