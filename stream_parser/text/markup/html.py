"""The prose of an HTML page."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from stream_parser.text.bounds import MAX_RECORD_LENGTH
from stream_parser.text.lines import fault_at, too_long
from stream_parser.text.markup.passages import (
    BLOCK_END,
    LINE_BREAK,
    LONGEST_REFERENCE,
    SPACE,
    unescaped,
)
from stream_parser.text.prose import Passage

BLOCKS = frozenset(
    """address article aside blockquote body button caption center dd details dialog dir div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li
    main menu nav ol optgroup option p pre section select summary table tbody td textarea tfoot th
    thead title tr ul""".split()  # noqa: SIM905
)
# Their content is not prose. The first kind ends with its block at the latest.
INLINE_CODE = frozenset({"code", "samp", "rt", "rp"})
HIDDEN = INLINE_CODE | {
    *("script", "style", "pre", "template", "noscript", "iframe", "svg", "math", "textarea")
}
SPACED = frozenset({"img", "input", "code", "samp", "svg", "math"})
# The parser gets a line at a time, or this much of one, so the way the text arrives cannot matter.
STRIDE = 4096
# With these stand-ins the parser leaves references alone, and its column is the offset.
AMPERSAND, NEWLINE = "\ufdd0", "\f"
_OPEN_REFERENCE = re.compile(r"&#?\w*\Z")


class Elements:
    """Follows the tags, to know whether text is prose and what a tag does to a sentence."""

    def __init__(self) -> None:
        self.hider = ""  # the open element whose content is left out
        self._depth = 0

    def meet(self, tag: str, is_end: bool) -> Passage | None:
        if self.hider in INLINE_CODE and (tag in BLOCKS or tag == "ruby"):
            self.hider = ""
        if not self.hider:
            if tag in HIDDEN and not is_end:
                self.hider, self._depth = tag, 1
            if tag in BLOCKS:
                return BLOCK_END
            return LINE_BREAK if tag == "br" else SPACE if tag in SPACED else None
        if tag == self.hider:
            self._depth += -1 if is_end else 1
            if not self._depth:
                self.hider = ""
        return None


class HtmlText:
    """`start` is the offset of the HTML in its file."""

    def __init__(self, name: str, start: int = 0) -> None:
        self._name = name
        self._parser = _Parser(start)
        self._waiting: list[str] = []
        self._waiting_length = self._length = 0
        self._line = 1  # at the end of what the parser has had

    def feed(self, text: str) -> Iterator[Passage]:
        start = 0
        while start < len(text):
            limit = start + STRIDE - self._length % STRIDE
            end = text.find("\n", start, limit) + 1 or limit
            piece = text[start:end]
            self._waiting.append(piece)
            self._waiting_length += len(piece)
            self._length += len(piece)
            # It reads an unfinished script or tag again each time, so a long one must have grown.
            if end <= len(text) and self._waiting_length > (len(self._parser.rawdata) - STRIDE) / 2:
                yield from self._parse()
            start = end

    def close(self) -> Iterator[Passage]:
        yield from self.finish()
        hider = self._parser.elements.hider
        if hider and hider not in INLINE_CODE:
            raise fault_at(self._name, self._line, f"the file ends inside <{hider}>")
        if self._parser.rawdata.strip():
            raise fault_at(self._name, self._held_line(), "this tag or comment is never closed")

    def finish(self) -> Iterator[Passage]:
        """The rest of the text, whether or not the markup is complete."""
        self._waiting.append(" ")  # It settles a last `<` or `&`.
        yield from self._parse()
        yield BLOCK_END

    def _parse(self) -> Iterator[Passage]:
        text = "".join(self._waiting)
        self._waiting, self._waiting_length = [], 0
        self._line += text.count("\n")
        self._parser.feed(text.replace("&", AMPERSAND).replace("\n", NEWLINE))
        yield from self._parser.drain()
        if len(self._parser.rawdata) > MAX_RECORD_LENGTH:
            raise too_long(self._name, self._held_line(), "this tag, comment or script")

    def _held_line(self) -> int:
        return max(self._line - self._parser.rawdata.count(NEWLINE), 1)


class _Parser(HTMLParser):
    def __init__(self, start: int) -> None:
        super().__init__(convert_charrefs=False)
        self.elements = Elements()
        self._start = start
        self._passages: list[Passage] = []
        self._text = ""
        self._text_end = 0

    def drain(self) -> list[Passage]:
        held = _OPEN_REFERENCE.search(self._text, max(len(self._text) - LONGEST_REFERENCE, 0))
        self._pass_on(held.start() if held else len(self._text))
        passages, self._passages = self._passages, []
        return passages

    def handle_data(self, data: str) -> None:
        if not self.elements.hider:
            start = self._start + self.getpos()[1]
            if start != self._text_end:
                self._pass_on(len(self._text))
            self._text += data.replace(AMPERSAND, "&")
            self._text_end = start + len(data)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._meet(tag, False)

    def handle_endtag(self, tag: str) -> None:
        self._meet(tag, True)

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        if tag not in HIDDEN:
            self._meet(tag, False)

    def parse_marked_section(self, i: int, report: object = True) -> int:
        """As browsers do; some versions of the parser fail on an unknown `<![`."""
        return self.parse_bogus_comment(i)

    def _meet(self, tag: str, is_end: bool) -> None:
        self._pass_on(len(self._text))
        if passage := self.elements.meet(tag, is_end):
            self._passages.append(passage)

    def _pass_on(self, length: int) -> None:
        if length:
            self._passages += unescaped(self._text[:length], self._text_end - len(self._text))
            self._text = self._text[length:]
