"""All that decides the content of a shard, besides its text."""

import hashlib
from importlib.metadata import version
from pathlib import Path

from attrs import frozen

from stream_parser.packs.loading import (
    CONVENTIONS,
    GRAMMAR,
    MANIFEST,
    MODEL,
    find_pack,
)
from stream_parser.packs.pack import Pack

EXTENSIONS = {"conllu": "conllu", "jsonl": "jsonl"}


@frozen
class Options:
    input: str
    format: str
    encoding: str | None
    text_field: str
    id_field: str
    shard_size: int


@frozen
class Engine:
    """What must be the same in every run and on every worker. `pack` is a checksum."""

    version: str
    language: str
    pack: str


@frozen
class Settings:
    """`lang` is the code of a bundled pack, or an absolute path."""

    lang: str
    engine: Engine
    options: Options


def engine_of(lang: str, pack: Pack) -> Engine:
    folder = find_pack(lang)
    digest = hashlib.sha256()
    rules = sorted(Path(name).name for name in pack.grammar.facts["sources"])
    for name in (MANIFEST, CONVENTIONS, MODEL, GRAMMAR, *rules):
        with (folder / name).open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    return Engine(version("stream-parser"), pack.language, digest.hexdigest())
