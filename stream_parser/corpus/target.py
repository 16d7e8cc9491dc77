"""The folder of shards. A shard is entered in the manifest first, and then given its name."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

import locket

from stream_parser.corpus import manifest
from stream_parser.corpus.manifest import Entry, Manifest, Shard
from stream_parser.corpus.parts import shard_name
from stream_parser.corpus.settings import Consent, Settings
from stream_parser.corpus.sources import Source
from stream_parser.errors import UsageError

LOCK = ".lock"
DRAFTS = ".drafts-"


class Target:
    def __init__(self, folder: Path, settings: Settings, consent: Consent) -> None:
        self.manifest = Manifest(folder, settings, consent)
        # A folder for each run: the workers of a killed one may still be writing.
        self.drafts = folder.absolute() / f"{DRAFTS}{uuid4().hex}"
        self._folder = folder
        if consent.redo:
            for source in list(self.manifest.entries):
                self.forget(source)
        self.manifest.format = settings.options.format

    def entry(self, source: str) -> Entry:
        return self.manifest.entries.get(source, Entry())

    def is_current(self, source: Source) -> bool:
        """Whether a file seems unchanged, and all its shards are there."""
        reading = self.entry(source.name).reading
        return (
            reading is not None
            and (reading.size, reading.modified) == (source.size, source.modified)
            and all(self.shard(source.name, part) for part in range(1, reading.parts + 1))
        )

    def shard(self, source: str, part: int) -> Shard | None:
        """The record of a shard, if its file is there and of the right size."""
        shard = self.entry(source).shards.get(part)
        with suppress(OSError):
            if shard and self._path(source, part).stat().st_size == shard.size:
                return shard
        return None

    def put(self, shard: Shard, draft: str) -> None:
        path = self._path(shard.source, shard.part)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        self.manifest.add(shard)
        (self.drafts / draft).replace(path)

    def truncate(self, source: str, parts: int) -> None:
        """Remove the shards of a source beyond its first `parts`."""
        shards = self.entry(source).shards
        for part in [part for part in shards if part > parts]:
            del shards[part]
            with suppress(FileNotFoundError, NotADirectoryError):
                self._path(source, part).unlink()

    def forget(self, source: str) -> None:
        self.truncate(source, 0)
        del self.manifest.entries[source]

    def _path(self, source: str, part: int) -> Path:
        return self._folder / shard_name(source, part, self.manifest.format)


@contextmanager
def open_target(folder: Path, settings: Settings, consent: Consent) -> Iterator[Target]:
    _check_is_ours(folder)
    folder.mkdir(parents=True, exist_ok=True)
    with _locked(folder):
        target = Target(folder, settings, consent)
        _remove_drafts(folder)
        target.drafts.mkdir()
        try:
            yield target
        finally:
            _remove_drafts(folder)
        target.manifest.compact()


def _check_is_ours(folder: Path) -> None:
    if not folder.exists() or (folder / manifest.NAME).exists():
        return
    if not folder.is_dir() or any(not path.name.startswith(".") for path in folder.iterdir()):
        raise UsageError(f"{folder} is neither an empty folder nor the TARGET of an earlier run")


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    lock = locket.lock_file(str(folder / LOCK), timeout=0)
    try:
        lock.acquire()
    except locket.LockError:
        raise UsageError(f"another run is writing to {folder}") from None
    try:
        yield
    finally:
        lock.release()


def _remove_drafts(folder: Path) -> None:
    for drafts in folder.glob(f"{DRAFTS}*"):
        shutil.rmtree(drafts, ignore_errors=True)
