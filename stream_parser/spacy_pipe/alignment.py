"""Lay the parser's trees over another tokeniser's tokens."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence

from attrs import frozen

from stream_parser.results.sentence import Sentence
from stream_parser.results.words import Word

ROOT = "ROOT"
LOOSE = "dep"


@frozen
class Annotation:
    """What a token gets. A token that stands for no word has no `words`."""

    head: int
    relation: str
    words: tuple[Word, ...] = ()


class Alignment:
    """`spans` has the start and the end of each token that is not white space."""

    def __init__(self, spans: Sequence[tuple[int, int]]) -> None:
        self._starts = [start for start, _ in spans]
        self._ends = [end for _, end in spans]
        self.annotations: dict[int, Annotation] = {}
        self._root = 0

    def covering(self, start: int, end: int) -> range:
        return range(bisect_right(self._ends, start), bisect_left(self._starts, end))

    def add(self, sentence: Sentence) -> None:
        """A token stands for its highest word, which rules out cycles."""
        anchors = {word.id: self._anchor(word) for word in sentence.words}
        joins_previous = self.covering(sentence.start, sentence.end)[0] in self.annotations
        amalgams = {word.id: token.words for token in sentence.tokens for word in token.words}
        for word in _downwards(sentence.words):
            anchor = anchors[word.id]
            words = (word, *(other for other in amalgams[word.id] if other is not word))
            if word.head:
                annotation = Annotation(anchors[word.head], word.relation, words)
            elif joins_previous:  # No sentence can start inside a token.
                annotation = Annotation(self._root, LOOSE, words)
            else:
                annotation, self._root = Annotation(anchor, ROOT, words), anchor
            self.annotations.setdefault(anchor, annotation)
        for word in sentence.words:
            for index in self.covering(word.start, word.end):
                self.annotations.setdefault(index, Annotation(anchors[word.id], LOOSE))

    def _anchor(self, word: Word) -> int:
        """The token that holds the most of a word."""
        return max(
            self.covering(word.start, word.end),
            key=lambda index: (
                min(self._ends[index], word.end) - max(self._starts[index], word.start)
            ),
        )


def _downwards(words: Iterable[Word]) -> Iterator[Word]:
    """Words by depth in the tree, and from left to right at each depth."""
    children: dict[int, list[Word]] = {}
    for word in words:
        children.setdefault(word.head, []).append(word)
    level = children[0]
    while level:
        yield from level
        below = (child for word in level for child in children.get(word.id, ()))
        level = sorted(below, key=lambda word: word.id)
