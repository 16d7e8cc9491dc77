"""Place words in the text without its white space, where any two tokenisations line up."""

import unicodedata
from collections.abc import Iterable
from os.path import commonprefix
from typing import NamedTuple

from sortedcontainers import SortedList

from stream_parser.errors import InputError
from stream_parser.formats.conllu_records import ConlluSentence

CONTEXT = 30


class Span(NamedTuple):
    start: int
    end: int

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end


def bare(text: str) -> str:
    """Decomposed rather than composed, so that it does not matter where tokens are cut."""
    return unicodedata.normalize("NFD", "".join(text.split()))


class Document:
    """Sentences laid end to end. `spans[n][i]` is the span of word i + 1 of sentence n."""

    def __init__(self, sentences: Iterable[ConlluSentence]) -> None:
        self.sentences = list(sentences)
        self.spans: list[list[Span]] = []
        self.starts = SortedList()
        forms: list[str] = []
        end = 0
        for sentence in self.sentences:
            self.starts.add(end)
            self.spans.append([])
            for token in sentence.tokens:
                forms.append(bare(token.form))
                start, end = end, end + len(forms[-1])
                self.spans[-1] += [Span(start, end)] * len(token.words)
        self.text = "".join(forms)

    def sentence_at(self, offset: int) -> int:
        return int(self.starts.bisect_right(offset)) - 1


def check_same_text(gold: Document, system: Document) -> None:
    if gold.text == system.text:
        return
    offset = len(commonprefix([gold.text, system.text]))
    raise InputError(
        "the system's text differs from the gold text, so there is no score. First difference:\n"
        f"  gold:   {_around(gold, offset)}\n"
        f"  system: {_around(system, offset)}"
    )


def _around(document: Document, offset: int) -> str:
    if not document.sentences:
        return "no sentences"
    number = document.sentence_at(offset)
    sentence = document.sentences[number]
    if offset == len(document.text):
        return f"{sentence.place}: the text ends after {sentence.text[-CONTEXT:]!r}"
    word = next(i for i, span in enumerate(document.spans[number], 1) if offset < span.end)
    index = next(i for i, token in enumerate(sentence.tokens) if word <= token.words[-1].id)
    forms = [token.form for token in sentence.tokens]
    context = " ".join(forms[max(0, index - 5) : index + 6])
    return f"{sentence.place}: {forms[index]!r} in {context!r}"
