"""Walk a tree, and cross to the other tree of the same text."""

from bisect import bisect_right

from attrs import frozen

from stream_parser.evaluation.links import universal
from stream_parser.evaluation.spans import Document, Span
from stream_parser.formats.conllu_records import ConlluWord


@frozen
class Node:
    """Word number `id` of the sentence at `index` in a document."""

    document: Document
    index: int
    id: int

    @property
    def word(self) -> ConlluWord:
        return self.document.sentences[self.index].words[self.id - 1]

    @property
    def span(self) -> Span:
        return self.document.spans[self.index][self.id - 1]

    def head(self, *relations: str) -> "Node | None":
        """The head, if this word depends on it by one of these relations."""
        word = self.word
        if word.head and universal(word.deprel) in relations:
            return Node(self.document, self.index, word.head)
        return None

    def dependents(self, *relations: str) -> list["Node"]:
        return [
            Node(self.document, self.index, word.id)
            for word in self.document.sentences[self.index].words
            if word.head == self.id and universal(word.deprel) in relations
        ]


def node_at(document: Document, span: Span) -> Node:
    """The last word of the token in which the span ends."""
    index = document.sentence_at(span.end - 1)
    number = bisect_right(document.spans[index], span.end - 1, key=lambda other: other.start)
    return Node(document, index, number)
