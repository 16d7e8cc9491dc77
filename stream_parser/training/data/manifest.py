"""The pinned public data, as gold/treebanks.toml lists it."""

import hashlib
import tomllib
from importlib.resources import files
from pathlib import Path
from typing import Any

from attrs import frozen

from stream_parser.errors import InputError, UsageError

FORMAT = 1


@frozen
class PinnedFile:
    """`path` is relative to the data folder; `origin` is the path in the repository or package."""

    path: Path
    origin: str
    use: str
    measuring_set: str
    size: int
    sha256: str

    def matches(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256

    def is_in(self, folder: Path) -> bool:
        path = folder / self.path
        return path.is_file() and self.matches(path.read_bytes())


@frozen
class Source:
    name: str
    language: str
    licence: str
    credit: str
    files: tuple[PinnedFile, ...]


@frozen
class Treebank(Source):
    repository: str
    commit: str


@frozen
class Base(Source):
    """A base of forms or frequencies, inside a wheel or else a Debian package.

    Each is named as its installer wants it, with the version.
    """

    wheel: str = ""
    debian: str = ""


@frozen
class Manifest:
    treebanks: tuple[Treebank, ...]
    bases: tuple[Base, ...]


def load_manifest(lang: str) -> Manifest:
    """The sources of one language."""
    table = tomllib.loads(_manifest_text())
    if table.get("format") != FORMAT:
        raise InputError(f"treebanks.toml has format {table.get('format')}; {FORMAT} is supported")
    languages = sorted({entry["language"] for entry in table["treebanks"]})
    if lang not in languages:
        raise UsageError(f"no treebanks are pinned for {lang!r}; choose {' or '.join(languages)}")
    return Manifest(
        tuple(
            Treebank(**entry | {"files": _files(entry, Path(entry["name"]))})
            for entry in table["treebanks"]
            if entry["language"] == lang
        ),
        tuple(
            Base(**entry | {"files": _files(entry, Path())})
            for entry in table.get("bases", ())
            if entry["language"] == lang
        ),
    )


def _manifest_text() -> str:
    return files("stream_parser.gold").joinpath("treebanks.toml").read_text(encoding="utf-8")


def _files(entry: dict[str, Any], folder: Path) -> tuple[PinnedFile, ...]:
    return tuple(
        PinnedFile(
            path=folder / file["name"],
            origin=file.get("member", file["name"]),
            use=file["use"],
            measuring_set=file.get("set", ""),
            size=file["size"],
            sha256=file["sha256"],
        )
        for file in entry["files"]
    )
