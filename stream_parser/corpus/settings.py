"""All that decides the content of a shard, besides its text."""

import hashlib
from importlib.metadata import version
from pathlib import Path

from attrs import frozen

from stream_parser.api.languages import AUTO, Languages
from stream_parser.formats.writers import FORMATS
from stream_parser.packs.includes import find_rules
from stream_parser.packs.loading import CONVENTIONS, GRAMMAR, MODEL, bundled, find_pack, load_pack
from stream_parser.packs.manifest import MANIFEST
from stream_parser.packs.pack import Pack
from stream_parser.results.structure.rules import NAME as STRUCTURE

EXTENSIONS = {name: one.shard_extension for name, one in FORMATS.items() if one.shard_extension}


@frozen
class Options:
    input: str | None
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
    """`lang` is the code of a bundled pack, `auto`, or an absolute path."""

    lang: str
    lexicon: Path | None
    engine: Engine
    options: Options


@frozen
class Consent:
    """What the user lets a run do to the results of earlier ones."""

    prune: bool = False
    keep_shards: bool = False
    redo: bool = False


def load_engine(lang: str, lexicon: Path | None) -> tuple[Languages, Engine]:
    languages = Languages(lang, str(lexicon) if lexicon else None)
    if languages.is_auto:
        language = AUTO
        files = [file for code in bundled() for file in _files(code, load_pack(code))]
    else:
        language, files = languages.pack(lang).language, _files(lang, languages.pack(lang))
    words = _checksum([lexicon]) if lexicon else None
    return languages, Engine(version("stream-parser"), language, _checksum(files), words)


def _files(lang: str, pack: Pack) -> list[Path]:
    folder = find_pack(lang)
    rules = sorted(Path(name).name for name in pack.grammar.facts["sources"])
    files = [folder / name for name in (MANIFEST, CONVENTIONS, MODEL, GRAMMAR)]
    return [*files, *(find_rules(folder, name) for name in rules), *folder.glob(STRUCTURE)]


def _checksum(paths: list[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
