"""The text to measure on."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from stream_parser.errors import InputError
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu, read_conllu
from stream_parser.gold import bundled_conllu
from stream_parser.text.sources import read_text

SUFFIXES = (".conllu", ".txt")
BUNDLED_CAVEAT = (
    "This is the bundled gold text. A short repeated text flatters the cache: "
    "give files of your own for figures to rely on."
)
# A blank line always ends a sentence.
BREAK = "\n\n"


def bundled_text(language: str = "fr") -> str:
    return _text_of(parse_conllu(bundled_conllu(language)))


def read_texts(paths: Iterable[Path], encoding: str | None = None) -> str:
    """Join plain text files, the sentences of .conllu files, and folders of either."""
    return BREAK.join(_read(file, encoding) for path in paths for file in _files(path))


def _files(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    found = sorted(file for file in path.rglob("*") if file.suffix in SUFFIXES and file.is_file())
    if not found:
        raise InputError(f"{path}: no {' or '.join(SUFFIXES)} file in this folder")
    yield from found


def _read(path: Path, encoding: str | None) -> str:
    if path.suffix == ".conllu":
        return _text_of(read_conllu(path, encoding))
    return "".join(read_text(path, encoding))


def _text_of(sentences: Iterable[ConlluSentence]) -> str:
    return BREAK.join(sentence.text for sentence in sentences)
