"""The spoken text of SRT and WebVTT files."""

import re
from collections.abc import Iterable, Iterator

from stream_parser.text.lines import Line, Lines, fault_at
from stream_parser.text.markup.passages import LINE_BREAK, SPACE, unescaped
from stream_parser.text.prose import Passage

_TIMES = re.compile(r"\s*+-?\d++:\d[\d:.,]*+\s*+-++>\s*+-?\d++:\d")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE)(?:\s|\Z)|(?:STYLE|REGION)\s*\Z")
_TAG = re.compile(r"<rt>[^<]*+|</?[a-zA-Z][^<>]*+>|<\d[\d:.]*+>|\{\\[^{}]*+\}|\\[Nh]")
_DASHES = ("-", "–", "—")


class SubtitleText:
    """The lines of all the cues make one running text."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._lines = Lines(name)
        self._held: Line | None = None  # the id of a cue, if times come next
        self._is_webvtt = self._has_cue = self._is_in_cue = self._is_in_note = False

    def feed(self, text: str) -> Iterator[Passage]:
        return self._read(self._lines.feed(text))

    def close(self) -> Iterator[Passage]:
        yield from self._read(self._lines.close())
        # The number of a cue that was cut off is not speech.
        if self._held and (self._is_in_cue or not self._held.text.strip().isdecimal()):
            yield from self._spoken(self._held)

    def _read(self, lines: Iterable[Line]) -> Iterator[Passage]:
        for line in lines:
            if line.text.startswith("\ufeff"):  # Files put end to end have one each.
                line = Line(line.text[1:], line.start + 1, line.number)
            if _TIMES.match(line.text):
                self._held = None
                self._has_cue = self._is_in_cue = True
                self._is_in_note = False
            elif not line.text.strip():
                if self._is_in_cue:
                    yield from self._release()
                self._is_in_cue = self._is_in_note = False
            elif not self._is_in_note:
                yield from self._release()
                yield from self._take(line)

    def _take(self, line: Line) -> Iterator[Passage]:
        self._is_webvtt |= not self._has_cue and line.text.startswith("WEBVTT")
        if self._is_in_cue and not line.text.strip().isdecimal():
            yield from self._spoken(line)
        elif self._is_webvtt and _NOT_A_CUE.match(line.text):
            self._is_in_note = True
        else:
            self._held = line

    def _release(self) -> Iterator[Passage]:
        line, self._held = self._held, None
        if line:
            yield from self._spoken(line)

    def _spoken(self, line: Line) -> Iterator[Passage]:
        if not self._has_cue:
            cause = "text before any cue times, so this is neither SRT nor WebVTT; try --input text"
            raise fault_at(self._name, line.number, cause)
        # A dash that opens a line may open a sentence, as in a list.
        yield LINE_BREAK if _TAG.sub("", line.text).startswith(_DASHES) else SPACE
        done = 0
        for tag in _TAG.finditer(line.text):
            yield from unescaped(line.text[done : tag.start()], line.start + done)
            if tag[0].startswith(("\\", "<br")):
                yield SPACE
            done = tag.end()
        yield from unescaped(line.text[done:], line.start + done)
