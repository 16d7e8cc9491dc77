"""Read CoNLL-U lazily into records, from a file or from pieces of text cut anywhere."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from sys import intern

from stream_parser.formats.comments import comment_value
from stream_parser.formats.conllu_blocks import Block, BlockReader
from stream_parser.formats.conllu_records import ConlluSentence, ConlluToken, ConlluWord, text_of
from stream_parser.formats.conllu_rows import feature_pairs
from stream_parser.text.conllu_columns import FORM, MISC, is_spaced
from stream_parser.text.sources import read_text, source_name

__all__ = [
    "ConlluReader",
    "ConlluSentence",
    "ConlluToken",
    "ConlluWord",
    "parse_conllu",
    "read_conllu",
    "read_pieces",
]


class ConlluReader:
    """Yields each sentence once its blank line has arrived. `name` is for messages.

    A malformed line raises InputError after the sentences before it were yielded.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._blocks = BlockReader(name)

    def feed(self, text: str) -> Iterator[ConlluSentence]:
        return map(self._sentence, self._blocks.feed(text))

    def close(self) -> Iterator[ConlluSentence]:
        return map(self._sentence, self._blocks.close())

    def _sentence(self, block: Block) -> ConlluSentence:
        rows, words = block.tokens()
        tokens = tuple(_token(row, words.get(index, [row])) for index, row in enumerate(rows))
        return ConlluSentence(
            comments=block.comments,
            text=comment_value(block.comments, "text") or text_of(tokens),
            line=block.line,
            tokens=tokens,
            words=tuple(word for token in tokens for word in token.words),
            name=self._name,
            rows=tuple(map("\t".join, block.rows)),
        )


def parse_conllu(text: str, name: str = "<text>") -> Iterator[ConlluSentence]:
    return read_pieces([text], name)


def read_conllu(path: str | Path, encoding: str | None = None) -> Iterator[ConlluSentence]:
    return read_pieces(read_text(path, encoding), source_name(path))


def read_pieces(pieces: Iterable[str], name: str) -> Iterator[ConlluSentence]:
    reader = ConlluReader(name)
    for piece in pieces:
        yield from reader.feed(piece)
    yield from reader.close()


def _token(row: list[str], words: list[list[str]]) -> ConlluToken:
    return ConlluToken(row[FORM], is_spaced(row[MISC]), row[MISC], tuple(map(_word, words)))


def _word(row: list[str]) -> ConlluWord:
    number, form, lemma, upos, xpos, feats, head, deprel, deps, misc = row
    return ConlluWord(
        int(number),
        form,
        lemma,
        intern(upos),
        dict(feature_pairs(feats) or ()),
        None if head == "_" else int(head),
        intern(deprel),
        misc,
        intern(xpos),
        deps,
    )
