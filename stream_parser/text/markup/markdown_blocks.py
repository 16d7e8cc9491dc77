"""Turn the events that pulldown-cmark finds in a stretch of Markdown into passages."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from pyromark import Options, events_with_range

from stream_parser.text.markup.html import Elements, HtmlText
from stream_parser.text.markup.passages import BLOCK_END, LINE_BREAK, SPACE, flowing
from stream_parser.text.prose import Passage

OPTIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_HEADING_ATTRIBUTES
    | Options.ENABLE_GFM
)
INLINE = frozenset({"Emphasis", "Strong", "Strikethrough", "Link"})
NOT_PROSE = frozenset({"CodeBlock", "Image"})
SPACES = {"SoftBreak": SPACE, "Code": SPACE, "HardBreak": LINE_BREAK, "Rule": BLOCK_END}
# Blocks that the next lines may belong to, even after a blank one.
OPEN_ENDED = frozenset({"CodeBlock", "HtmlBlock", "List", "Item", "FootnoteDefinition"})
# The lines that a block needs before it, to go on in the next stretch.
OPENING_LINES = {"CodeBlock": 1, "HtmlBlock": 1, "Table": 2}
# `[text][label]` and `[label][]`, but not `a[i][j]` or the citations `[1][2]`.
_LINK = re.compile(
    r"(?=(?:(?<![\w\]])\[(?!\d+\])([^\[\]]{1,200}+)\]|[\])]\])\[([^\[\]\\\r\n]{0,200}+)\])"
)
_FOOTNOTE = re.compile(r"\[\^([\w-]{1,50}+)\]")
_TAG = re.compile(r"<(/?)([a-zA-Z][\w-]*)")
_SURROGATE = re.compile("[\ud800-\udfff]")
_ENDS_BLANK = re.compile(rb"\n[ \t\r]*+\n\Z")


class Event(NamedTuple):
    """`value` is the text, or the name of what starts or ends. The range is in bytes."""

    kind: str
    value: Any
    start: int
    end: int


class Blocks:
    """`text` is at the offset `start` of its file, and goes on from the lines of `opening`."""

    def __init__(self, opening: str, text: str, start: int) -> None:
        definitions = _definitions(text).encode()
        self._opening_start = len(definitions)
        self._first = len(definitions) + len(opening.encode())
        self._data = definitions + (opening + _SURROGATE.sub("\ufffd", text)).encode()
        self._start = start
        self._byte, self._offset = self._first, start
        found = events_with_range(self._data.decode(), options=OPTIONS)
        self._events = [_event(event, span["start"], span["end"]) for event, span in found]
        self._last = self._last_block()

    def settled_length(self) -> int:
        """The characters of the text that no later line can change."""
        last = self._last
        if last is None or (last.value not in OPEN_ENDED and _ENDS_BLANK.search(self._data)):
            return self._offset_of(len(self._data)) - self._start
        return self._offset_of(max(self._line_start(last), self._first)) - self._start

    def last_opening(self) -> str:
        if self._last is None:
            return ""
        count = OPENING_LINES.get(self._last.value, 0)
        lines = self._data[self._line_start(self._last) :].split(b"\n", count)[:count]
        return "".join(f"{line.decode()[:1000]}\n" for line in lines)

    def passages(self, length: int) -> Iterator[Passage]:
        """Those of the first `length` characters."""
        limit = self._first + len(self._data[self._first :].decode()[:length].encode())
        hidden, elements = 0, Elements()
        html: list[Event] = []
        for event in self._events:
            if event.start >= limit:
                break
            if event.kind in ("Start", "End"):
                hidden += (event.value in NOT_PROSE) * (1 if event.kind == "Start" else -1)
                if html:
                    yield from filter(self._is_new, self._html(html))
                    html = []
                if event.value == "Image":
                    yield SPACE
                elif event.value not in INLINE:
                    elements = Elements()
                    yield BLOCK_END
            elif event.kind == "Html":
                html.append(event)
            elif event.kind == "InlineHtml":
                tag = _TAG.match(event.value)
                if tag and (passage := elements.meet(tag[2].lower(), bool(tag[1]))):
                    yield passage
            elif hidden or elements.hider or event.start < self._first:
                continue
            elif event.kind == "Text":
                yield flowing(event.value, self._offset_of(event.start), self._offset_of(event.end))
            elif event.kind in SPACES:
                yield SPACES[event.kind]

    def _html(self, lines: list[Event]) -> Iterator[Passage]:
        """What lies between the lines, such as the marks of a quotation, is blanked."""
        end = lines[0].start
        reader = HtmlText("", self._offset_of(end))
        for line in lines:
            blank = " " * len(self._data[end : line.start].decode())
            yield from reader.feed(blank + self._data[line.start : line.end].decode())
            end = line.end
        yield from reader.finish()

    def _is_new(self, passage: Passage) -> bool:
        """Text in the opening lines was given with the last stretch."""
        return passage.start >= self._start or passage.text.isspace()

    def _last_block(self) -> Event | None:
        """The start of the last block that is in no other, or of the last item of such a list."""
        last, depth = None, 0
        for event in self._events:
            if depth == 0 or (depth == 1 and event[:2] == ("Start", "Item")):
                last = event
            depth += (event.kind == "Start") - (event.kind == "End")
        return last if last and last.start >= self._opening_start else None

    def _line_start(self, event: Event) -> int:
        return self._data.rfind(b"\n", 0, event.start) + 1

    def _offset_of(self, byte: int) -> int:
        """It goes from the last place asked for, so a pass over the events takes linear time."""
        low, high = sorted((self._byte, byte))
        distance = len(self._data[low:high].decode())
        self._offset += distance if byte > self._byte else -distance
        self._byte = byte
        return self._offset


def _event(found: Any, start: int, end: int) -> Event:
    [(kind, value)] = found.items() if isinstance(found, dict) else [(found, None)]
    return Event(kind, next(iter(value)) if isinstance(value, dict) else value, start, end)


def _definitions(text: str) -> str:
    """Stand-ins for those of links and footnotes, which may be far away in the file."""
    labels = {" ".join((label or name).split()) for name, label in _LINK.findall(text)}
    lines = [f"[{label}]: #\n" for label in labels if label and not set(label) & {"^", "\\"}]
    lines += [f"\n[^{label}]:\n" for label in set(_FOOTNOTE.findall(text))]
    # The rule ends the last footnote, which would take in indented lines.
    return _SURROGATE.sub("\ufffd", "".join(lines)) + "\n***\n" if lines else ""
