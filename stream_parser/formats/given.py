"""Passes sentences read from CoNLL-U to the analyser, with their tokens and comments."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import is_normalized, normalize

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.comments import comment_value
from stream_parser.formats.conllu_blocks import Block, BlockReader, stops_short
from stream_parser.formats.given_tokens import send_tokens, spelt, surface
from stream_parser.text.conllu_columns import MISC, NO_SPACE

SPACES = re.compile(r"\s*")
TEXT = re.compile(r"#\s*text\s*=")
TOKEN_RANGE = re.compile(r"(?:^|\|)TokenRange=([0-9]{1,15}):")


class Given(NamedTuple):
    """A sentence for the analyser. `parts` has the words of each multiword token.

    `rows` are for the writer, and so is `text` unless the comments have it.
    """

    text: str
    has_text: bool
    comments: tuple[str, ...]
    rows: list[list[str]]
    forms: list[str]
    starts: list[int]
    spaces: list[bool]
    parts: list[list[str]]

    def send(self, analyser: Analyser) -> None:
        analyser.chart.given = self
        analyser.chart.comments = self.comments
        send_tokens(analyser, self.forms, self.starts, self.spaces, self.parts)


class GivenReader:
    """Yields each sentence of the file `name` once its blank line has arrived."""

    def __init__(self, name: str) -> None:
        self._blocks = BlockReader(name)

    def feed(self, text: str) -> Iterator[Given]:
        return map(self._given, self._blocks.feed(text))

    def close(self) -> Iterator[Given]:
        return map(self._given, self._blocks.close())

    def _given(self, block: Block) -> Given:
        rows, forms, spaces, parts = surface(block.rows)
        if not is_normalized("NFC", " ".join(forms)):
            forms = [normalize("NFC", form) for form in forms]
        text, starts = spelt(forms, spaces)

        comments, given_text = block.comments, comment_value(block.comments, "text")
        if given_text is not None and given_text != text:
            given_text = normalize("NFC", given_text)
            if found := _starts(given_text, forms):
                text, starts = given_text, found
                self._follow_text(block, text, starts, rows, spaces)
            else:
                comments = self._with_text(block, text, given_text)
        return Given(
            text,
            given_text is not None,
            comments,
            block.rows,
            forms,
            _own_starts(rows) or starts,
            spaces,
            parts,
        )

    def _follow_text(
        self, block: Block, text: str, starts: list[int], rows: list[list[str]], spaces: list[bool]
    ) -> None:
        """Mend the `SpaceAfter` of the tokens that disagree with the text."""
        wrong = [i for i, start in enumerate(starts[1:]) if text[start - 1].isspace() != spaces[i]]
        for index in wrong:
            spaces[index] = not spaces[index]
            others = [one for one in rows[index][MISC].split("|") if one not in ("_", NO_SPACE)]
            rows[index][MISC] = "|".join(others if spaces[index] else [NO_SPACE, *others]) or "_"
        if wrong:
            line = block.lines[block.rows.index(rows[wrong[0]])]
            self._blocks.doubts.note(line, "SpaceAfter disagrees with '# text', which is followed")

    def _with_text(self, block: Block, text: str, given_text: str) -> tuple[str, ...]:
        """The comments with a `# text` that the tokens spell, as UD requires."""
        lines = [f"# text = {text}"]
        if given_text:
            lines.append(f"# given_text = {given_text}")
            fault = "end before" if stops_short(block, given_text) else "do not spell"
            kind = f"the words {fault} '# text', which is kept as '# given_text'"
            self._blocks.doubts.note(block.line, kind)
        place = next(index for index, line in enumerate(block.comments) if TEXT.match(line))
        return (*block.comments[:place], *lines, *block.comments[place + 1 :])


class GivenSentences:
    """Stands in for the tokeniser."""

    def __init__(self, name: str, analyser: Analyser) -> None:
        self._reader = GivenReader(name)
        self._analyser = analyser

    def feed(self, text: str) -> None:
        for sentence in self._reader.feed(text):
            sentence.send(self._analyser)

    def close(self) -> None:
        for sentence in self._reader.close():
            sentence.send(self._analyser)


def _starts(text: str, forms: list[str]) -> list[int] | None:
    """Where each token is in the text, or None if they do not spell it."""
    starts, place = [], 0
    for form in forms:
        if not text.startswith(form, place):
            return None
        starts.append(place)
        gap = SPACES.match(text, place + len(form))
        place = gap.end() if gap else place
    return starts if place == len(text) else None


def _own_starts(rows: list[list[str]]) -> list[int] | None:
    """The offsets that the tokens give, if they all do."""
    starts = []
    for row in rows:
        if not (found := TOKEN_RANGE.search(row[MISC])):
            return None
        starts.append(int(found[1]))
    return starts
