"""Passes sentences read from CoNLL-U to the analyser, with their tokens and comments."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import accumulate

from stream_parser.analyser import Analyser
from stream_parser.formats.conllu_reader import ConlluReader, ConlluSentence
from stream_parser.text.spelling import printed

SPACES = re.compile(r"\s*")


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
    forms = [printed(token.form) for token in sentence.tokens]
    spaces = [token.space_after for token in sentence.tokens]
    text = unicodedata.normalize("NFC", sentence.text)
    starts = _starts(text, forms, spaces)
    if starts is None:
        pieces = [form + " " * spaced for form, spaced in zip(forms, spaces, strict=True)]
        text, starts = "".join(pieces).rstrip(" "), list(accumulate(map(len, pieces), initial=0))
    analyser.chart.given_text = text
    analyser.chart.comments = sentence.comments
    for index, token in enumerate(sentence.tokens):
        analyser.tagger.impose([word.form for word in token.words] if len(token.words) > 1 else [])
        analyser.token(forms[index], starts[index], index > 0 and spaces[index - 1])
    analyser.end_sentence(spaces[-1], False)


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
