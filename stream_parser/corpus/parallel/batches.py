"""Cut a text into batches of tokens that another process can analyse."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol

from stream_parser.engine.analyser import Analyser
from stream_parser.native import Int64s
from stream_parser.text.conventions import Conventions
from stream_parser.text.recorder import Recorder, replay
from stream_parser.text.tokeniser import Tokeniser

# Characters for a batch. Smaller ones wake the reader and the parent too often on a busy core.
BATCH_LENGTH = 1 << 16


class Content(Protocol):
    def send(self, analyser: Analyser) -> None: ...


class Tokens(NamedTuple):
    forms: str
    marks: Int64s

    def send(self, analyser: Analyser) -> None:
        replay(self.forms, self.marks, analyser, 0)


class Batch(NamedTuple):
    """Starts in sentence `number`. Unless it `is_whole`, the same worker must get the next."""

    number: int
    contents: list[Content]
    is_whole: bool


class TokenBatcher:
    """Numbers the sentences through all the texts that it is given."""

    def __init__(self, conventions: Conventions, lines: bool) -> None:
        self._conventions = conventions
        self._lines = lines
        self._recorder = Recorder()
        self._number = 1

    def batches(self, name: str, pieces: Iterable[str]) -> Iterator[Batch]:
        tokeniser = Tokeniser(self._conventions, self._recorder, self._lines)
        for piece in pieces:
            for part in sliced(piece):
                tokeniser.feed(part)
                yield from self._batch(Tokens(*self._recorder.drain_finished()), True)
            # The next read may wait or fail, and events do not wait for the end of a sentence.
            yield from self._batch(Tokens(*self._recorder.drain_all()), False)
        tokeniser.close()
        yield from self._batch(Tokens(*self._recorder.drain_finished()), True)

    def _batch(self, tokens: Tokens, is_whole: bool) -> Iterator[Batch]:
        if tokens.marks:
            yield Batch(self._number, [tokens], is_whole)
            self._number = self._recorder.sentence_count + 1


def sliced(text: str) -> Iterator[str]:
    return (text[start : start + BATCH_LENGTH] for start in range(0, len(text), BATCH_LENGTH))
