"""Read the pinned data from a folder, with the measuring sets kept apart from the fitting data."""

import os
import shlex
import sys
from pathlib import Path

from stream_parser.errors import InputError, UsageError
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu
from stream_parser.training.manifest import PinnedFile, load_manifest

MEASURED_EVERY = 5


def default_folder() -> Path:
    cache = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(cache or Path.home() / ".cache", "stream-parser", "treebanks")


def fitting_sentences(lang: str, folder: Path) -> dict[str, list[ConlluSentence]]:
    """The sentences to fit on, by treebank. No sentence of a measuring set is among them."""
    found: dict[str, list[ConlluSentence]] = {}
    for treebank in load_manifest(lang).treebanks:
        for file in treebank.files:
            if file.use in ("fit", "fifth"):
                found.setdefault(treebank.name, []).extend(_split(file, lang, folder)[0])
    return found


def measuring_sets(lang: str, folder: Path) -> dict[str, list[ConlluSentence]]:
    return {
        file.measuring_set: _split(file, lang, folder)[1]
        for treebank in load_manifest(lang).treebanks
        for file in treebank.files
        if file.use in ("measure", "fifth")
    }


def base_of_forms(lang: str, folder: Path) -> Path:
    for base in load_manifest(lang).bases:
        for file in base.files:
            if file.use == "forms":
                _checked_content(file, lang, folder)
                return folder / file.path
    raise UsageError(f"no base of forms is pinned for {lang!r}")


def _split(
    file: PinnedFile, lang: str, folder: Path
) -> tuple[list[ConlluSentence], list[ConlluSentence]]:
    """The fitted sentences of a file, and the measured ones."""
    text = _checked_content(file, lang, folder).decode()
    fitted: list[ConlluSentence] = []
    measured: list[ConlluSentence] = []
    for number, sentence in enumerate(parse_conllu(text, str(folder / file.path)), 1):
        held_out = file.use == "measure" or (file.use == "fifth" and number % MEASURED_EVERY == 0)
        (measured if held_out else fitted).append(sentence)
    return fitted, measured


def _checked_content(file: PinnedFile, lang: str, folder: Path) -> bytes:
    path = folder / file.path
    remedy = f"run `stream-parser treebanks fetch --lang {lang} --to {shlex.quote(str(folder))}`"
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; {remedy}") from None
    if not file.matches(content):
        raise InputError(f"{path}: not the pinned file, its SHA-256 differs; {remedy}")
    return content
