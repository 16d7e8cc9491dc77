"""Labels a text in parts. A part that is already written is kept, so a run can be resumed."""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from stream_parser.files import write_whole
from stream_parser.formats.conllu_records import ConlluToken, text_of
from stream_parser.teacher.labeller import Labeller, Tokens
from stream_parser.text.conventions import Conventions
from stream_parser.text.sink import TokenSink
from stream_parser.text.spelling import printed
from stream_parser.text.tokeniser import Tokeniser

PART_SIZE = 12_000  # tokens
MAX_TOKENS = 100  # a longer sentence is left out: it is mostly a list, and may not fit the encoder


class _Sentences(TokenSink):
    def __init__(self) -> None:
        self.parts: list[list[Tokens]] = [[]]
        self._size = 0
        self._forms: list[str] = []
        self._spaces: list[bool] = []

    def token(self, form: str, start: int, spaced: bool) -> None:
        self._forms.append(printed(form))
        self._spaces.append(spaced)

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        if len(self._forms) <= MAX_TOKENS:
            pairs = zip(self._forms, [*self._spaces[1:], True], strict=True)
            self.parts[-1].append([ConlluToken(form, space, "_", ()) for form, space in pairs])
            self._size += len(self._forms)
        self._forms, self._spaces = [], []
        if self._size >= PART_SIZE:
            self.parts.append([])
            self._size = 0


def parts_of(
    pieces: Iterable[str], conventions: Conventions, lines: bool
) -> Iterator[list[Tokens]]:
    sink = _Sentences()
    tokeniser = Tokeniser(conventions, sink, lines)
    for piece in pieces:
        tokeniser.feed(piece)
        while len(sink.parts) > 1:
            yield sink.parts.pop(0)
    tokeniser.close()
    yield from filter(None, sink.parts)


def label_part(labeller: Labeller, sentences: list[Tokens], path: Path) -> None:
    """The first line of the file tells whether it has these sentences, from this teacher."""
    content = "\n".join([labeller.identity, *map(text_of, sentences)])
    header = f"# model_labelled = {hashlib.sha256(content.encode()).hexdigest()[:16]}\n".encode()
    if path.exists() and path.read_bytes().startswith(header):
        return
    trees = enumerate(labeller.label(sentences), 1)
    text = "".join(f"# sent_id = {path.stem}-{number}\n{tree}" for number, tree in trees)
    write_whole(path, header + text.encode())
