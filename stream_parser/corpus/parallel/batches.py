"""Cut the input into batches of sentences that another process can analyse."""

from typing import NamedTuple

from stream_parser.api.consumers import Content
from stream_parser.api.inputs import Place
from stream_parser.engine.analyser import Analyser
from stream_parser.native import Int64s
from stream_parser.text.recorder import Recorder, replay
from stream_parser.text.sink import Layout, TokenSink

# Characters for a batch. Smaller ones wake the reader and the parent too often on a busy core.
BATCH_LENGTH = 1 << 16


class Tokens(NamedTuple):
    forms: str
    marks: Int64s
    layouts: list[Layout]

    def send(self, analyser: Analyser) -> None:
        replay(self.forms, self.marks, self.layouts, analyser)


class Stretch(NamedTuple):
    """Sentences from one place, the first of which has this `number`."""

    place: Place
    number: int
    contents: list[Content | bytes]


class Batch(NamedTuple):
    """Unless it `is_whole`, it ends in mid-sentence and the same worker must get the next."""

    stretches: list[Stretch]
    is_whole: bool


class Batcher:
    """The outlet to other processes. A stretch holds several documents unless `by_document`."""

    def __init__(self, by_document: bool = False) -> None:
        self._compared = 3 if by_document else 2
        self._recorder = Recorder()
        self._added = 0
        self._stretches: list[Stretch] = []

    @property
    def number(self) -> int:
        return self._recorder.sentence_count + self._added + 1

    def enter(self, place: Place) -> TokenSink:
        last = self._stretches[-1].place if self._stretches else ()
        if place[: self._compared] != last[: self._compared]:
            self._keep(Tokens(*self._recorder.drain_finished()))
            self._stretches.append(Stretch(place, self.number, []))
        return self._recorder

    def add(self, sentence: Content | bytes) -> None:
        self._stretches[-1].contents.append(sentence)
        self._added += 1

    def whole(self) -> Batch:
        """The sentences that have ended since the last batch."""
        return self._batch(Tokens(*self._recorder.drain_finished()), True)

    def rest(self) -> Batch:
        """After `whole`: the start of the sentence in progress."""
        return self._batch(Tokens(*self._recorder.drain_all()), False)

    def _keep(self, tokens: Tokens) -> None:
        if tokens.marks:
            self._stretches[-1].contents.append(tokens)

    def _batch(self, tokens: Tokens, is_whole: bool) -> Batch:
        self._keep(tokens)
        stretches = self._stretches
        self._stretches = [Stretch(last.place, self.number, []) for last in stretches[-1:]]
        return Batch([stretch for stretch in stretches if stretch.contents], is_whole)
