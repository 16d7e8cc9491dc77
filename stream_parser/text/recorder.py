# compiled
"""Keep tokens as plain lists, to be analysed later or in another process."""

from typing import Final

from stream_parser.text.sink import TokenSink

SPACED: Final = 1
CUT: Final = 2
FLAG_BITS: Final = 2


class Recorder(TokenSink):
    """A recording has a mark for each form: an offset and flags. An empty form ends a sentence."""

    sentence_count: int  # since the recorder was made
    _forms: list[str]
    _marks: list[int]
    _finished: int  # entries up to the last end of a sentence

    def __init__(self) -> None:
        self.sentence_count = self._finished = 0
        self._forms = []
        self._marks = []

    def token(self, form: str, start: int, spaced: bool) -> None:
        self._forms.append(form)
        self._marks.append(start << FLAG_BITS | (SPACED if spaced else 0))

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._forms.append("")
        self._marks.append((SPACED if spaced else 0) | (CUT if cut else 0))
        self._finished = len(self._forms)
        self.sentence_count += 1

    def take_finished(self) -> tuple[list[str], list[int]]:
        """Remove and return the recording up to the end of the last whole sentence."""
        return self._take(self._finished)

    def take_all(self) -> tuple[list[str], list[int]]:
        return self._take(len(self._forms))

    def _take(self, count: int) -> tuple[list[str], list[int]]:
        taken = (self._forms[:count], self._marks[:count])
        del self._forms[:count]
        del self._marks[:count]
        self._finished = 0
        return taken


def replay(forms: list[str], marks: list[int], sink: TokenSink, shift: int) -> None:
    """Send a recording to a sink, with `shift` added to its offsets."""
    for index in range(len(forms)):
        form: str = forms[index]
        mark: int = marks[index]
        if form:
            sink.token(form, (mark >> FLAG_BITS) + shift, (mark & SPACED) != 0)
        else:
            sink.end_sentence((mark & SPACED) != 0, (mark & CUT) != 0)
