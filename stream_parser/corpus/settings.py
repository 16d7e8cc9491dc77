"""All that decides the content of a shard, besides its text."""

import hashlib
from importlib.metadata import version
from pathlib import Path

from attrs import frozen

from stream_parser.formats.writers import FORMATS
from stream_parser.packs.includes import find_rules
from stream_parser.packs.loading import CONVENTIONS, GRAMMAR, MODEL, find_pack, load_pack
from stream_parser.packs.manifest import MANIFEST
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.additions import with_lexicon
from stream_parser.packs.user_lexicon.file import read_lexicon
from stream_parser.results.structure.rules import NAME as STRUCTURE

EXTENSIONS = {name: one.shard_extension for name, one in FORMATS.items() if one.shard_extension}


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
    """What must be the same in every run and on every worker. The last two are checksums."""

    version: str
    language: str
    pack: str
    lexicon: str | None


@frozen
class Settings:
    """`lang` is the code of a bundled pack, or an absolute path."""

    lang: str
    lexicon: Path | None
    engine: Engine
    options: Options


def load_engine(lang: str, lexicon: Path | None) -> tuple[Pack, Engine]:
    pack, folder = load_pack(lang), find_pack(lang)
    rules = sorted(Path(name).name for name in pack.grammar.facts["sources"])
    files = [folder / name for name in (MANIFEST, CONVENTIONS, MODEL, GRAMMAR)]
    files += [find_rules(folder, name) for name in rules]
    checksum = _checksum([*files, *folder.glob(STRUCTURE)])
    if lexicon:
        pack = with_lexicon(pack, read_lexicon(str(lexicon)))
    words = _checksum([lexicon]) if lexicon else None
    return pack, Engine(version("stream-parser"), pack.language, checksum, words)


def _checksum(paths: list[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
