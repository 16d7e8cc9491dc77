"""The passages that all kinds of markup share."""

import re
from collections.abc import Iterator
from html import unescape

from stream_parser.text.prose import Passage

# No token starts or ends in white space, so these need no place in the file.
SPACE = Passage(" ", 0, 0)
LINE_BREAK = Passage("\n", 0, 0)
BLOCK_END = Passage("\n\n", 0, 0)
LONGEST_REFERENCE = 34
_REFERENCE = re.compile(r"&(?:#[0-9]{1,8};?|#[xX][0-9a-fA-F]{1,8};?|[a-zA-Z][a-zA-Z0-9]{1,31};?)")
_BREAKS = re.compile("[\r\n\f\x85\u2028\u2029]")


def flowing(text: str, start: int, end: int) -> Passage:
    """A passage whose line breaks are mere spaces."""
    return Passage(_BREAKS.sub(" ", text), start, end)


def unescaped(text: str, start: int) -> Iterator[Passage]:
    """The passages of text that may hold character references, such as `&eacute;`."""
    done = 0
    for found in _REFERENCE.finditer(text):
        reference = found[0]
        if (meaning := unescape(reference)) == reference:
            continue
        # A few names need no semicolon, and then letters may follow.
        while len(meaning) > 1 and meaning[-1] == reference[-1]:
            if unescape(reference[:-1]) != meaning[:-1]:
                break
            reference, meaning = reference[:-1], meaning[:-1]
        yield flowing(text[done : found.start()], start + done, start + found.start())
        done = found.start() + len(reference)
        yield flowing(meaning, start + found.start(), start + done)
    yield flowing(text[done:], start + done, start + len(text))
