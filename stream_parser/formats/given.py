"""Passes sentences read from CoNLL-U to the analyser, with their tokens and comments."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from stream_parser.engine.analyser import Analyser
from stream_parser.formats.conllu_reader import ConlluReader, ConlluSentence
from stream_parser.text.spelling import printed

SPACES = re.compile(r"\s*")


class Given(NamedTuple):
    """What the analyser needs of a sentence. `parts` has the words of each multiword token."""

    text: str
    comments: tuple[str, ...]
    forms: list[str]
    starts: list[int]
    spaces: list[bool]
    parts: list[list[str]]

    def send(self, analyser: Analyser) -> None:
        analyser.chart.given_text = self.text
        analyser.chart.comments = self.comments
        for index, form in enumerate(self.forms):
            analyser.tagger.impose(self.parts[index])
            analyser.token(form, self.starts[index], index > 0 and self.spaces[index - 1])
        analyser.end_sentence(self.spaces[-1], False)


class GivenSentences:
    """Stands in for the tokeniser. Offsets point into each sentence's `# text`."""

    def __init__(self, name: str, analyser: Analyser) -> None:
        self._reader = ConlluReader(name)
        self._analyser = analyser

    def feed(self, text: str) -> None:
        self._pass_on(self._reader.feed(text))

    def close(self) -> None:
        self._pass_on(self._reader.close())

    def _pass_on(self, sentences: Iterable[ConlluSentence]) -> None:
        for sentence in sentences:
            analyse_given(sentence, self._analyser)


def analyse_given(sentence: ConlluSentence, analyser: Analyser) -> None:
    given(sentence).send(analyser)


def given(sentence: ConlluSentence) -> Given:
    forms = [printed(token.form) for token in sentence.tokens]
    spaces = [token.space_after for token in sentence.tokens]
    text = unicodedata.normalize("NFC", sentence.text)
    starts = _starts(text, forms, spaces)
    if starts is None:
        pieces = [form + " " * spaced for form, spaced in zip(forms, spaces, strict=True)]
        text, starts = "".join(pieces).rstrip(" "), list(accumulate(map(len, pieces), initial=0))
    parts = [[word.form for word in t.words] if len(t.words) > 1 else [] for t in sentence.tokens]
    return Given(text, sentence.comments, forms, starts, spaces, parts)


def _starts(text: str, forms: list[str], spaces: list[bool]) -> list[int] | None:
    """Where each token is in the text, or None if the two disagree."""
    starts, place = [], 0
    for form, spaced in zip(forms, spaces, strict=True):
        if not text.startswith(form, place):
            return None
        starts.append(place)
        place += len(form)
        gap = SPACES.match(text, place)
        if gap and place < len(text) and spaced != bool(gap[0]):
            return None
        place = gap.end() if gap else place
    return starts if place == len(text) else None
