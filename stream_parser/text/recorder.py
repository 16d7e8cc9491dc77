# compiled
"""Keep tokens compactly, to be analysed later or in another process."""

from array import array
from typing import Final

from stream_parser.native import Int64s, int64s
from stream_parser.text.sink import TokenSink

# A mark holds, from its lowest bits: two flags, the length of a form, and its offset.
SPACED: Final = 1
CUT: Final = 2
LENGTH_SHIFT: Final = 2
LENGTH_MASK: Final = 0xFFFF
OFFSET_SHIFT: Final = 18


class Recorder(TokenSink):
    """A recording is the forms end to end, and a mark for each. An empty form ends a sentence."""

    sentence_count: int  # since the recorder was made
    _forms: list[str]
    _marks: Int64s
    _finished: int  # entries up to the last end of a sentence

    def __init__(self) -> None:
        self.sentence_count = self._finished = 0
        self._forms = []
        self._marks = int64s(1)

    def token(self, form: str, start: int, spaced: bool) -> None:
        length: int = len(form)
        self._add(form, start << OFFSET_SHIFT | length << LENGTH_SHIFT | (SPACED if spaced else 0))

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._add("", (SPACED if spaced else 0) | (CUT if cut else 0))
        self._finished = len(self._forms)
        self.sentence_count += 1

    def drain_finished(self) -> tuple[str, Int64s]:
        """Remove and return the recording up to the end of the last whole sentence."""
        return self._drain(self._finished)

    def drain_all(self) -> tuple[str, Int64s]:
        return self._drain(len(self._forms))

    def _add(self, form: str, mark: int) -> None:
        count: int = len(self._forms)
        if count == len(self._marks):
            self._marks = array("q", bytes(self._marks) * 2)
        self._marks[count] = mark
        self._forms.append(form)

    def _drain(self, count: int) -> tuple[str, Int64s]:
        taken = ("".join(self._forms[:count]), array("q", bytes(self._marks[:count])))
        del self._forms[:count]
        for index in range(len(self._forms)):
            self._marks[index] = self._marks[count + index]
        self._finished = 0
        return taken


def replay(forms: str, marks: Int64s, sink: TokenSink, shift: int) -> None:
    """Send a recording to a sink, with `shift` added to its offsets."""
    start: int = 0
    for index in range(len(marks)):
        mark: int = marks[index]
        end: int = start + (mark >> LENGTH_SHIFT & LENGTH_MASK)
        if end > start:
            sink.token(forms[start:end], (mark >> OFFSET_SHIFT) + shift, (mark & SPACED) != 0)
        else:
            sink.end_sentence((mark & SPACED) != 0, (mark & CUT) != 0)
        start = end
