"""Refuse sentences that are not trees, with the place, before anything is scored."""

from collections.abc import Iterable

from stream_parser.errors import InputError
from stream_parser.formats.conllu_reader import ConlluSentence, read_conllu


def read_trees(path: str, encoding: str | None) -> list[ConlluSentence]:
    sentences = list(read_conllu(path, encoding))
    if not sentences:
        raise InputError(f"{path}: no sentences; give a CoNLL-U file of trees")
    check_trees(sentences)
    return sentences


def check_trees(sentences: Iterable[ConlluSentence]) -> None:
    """Several roots are allowed: some parsers write a forest for one line of input."""
    for sentence in sentences:
        rooted = {0}
        for word in sentence.words:
            rooted |= _path_to_root(sentence, word.id, rooted)


def _path_to_root(sentence: ConlluSentence, number: int, rooted: set[int]) -> set[int]:
    path: set[int] = set()
    while number not in rooted:
        word = sentence.words[number - 1]
        if word.head is None or number in path:
            fault = "has no HEAD" if word.head is None else "is in a cycle of heads"
            raise InputError(
                f"{sentence.place}: word {number} ({word.form!r}) of this sentence {fault}; "
                "only trees can be scored"
            )
        path.add(number)
        number = word.head
    return path
