"""Finds a language pack and loads it. The grammar is compiled only if its sources changed."""

import json
import os
import zlib
from functools import cache
from pathlib import Path

from stream_parser.errors import PackError, UsageError
from stream_parser.files import write_whole
from stream_parser.packs.checking import MalformedError, require_shapes
from stream_parser.packs.container import Container, damaged, read_container
from stream_parser.packs.grammar_check import check_grammar
from stream_parser.packs.includes import find_rules, shared_rules
from stream_parser.packs.manifest import LANGUAGES, MANIFEST, read_manifest, read_toml
from stream_parser.packs.model_check import check_model
from stream_parser.packs.pack import Pack
from stream_parser.text.conventions import Conventions

# Raise this when the compiler's output changes: older compiled grammars are then ignored.
TABLES_VERSION = 7
CONVENTIONS = "text.toml"
GRAMMAR = "grammar.rules"
COMPILED_GRAMMAR = "grammar.bin"
MODEL = "model.bin"


def load_pack(lang: str | os.PathLike[str]) -> Pack:
    folder = find_pack(lang)
    language = read_manifest(folder)["language"]
    conventions = read_conventions(folder)
    model = read_model(folder)
    symbols = model.facts["symbols"]
    grammar = _stored_grammar(folder, symbols, language) or compile_pack_grammar(folder, symbols)
    name = folder.name if folder.parent == LANGUAGES else str(folder)
    return Pack(language, conventions, model, grammar, name)


@cache
def bundled() -> list[str]:
    return sorted(path.parent.name for path in LANGUAGES.glob(f"*/{MANIFEST}"))


def find_pack(lang: str | os.PathLike[str]) -> Path:
    if lang in bundled():
        return LANGUAGES / lang
    if not (isinstance(lang, str | os.PathLike) and lang and Path(lang).is_dir()):
        raise UsageError(
            f"unknown language {str(lang)!r}: "
            f"give {' or '.join(bundled())}, or the folder of a language pack"
        )
    return Path(lang).absolute()


def read_conventions(folder: Path) -> Conventions:
    return Conventions(read_toml(folder / CONVENTIONS))


def read_model(folder: Path) -> Container:
    model = read_container(folder / MODEL)
    try:
        check_model(model)
    except MalformedError as error:
        raise damaged(folder / MODEL, str(error)) from None
    return model


def compile_pack_grammar(folder: Path, symbols: dict[str, list[str]]) -> Container:
    from stream_parser.packs.grammar.compiler import compile_grammar  # Lark is slow to import.

    grammar = compile_grammar(folder / GRAMMAR, symbols)
    # Plain values, as in a stored grammar: the compiled engine takes no subclass of str.
    grammar.facts = json.loads(json.dumps(grammar.facts | {"stamp": _stamp(symbols)}))
    try:
        check_grammar(grammar, symbols["tags"])
    except MalformedError as error:
        raise PackError(f"{folder / GRAMMAR}: this grammar cannot be run: {error}") from None
    return grammar


def store_grammar(folder: Path) -> None:
    """Compile a pack's grammar and keep the result, so that the pack loads at once."""
    symbols = read_model(folder).facts["symbols"]
    write_whole(folder / COMPILED_GRAMMAR, compile_pack_grammar(folder, symbols).to_bytes())


def _stored_grammar(folder: Path, symbols: dict[str, list[str]], language: str) -> Container | None:
    """The compiled grammar is only a cache: if it is missing, stale or damaged, do without."""
    try:
        grammar = read_container(folder / COMPILED_GRAMMAR)
        require_shapes(grammar.facts, {"stamp": list, "sources": dict})
        shared = shared_rules(folder)
        is_fresh = grammar.facts["stamp"] == _stamp(symbols) and all(
            zlib.crc32(find_rules(folder, Path(name).name, shared).read_bytes()) == checksum
            for name, checksum in grammar.facts["sources"].items()
        )
        check_grammar(grammar, symbols["tags"], language)
    except (PackError, MalformedError, OSError, ValueError):
        return None
    return grammar if is_fresh else None


def _stamp(symbols: dict[str, list[str]]) -> list[int]:
    return [TABLES_VERSION, zlib.crc32(json.dumps(symbols).encode())]
