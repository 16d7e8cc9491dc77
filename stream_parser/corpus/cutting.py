"""Cut a long text where the tokeniser can start afresh."""

import re
from collections.abc import Generator, Iterable, Iterator

from stream_parser.errors import InputError
from stream_parser.text.conventions import Conventions
from stream_parser.text.sink import TokenSink
from stream_parser.text.tokeniser import Tokeniser

# Characters searched for the start of a sentence, in a paragraph too long for one part.
WINDOW = 1 << 14
# Each ends just before the place to cut. A part starts with white space, never with a false BOM.
_LAST_LINE_END = re.compile(r".+(?=[\r\n])", re.DOTALL)
_LAST_BLANK_LINE = re.compile(r".*(?:\n[ \t]*(?=[\r\n])|\r[ \t]*(?=\r))", re.DOTALL)
_LAST_SPACE = re.compile(r".+(?=\s)", re.DOTALL)
_QUOTES = re.compile('[«“»”"]')
_AFTER_STOP = re.compile(r"[.?!]\s{1,8}\Z")


class _Starts(TokenSink):
    """Notes the offset of each sentence."""

    def __init__(self) -> None:
        self.starts: list[int] = []
        self._is_first = True

    def token(self, form: str, start: int, spaced: bool) -> None:
        if self._is_first and spaced:
            self.starts.append(start)
        self._is_first = False

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        self._is_first = True


class TextCutter:
    """Parts are about `size` characters long, and do not depend on how the text arrives."""

    def __init__(self, conventions: Conventions, lines: bool, size: int) -> None:
        self._conventions = conventions
        self._lines = lines
        self._size = size

    def parts(self, pieces: Iterable[str]) -> Iterator[tuple[str, bool]]:
        """Each part, and whether a fault cut it short. That fault is raised after it."""
        text = ""
        try:
            for piece in pieces:
                text += piece
                while len(text) > self._size + WINDOW:
                    text = yield from self._part(text)
        except InputError:
            yield text, True
            raise
        while len(text) > self._size and self._last_break(text):
            text = yield from self._part(text)
        yield text, False

    def _part(self, text: str) -> Generator[tuple[str, bool], None, str]:
        place = self._last_break(text) or self._place_in_paragraph(text[: self._size + WINDOW])
        yield text[:place], False
        return text[place:]

    def _last_break(self, text: str) -> int:
        """The last place where a sentence ends whatever the words are, or 0."""
        pattern = _LAST_LINE_END if self._lines else _LAST_BLANK_LINE
        found = pattern.match(text, 0, self._size)
        return found.end() if found else 0

    def _place_in_paragraph(self, text: str) -> int:
        """The tokeniser remembers an open quotation and the start of a line: lose neither."""
        starts = _Starts()
        Tokeniser(self._conventions, starts, self._lines).feed(text[-WINDOW:])
        # The window opens in mid-sentence, so its first two starts are in doubt.
        places = [len(text) - WINDOW + start for start in starts.starts[2:]]
        if not places:
            space = _LAST_SPACE.match(text)
            return space.end() if space else len(text)
        quoted = _quoted(text, places)
        best = max(places, key=lambda p: (p not in quoted, _is_plain(text, p), text[p - 1] == "\n"))
        return best - 1


def _is_plain(text: str, start: int) -> bool:
    return text[start].isupper() and bool(_AFTER_STOP.search(text, max(start - 9, 0), start))


def _quoted(text: str, places: list[int]) -> set[int]:
    """Those of the ascending places that lie in a quotation."""
    inside, is_open, start = set(), False, 0
    for place in places:
        for quote in _QUOTES.finditer(text, start, place):
            is_open = _opens(text, quote.start(), is_open)
        if is_open:
            inside.add(place)
        start = place
    return inside


def _opens(text: str, place: int, is_open: bool) -> bool:
    if text[place] != '"':
        return text[place] in "«“"
    is_free, leans_right = not place or text[place - 1].isspace(), text[place + 1].isalnum()
    return not is_open if is_free and not leans_right else leans_right
