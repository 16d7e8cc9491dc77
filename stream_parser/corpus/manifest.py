"""The record of a target: a journal of JSON lines, so that a killed run loses at most a line."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from attrs import asdict, define, field, frozen
from attrs.validators import instance_of

from stream_parser.corpus.settings import EXTENSIONS, Consent, Settings
from stream_parser.errors import InputError, UsageError
from stream_parser.files import replacing

FORMAT = 1
NAME = "manifest.ndjson"
CHECKSUM_LENGTH = 64


@frozen
class Shard:
    """`digest` is that of the text parsed, and `size` that of the file written."""

    source: str = field(validator=instance_of(str))
    part: int = field(validator=instance_of(int))
    digest: str
    size: int
    sentences: int = field(validator=instance_of(int))
    faults: list[str] = field(validator=instance_of(list))


@frozen
class Reading:
    """A file that was read to its end, with every part written."""

    source: str = field(validator=instance_of(str))
    size: int
    modified: int
    parts: int = field(validator=instance_of(int))


@define
class Entry:
    """What is known of one source."""

    reading: Reading | None = None
    shards: dict[int, Shard] = field(factory=dict)


class Manifest:
    """A later line overrides an earlier one. `compact` leaves one for each source and shard."""

    def __init__(self, folder: Path, settings: Settings, consent: Consent) -> None:
        """The file is not touched before `compact` or `add`."""
        self.entries: dict[str, Entry] = {}
        self.format = settings.options.format  # of the shards that are there
        self.source: str | None = None  # the folder that they come from, if it is known
        self._path = folder / NAME
        self._consent = consent
        self._header: dict[str, Any] = {
            "manifest": FORMAT,
            "engine": asdict(settings.engine),
            "options": asdict(settings.options),
        }
        if self._path.exists():
            self._read()

    def add(self, record: Shard | Reading) -> None:
        self._apply(record)
        with self._path.open("a", encoding="ascii") as file:
            file.write(_line(asdict(record)))

    def compact(self) -> None:
        with replacing(self._path) as file:
            file.write(_line(self._header | {"source": self.source}).encode())
            file.writelines(_line(asdict(record)).encode() for record in self._records())

    def _records(self) -> Iterator[Shard | Reading]:
        for _, entry in sorted(self.entries.items()):
            yield from (shard for _, shard in sorted(entry.shards.items()))
            if entry.reading:
                yield entry.reading

    def _apply(self, record: Shard | Reading) -> None:
        if Path(record.source).anchor or ".." in Path(record.source).parts:
            raise ValueError("a source outside the corpus")
        entry = self.entries.setdefault(record.source, Entry())
        if isinstance(record, Shard):
            entry.shards[record.part] = record
            entry.reading = None
        else:
            entry.shards = {n: shard for n, shard in entry.shards.items() if n <= record.parts}
            entry.reading = record

    def _read(self) -> None:
        number = 1
        with self._path.open("rb") as file:
            try:
                self._check(json.loads(file.readline()))
                for line in file:
                    number += 1
                    if line.endswith(b"\n"):  # A killed run may have left half a line.
                        fields = json.loads(line)
                        self._apply(Shard(**fields) if "part" in fields else Reading(**fields))
            except UsageError:
                raise
            except (ValueError, TypeError, LookupError):
                raise InputError(
                    f"{self._path}: line {number} is damaged; remove it, or choose another TARGET"
                ) from None

    def _check(self, header: dict[str, Any]) -> None:
        if header["manifest"] != FORMAT:
            raise InputError(
                f"{self._path}: format {header['manifest']}, but this version reads {FORMAT}"
            )
        self.format, self.source = header["options"]["format"], header.get("source")
        if self.format not in EXTENSIONS or not isinstance(self.source, str | None):
            raise ValueError("not a header")
        if not self._consent.redo:
            self._check_settings(header)

    def _check_settings(self, header: dict[str, Any]) -> None:
        wanted = self._header
        if "source" not in header and header["options"]["input"] == "text":  # The old default.
            header["options"]["input"] = wanted["options"]["input"] and "text"
        changes = {
            key: f"{_label(group, key)} was {_shown(header[group][key])} and is now {_shown(value)}"
            for group in ("engine", "options")
            for key, value in wanted[group].items()
            if header[group][key] != value
        }
        may_keep = changes.keys() <= {"version", "pack", "lexicon"}
        if changes and not (may_keep and self._consent.keep_shards):
            keeping = "--keep-shards to keep the finished shards and parse the rest, " * may_keep
            raise UsageError(
                f"{self._path.parent} holds results that differ from these: "
                f"{'; '.join(changes.values())}. Add {keeping}--redo to delete them all and "
                "start again, or choose another TARGET"
            )
        if earlier := [*header.get("earlier_engines", []), *[header["engine"]] * bool(changes)]:
            wanted["earlier_engines"] = earlier


def _shown(value: object) -> str:
    is_checksum = isinstance(value, str) and len(value) == CHECKSUM_LENGTH
    return "not given" if value is None else repr(str(value)[:12] if is_checksum else value)


def _label(group: str, key: str) -> str:
    return f"the {key}" if group == "engine" else f"--{key.replace('_', '-')}"


def _line(fields: dict[str, Any]) -> str:
    return json.dumps(fields) + "\n"
