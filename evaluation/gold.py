"""Gold sentences: the user's files, or the set that ships with the package."""

from collections.abc import Iterable
from importlib.resources import files

from attrs import frozen

from stream_parser.errors import InputError, UsageError
from stream_parser.evaluation.trees import check_trees
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu, read_conllu


@frozen
class GoldSet:
    name: str
    sentences: list[ConlluSentence]
    model_labelled: bool = False


def read_gold(path: str, encoding: str | None = None) -> GoldSet:
    return GoldSet(path, _checked(read_conllu(path, encoding), path))


def bundled_gold(lang: str) -> GoldSet:
    for file in files("stream_parser.gold").iterdir():
        if file.name == f"{lang}.conllu":
            name = f"bundled {file.name}"
            sentences = parse_conllu(file.read_text(encoding="utf-8"), name)
            return GoldSet(name, _checked(sentences, name), model_labelled=True)
    raise UsageError(f"no gold set is bundled for {lang!r}; name a gold CoNLL-U file")


def _checked(sentences: Iterable[ConlluSentence], name: str) -> list[ConlluSentence]:
    found = list(sentences)
    if not found:
        raise InputError(f"{name}: no sentences to score against")
    check_trees(found)
    return found
