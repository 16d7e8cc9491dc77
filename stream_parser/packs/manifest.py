"""Reads pack.toml, which says what a pack is."""

import tomllib
from pathlib import Path
from typing import Any

from stream_parser.errors import PackError
from stream_parser.packs.container import check_format, damaged

FORMAT = 2
LANGUAGES = Path(__file__).parent.parent / "languages"
MANIFEST = "pack.toml"


def read_manifest(folder: Path) -> dict[str, Any]:
    manifest = read_toml(folder / MANIFEST)
    check_format(folder / MANIFEST, manifest.get("format"), FORMAT)
    if not isinstance(manifest.get("language"), str):
        raise damaged(folder / MANIFEST, "it names no language")
    return manifest


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text("utf-8-sig"))
    except OSError as error:
        raise PackError(f"{path}: {error.strerror}; a language pack needs this file") from None
    except (ValueError, RecursionError) as error:
        raise PackError(f"{path}: {error}") from None
