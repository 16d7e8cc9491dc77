"""Write a parse into a spaCy `Doc`, whose text and tokens stay as they are."""

import numpy
from spacy.tokens import Doc, Span, Token

from stream_parser.api.parser import Parser
from stream_parser.results.words import Phrase
from stream_parser.spacy_pipe.alignment import LOOSE, ROOT, Alignment, Annotation

COLUMNS = ["HEAD", "DEP", "POS", "TAG", "LEMMA", "MORPH"]
BYTE_ORDER_MARK = "\ufeff"


def annotate(doc: Doc, parser: Parser, input: str, spans_key: str) -> None:
    text = doc.text
    shift = int(text.startswith(BYTE_ORDER_MARK))  # The parser's offsets do not count it.
    tokens = [token for token in doc if token.text.strip() and token.idx + len(token) > shift]
    alignment = Alignment([(t.idx - shift, t.idx + len(t) - shift) for t in tokens])
    spans = []
    for sentence in parser.parse(text, input=input):
        alignment.add(sentence)
        spans += [_span(doc, tokens, alignment, phrase) for phrase in sentence.phrases]
    annotations = {
        tokens[index].i: Annotation(tokens[found.head].i, found.relation, found.words)
        for index, found in alignment.annotations.items()
    }
    if len(doc):
        _fill(doc, annotations)
    doc.spans[spans_key] = spans


def _span(doc: Doc, tokens: list[Token], alignment: Alignment, phrase: Phrase) -> Span:
    covered = alignment.covering(phrase.start, phrase.end)
    return Span(doc, tokens[covered[0]].i, tokens[covered[-1]].i + 1, label=phrase.kind)


def _fill(doc: Doc, annotations: dict[int, Annotation]) -> None:
    """All at once: setting one head at a time would take quadratic time."""
    neighbour = min(annotations, default=0)
    annotations.setdefault(neighbour, Annotation(neighbour, ROOT))
    rows = []
    for token in doc:
        if token.i in annotations:
            neighbour = token.i
        rows.append(_row(token, annotations.get(token.i) or Annotation(neighbour, LOOSE)))
    doc.from_array(COLUMNS, numpy.array(rows, dtype=numpy.uint64))  # type: ignore[arg-type]


def _row(token: Token, annotation: Annotation) -> list[int]:
    words = annotation.words
    if words:
        tag, lemma = words[0].upos, words[0].lemma
    else:
        tag, lemma = "SPACE" if token.is_space else "PUNCT" if token.is_punct else "X", token.text
    features = {name: value for word in reversed(words) for name, value in word.features.items()}
    return [
        (annotation.head - token.i) % (1 << 64),  # spaCy stores the distance unsigned.
        *map(token.vocab.strings.add, (annotation.relation, tag, tag, lemma)),
        token.vocab.morphology.add(features),
    ]
