"""Read the pinned data from a folder, with the measuring sets kept apart from the fitting data."""

import os
import shlex
import sys
from collections.abc import Collection
from pathlib import Path

from stream_parser.errors import InputError, PackError
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu
from stream_parser.training.data.manifest import PinnedFile, load_manifest

MEASURED_EVERY = 5


def default_folder() -> Path:
    cache = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(cache or Path.home() / ".cache", "stream-parser", "treebanks")


def fitting_sentences(
    lang: str, folder: Path, names: Collection[str] | None = None
) -> dict[str, list[ConlluSentence]]:
    """The sentences to fit on, by treebank. No sentence of a measuring set is among them.

    With `names`, only those treebanks are read.
    """
    pinned = {treebank.name: treebank for treebank in load_manifest(lang).treebanks}
    found: dict[str, list[ConlluSentence]] = {}
    for name in pinned if names is None else dict.fromkeys(names):
        if name not in pinned:
            raise PackError(f"no treebank {name!r} is pinned; choose from {', '.join(pinned)}")
        treebank = pinned[name]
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


def find_base(lang: str, use: str, folder: Path) -> Path | None:
    """The base with this `use`, in `folder` or else in the default one; None if none is pinned.

    A base of several files is named by its first.
    """
    files = [file for base in load_manifest(lang).bases for file in base.files if file.use == use]
    if not files:
        return None
    faults = []
    for place in dict.fromkeys((folder, default_folder())):
        try:
            for file in files:
                _pinned_content(file, place)
        except InputError as error:
            faults.append(str(error))
        else:
            return place / files[0].path
    raise InputError(
        f"{'; '.join(faults)}; "
        f"run `stream-parser treebanks fetch --lang {lang} --bases-only`, or give --{use} FILE"
    )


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
    try:
        return _pinned_content(file, folder)
    except InputError as error:
        command = f"stream-parser treebanks fetch --lang {lang}"
        if folder.exists() and not os.access(folder, os.W_OK):
            raise InputError(f"{error}; run `{command}`, then leave out --from") from None
        raise InputError(f"{error}; run `{command} --to {shlex.quote(str(folder))}`") from None


def _pinned_content(file: PinnedFile, folder: Path) -> bytes:
    path = folder / file.path
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if not file.matches(content):
        raise InputError(f"{path}: not the pinned file, its SHA-256 differs")
    return content
