# compiled
"""Keep tokens compactly, to be analysed later or in another process."""

from array import array
from typing import Final

from stream_parser.native import Int64s, int64s
from stream_parser.text.sink import NO_LAYOUT, Layout, TokenSink

# A mark holds, from its lowest bits: two flags, the length of a form, and its offset.
SPACED: Final = 1
CUT: Final = 2
LENGTH_SHIFT: Final = 2
LENGTH_MASK: Final = 0xFFFF
OFFSET_SHIFT: Final = 18
# In place of a length: the offset is the end of the next token.
UNTIL: Final = 0xFFFF


class Recorder(TokenSink):
    """A recording is the forms end to end, a mark for each, and a layout for each sentence.

    An empty form ends a sentence.
    """

    sentence_count: int  # since the recorder was made
    _forms: list[str]
    _marks: Int64s
    _layouts: list[Layout]
    _layout: Layout
    _finished: int  # entries up to the last end of a sentence

    def __init__(self) -> None:
        self.sentence_count = self._finished = 0
        self._forms = []
        self._marks = int64s(1)
        self._layouts = []
        self._layout = NO_LAYOUT

    def token(self, form: str, start: int, spaced: bool) -> None:
        length: int = len(form)
        self._add(form, start << OFFSET_SHIFT | length << LENGTH_SHIFT | (SPACED if spaced else 0))

    def token_until(self, form: str, start: int, end: int, spaced: bool) -> None:
        self._add("", end << OFFSET_SHIFT | UNTIL << LENGTH_SHIFT)
        self.token(form, start, spaced)

    def lay_out(self, layout: Layout) -> None:
        self._layout = layout

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._add("", (SPACED if spaced else 0) | (CUT if cut else 0))
        self._layouts.append(self._layout)
        self._finished = len(self._forms)
        self.sentence_count += 1

    def drain_finished(self) -> tuple[str, Int64s, list[Layout]]:
        """Remove and return the recording up to the end of the last whole sentence."""
        return self._drain(self._finished)

    def drain_all(self) -> tuple[str, Int64s, list[Layout]]:
        return self._drain(len(self._forms))

    def _add(self, form: str, mark: int) -> None:
        count: int = len(self._forms)
        if count == len(self._marks):
            self._marks = array("q", bytes(self._marks) * 2)
        self._marks[count] = mark
        self._forms.append(form)

    def _drain(self, count: int) -> tuple[str, Int64s, list[Layout]]:
        marks = array("q", bytes(self._marks[:count]))
        taken = ("".join(self._forms[:count]), marks, self._layouts)
        self._layouts = []
        del self._forms[:count]
        for index in range(len(self._forms)):
            self._marks[index] = self._marks[count + index]
        self._finished = 0
        return taken


def replay(forms: str, marks: Int64s, layouts: list[Layout], sink: TokenSink) -> None:
    """Send a recording to a sink."""
    start: int = 0
    until: int = 0
    sentence: int = 0
    for index in range(len(marks)):
        mark: int = marks[index]
        length: int = mark >> LENGTH_SHIFT & LENGTH_MASK
        spaced: bool = (mark & SPACED) != 0
        if length == UNTIL:
            until = mark >> OFFSET_SHIFT
        elif length == 0:
            sink.lay_out(layouts[sentence])
            sink.end_sentence(spaced, (mark & CUT) != 0)
            sentence += 1
        else:
            form: str = forms[start : start + length]
            if until:
                sink.token_until(form, mark >> OFFSET_SHIFT, until, spaced)
            else:
                sink.token(form, mark >> OFFSET_SHIFT, spaced)
            start += length
            until = 0
