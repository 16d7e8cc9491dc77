"""Write a parse into a spaCy `Doc`, whose text and tokens stay as they are."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy
from spacy.tokens import Doc, Span, Token

from stream_parser.api.parser import Parser
from stream_parser.results.words import Word
from stream_parser.spacy_pipe.alignment import LOOSE, ROOT, Alignment, Annotation
from stream_parser.spacy_pipe.spans import PhraseGroup, mark_chunks

COLUMNS = ["HEAD", "DEP", "POS", "TAG", "LEMMA", "MORPH"]
BYTE_ORDER_MARK = "\ufeff"
LINE_BREAK = re.compile("[\n-\r\x1c-\x1e\x85\u2028\u2029]")


def annotate(doc: Doc, parser: Parser, input: str, spans_key: str, keep_sentences: bool) -> None:
    parse = _Parse(doc, parser)
    if keep_sentences and any(token.is_sent_start is not None for token in doc[1:]):
        for start, end in pairwise([*_sentence_starts(doc, parser, input), len(doc)]):
            parse.add(doc[start:end], None)
    elif len(doc):
        parse.add(doc[:], input)
    if parse.rows:
        # All at once: setting one head at a time would take quadratic time.
        doc.from_array(COLUMNS, numpy.array(parse.rows, dtype=numpy.uint64))  # type: ignore[arg-type]
    doc.spans[spans_key] = PhraseGroup(doc, spans_key, parse.phrases)
    mark_chunks(doc, parse.chunks)


def _sentence_starts(doc: Doc, parser: Parser, input: str) -> list[int]:
    """Those that are set, and the parser's own among the tokens of which nothing is said."""
    own = set()
    if any(token.is_sent_start is None for token in doc):
        shift = int(doc.text.startswith(BYTE_ORDER_MARK))
        own = {sentence.start + shift for sentence in parser.parse(doc.text, input=input)}
        own.discard(min(own, default=0))
    return [
        token.i
        for token in doc
        if not token.i or token.is_sent_start or (token.is_sent_start is None and token.idx in own)
    ]


class _Parse:
    """Takes the stretches of a `Doc` in order."""

    def __init__(self, doc: Doc, parser: Parser) -> None:
        self._doc = doc
        self._parser = parser
        self.rows: list[list[int]] = []
        self.phrases: list[Span] = []
        self.chunks: list[Span] = []

    def add(self, stretch: Span, input: str | None) -> None:
        """With no `input`, the stretch is one sentence."""
        text = stretch.text_with_ws if input else LINE_BREAK.sub(" ", stretch.text_with_ws)
        # The parser's offsets do not count a byte-order mark.
        shift = stretch.start_char + text.startswith(BYTE_ORDER_MARK)
        tokens = [t for t in stretch if t.text.strip() and t.idx + len(t) > shift]
        alignment = Alignment([(t.idx - shift, t.idx + len(t) - shift) for t in tokens], not input)
        for sentence in self._parser.parse(text, input=input or "lines"):
            covered = alignment.add(sentence)
            for phrase in sentence.phrases:
                self.phrases.append(self._span(phrase.words, covered, tokens, phrase.kind))
            for chunk in sentence.noun_chunks:
                self.chunks.append(self._span(chunk.words, covered, tokens, ""))
        annotations = {
            tokens[index].i: Annotation(tokens[found.head].i, found.relation, found.words)
            for index, found in alignment.annotations.items()
        }
        neighbour = min(annotations, default=stretch.start)
        annotations.setdefault(neighbour, Annotation(neighbour, ROOT))
        for token in stretch:
            if token.i in annotations:
                neighbour = token.i
            self.rows.append(_row(token, annotations.get(token.i) or Annotation(neighbour, LOOSE)))

    def _span(
        self, words: Sequence[Word], covered: dict[int, range], tokens: list[Token], label: str
    ) -> Span:
        first, last = covered[words[0].id][0], covered[words[-1].id][-1]
        return Span(self._doc, tokens[first].i, tokens[last].i + 1, label=label)


def _row(token: Token, annotation: Annotation) -> list[int]:
    words = annotation.words
    if words:
        upos, tag, lemma = words[0].upos, words[0].xpos or words[0].upos, words[0].lemma
    else:
        upos = tag = "SPACE" if token.is_space else "PUNCT" if token.is_punct else "X"
        lemma = token.text
    features = {name: value for word in reversed(words) for name, value in word.features.items()}
    return [
        (annotation.head - token.i) % (1 << 64),  # spaCy stores the distance unsigned.
        *map(token.vocab.strings.add, (annotation.relation, upos, tag, lemma)),
        token.vocab.morphology.add(features),
    ]
