"""Passes sentences read from CoNLL-U to the analyser, with their tokens and comments."""

from collections.abc import Iterable

from stream_parser.analyser import Analyser
from stream_parser.formats.conllu_reader import ConlluReader, ConlluSentence

MAX_GAP = 16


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
    analyser.chart.is_given = True
    analyser.chart.comments = sentence.comments
    end, spaced = 0, False
    for token in sentence.tokens:
        # A search bounded to the neighbourhood stays linear where the text and the forms differ.
        start = sentence.text.find(token.form, end, end + len(token.form) + MAX_GAP)
        if start < 0:
            start = end + spaced
        words = [word.form for word in token.words] if len(token.words) > 1 else []
        analyser.tagger.impose(words)
        analyser.token(token.form, start, spaced)
        end, spaced = start + len(token.form), token.space_after
    analyser.end_sentence(spaced, False)
