"""Phrases and noun chunks, kept by their characters so that they outlast a merge of tokens."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span, SpanGroup, Token

# A token extension, since spaCy carries those through `as_doc`, `from_docs` and serialisation.
CHUNK_LENGTH = "stream_parser_chunk_length"
Chunks = Iterable[tuple[int, int, int]]

Token.set_extension(CHUNK_LENGTH, default=None, force=True)


class PhraseGroup(SpanGroup):
    """spaCy's own groups hold token numbers, which a merge makes wrong."""

    def __init__(self, doc: Doc, name: str, spans: list[Span]) -> None:
        super().__init__(doc, name=name, spans=spans)
        self._extents = [(span.start_char, span.end_char, span.label) for span in spans]
        self._tokens = len(doc)

    def __getitem__(self, index: int) -> Span:
        self._follow_merges()
        return super().__getitem__(index)

    def to_bytes(self) -> bytes:
        self._follow_merges()
        return super().to_bytes()

    def _follow_merges(self) -> None:
        doc = self.doc
        if len(doc) != self._tokens and len(self) == len(self._extents):
            self._tokens = len(doc)
            for index, (start, end, label) in enumerate(self._extents):
                self[index] = doc.char_span(start, end, label, alignment_mode="expand")  # type: ignore[index]


def mark_chunks(doc: Doc, chunks: list[Span]) -> None:
    for key in [key for key in doc.user_data if isinstance(key, tuple) and CHUNK_LENGTH in key]:
        del doc.user_data[key]
    if len(doc):
        doc[0]._.set(CHUNK_LENGTH, 0)  # Even a text with no chunk is marked.
    for chunk in chunks:
        chunk[0]._.set(CHUNK_LENGTH, chunk.end_char - chunk.start_char)
    doc.noun_chunks_iterator = NounChunks.over(doc.noun_chunks_iterator)  # type: ignore[attr-defined]


class NounChunks(NamedTuple):
    """An iterator for `Doc.noun_chunks`. A `Doc` with no marks gets the language's own, if any."""

    fallback: Callable[[Any], Chunks] | None

    @classmethod
    def over(cls, iterator: Any) -> Any:
        return iterator if isinstance(iterator, cls) else cls(iterator)

    def __call__(self, doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
        doc = doclike.doc
        lengths = [token._.get(CHUNK_LENGTH) for token in doclike]
        if self.fallback and set(lengths) == {None}:
            yield from self.fallback(doclike)
            return
        label, end = doc.vocab.strings.add("NP"), 0
        for token, length in zip(doclike, lengths, strict=True):
            if length and token.i >= end:
                end = token.i + 1
                while end < len(doc) and doc[end].idx < token.idx + length:
                    end += 1
                yield token.i, end, label
