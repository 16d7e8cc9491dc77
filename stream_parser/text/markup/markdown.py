"""The prose of a Markdown file, which the library is given a few whole blocks at a time."""

import re
from collections.abc import Iterable, Iterator

from stream_parser.text.lines import Line, Lines, fault_at
from stream_parser.text.markup.markdown_blocks import Blocks
from stream_parser.text.prose import Passage

# Characters read at once from a file, where a link may be defined after its use.
STRIDE = 1 << 16
# Characters of one block. A longer one is read in parts.
MAX_BLOCK_LENGTH = 200_000
_SIGNS = "*_~`[]<&\\|>"
_FRONT_MATTER_START = re.compile(r"(?:---|\+\+\+)[ \t]*+\r?\n(?:#.*+\n)*+[\w\"'-]++[ \t]*+[:=]")
_FRONT_MATTER_END = re.compile(r"^(?:---|\.\.\.|\+\+\+)[ \t\r]*+$", re.MULTILINE)
_LONE_RETURN = re.compile(r"\r(?!\n)")


class MarkdownText:
    def __init__(self, name: str, is_live: bool) -> None:
        self._name = name
        self._lines = Lines(name)
        self._stride = 0 if is_live else STRIDE
        self._held: list[str] = []
        self._start = self._length = 0  # of the text held
        self._left_over = 0  # of that text, what was already tried
        self._opening = ""  # the lines that opened a block that was too long

    def feed(self, text: str) -> Iterator[Passage]:
        return self._read(self._lines.feed(text))

    def close(self) -> Iterator[Passage]:
        yield from self._read(self._lines.close())
        yield from self._parse(is_last=True)

    def _read(self, lines: Iterable[Line]) -> Iterator[Passage]:
        for line in lines:
            for part in self._parts(line):
                self._held.append(part)
                self._length += len(part)
                # A long block is tried again only when it has doubled, to keep the time linear.
                is_due = self._length >= max(self._stride, 2 * self._left_over - STRIDE // 16)
                if (is_due and part.isspace()) or self._length > MAX_BLOCK_LENGTH:
                    yield from self._parse(is_last=False)

    def _parts(self, line: Line) -> Iterator[str]:
        """A long line is cut at spaces. With none, it is an image or code, with little markup."""
        text, start = _LONE_RETURN.sub("\n", line.text), 0
        while start < len(text):
            end = text.find(" ", start + MAX_BLOCK_LENGTH) + 1 or len(text)
            part, start = text[start:end], end
            if len(part) > MAX_BLOCK_LENGTH and sum(map(part.count, _SIGNS)) > MAX_BLOCK_LENGTH:
                cause = f"over the limit of {MAX_BLOCK_LENGTH:,} signs of markup with no space"
                raise fault_at(self._name, line.number, cause)
            yield part

    def _parse(self, is_last: bool) -> Iterator[Passage]:
        text = "".join(self._held)
        is_full = self._length > MAX_BLOCK_LENGTH
        if self._start == 0 and _FRONT_MATTER_START.match(text):
            if end := _FRONT_MATTER_END.search(text, 1):
                self._start, text = end.end(), text[end.end() :]
            elif not is_last and not is_full:
                self._hold(text, 0)
                return
        blocks = Blocks(self._opening, text, self._start)
        done = len(text) if is_last else blocks.settled_length()
        if is_full and len(text) - done > MAX_BLOCK_LENGTH // 2:
            done, self._opening = len(text), blocks.last_opening()
        elif done:
            self._opening = ""
        yield from blocks.passages(done)
        self._hold(text, done)

    def _hold(self, text: str, done: int) -> None:
        self._held = [text[done:]]
        self._start += done
        self._length = self._left_over = len(text) - done
