"""Read CoNLL-U lazily, from a file or from pieces of text cut anywhere."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from stream_parser.formats.conllu_records import ConlluSentence, ConlluToken, ConlluWord
from stream_parser.formats.conllu_rows import SentenceBuilder
from stream_parser.text.sources import read_text, source_name

__all__ = [
    "ConlluReader",
    "ConlluSentence",
    "ConlluToken",
    "ConlluWord",
    "parse_conllu",
    "read_conllu",
]

# Not str.splitlines, which also cuts at characters that a form may hold.
LINE_END = re.compile(r"\r\n?|\n")
BYTE_ORDER_MARK = "\ufeff"


class ConlluReader:
    """Yields each sentence once its blank line has arrived. `name` is for messages.

    A malformed line raises InputError after the sentences before it were yielded.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._lines: deque[str] = deque()
        self._partial: list[str] = []
        self._after_return = False
        self._number = 0
        self._builder: SentenceBuilder | None = None

    def feed(self, text: str) -> Iterator[ConlluSentence]:
        # Not a generator: the text is taken even if the caller iterates only later.
        if text:
            self._cut(text.removeprefix("\n") if self._after_return else text)
            self._after_return = text.endswith("\r")
        return self._sentences()

    def close(self) -> Iterator[ConlluSentence]:
        self._cut("\n\n")
        return self._sentences()

    def _cut(self, text: str) -> None:
        *ended, rest = LINE_END.split(text)
        if ended:
            ended[0] = "".join(self._partial) + ended[0]
            self._partial.clear()
            self._lines.extend(ended)
        self._partial.append(rest)

    def _sentences(self) -> Iterator[ConlluSentence]:
        while self._lines:
            self._number += 1
            # Concatenated files carry a byte-order mark each.
            line = self._lines.popleft().removeprefix(BYTE_ORDER_MARK)
            if line.strip():
                self._builder = self._builder or SentenceBuilder(self._name, self._number)
                self._builder.add(line, self._number)
            elif self._builder and not self._builder.is_preamble:
                builder, self._builder = self._builder, None
                yield builder.finish()


def parse_conllu(text: str, name: str = "<text>") -> Iterator[ConlluSentence]:
    return _read_pieces([text], name)


def read_conllu(path: str | Path, encoding: str | None = None) -> Iterator[ConlluSentence]:
    return _read_pieces(read_text(path, encoding), source_name(path))


def _read_pieces(pieces: Iterable[str], name: str) -> Iterator[ConlluSentence]:
    reader = ConlluReader(name)
    for piece in pieces:
        yield from reader.feed(piece)
    yield from reader.close()
