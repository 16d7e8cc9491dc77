"""Lay the parser's trees over another tokeniser's tokens."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence

from attrs import frozen

from stream_parser.results.sentence import Sentence
from stream_parser.results.words import Token, Word
from stream_parser.text.spelling import clean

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

    def __init__(self, spans: Sequence[tuple[int, int]], is_one_sentence: bool) -> None:
        self._is_one_sentence = is_one_sentence
        self._starts = [start for start, _ in spans]
        self._ends = [end for _, end in spans]
        self.annotations: dict[int, Annotation] = {}
        self._root = 0

    def covering(self, start: int, end: int) -> range:
        return range(bisect_right(self._ends, start), bisect_left(self._starts, end))

    def add(self, sentence: Sentence) -> dict[int, range]:
        """Gives the tokens of each word. A token stands for its highest word, so no cycle forms."""
        extents = {word: span for token in sentence.tokens for word, span in _extents(token)}
        anchors = {word: self._anchor(*span) for word, span in extents.items()}
        joins_previous = self.covering(sentence.start, sentence.end)[0] in self.annotations or (
            self._is_one_sentence and bool(self.annotations)
        )
        amalgams = {word.id: token.words for token in sentence.tokens for word in token.words}
        for word in _downwards(sentence.words):
            anchor = anchors[word.id]
            mates = (w for w in amalgams[word.id] if w.id != word.id and anchors[w.id] == anchor)
            words = (word, *mates)
            if word.head:
                annotation = Annotation(anchors[word.head], word.relation, words)
            elif joins_previous:  # No sentence can start inside a token.
                annotation = Annotation(self._root, LOOSE, words)
            else:
                annotation, self._root = Annotation(anchor, ROOT, words), anchor
            self.annotations.setdefault(anchor, annotation)
        covered = {word: self.covering(*span) for word, span in extents.items()}
        for number, indexes in covered.items():
            for index in indexes:
                self.annotations.setdefault(index, Annotation(anchors[number], LOOSE))
        return covered

    def _anchor(self, start: int, end: int) -> int:
        """The token that holds the most of a word."""
        return max(
            self.covering(start, end),
            key=lambda index: min(self._ends[index], end) - max(self._starts[index], start),
        )


def _extents(token: Token) -> Iterator[tuple[int, tuple[int, int]]]:
    """The words of a contraction such as "do" + "n't" have their own; those of "au" share one."""
    forms = [word.form for word in token.words]
    is_cut = sum(map(len, forms)) == len(token.form) and clean("".join(forms)).lower() == (
        clean(token.form).lower()
    )
    start = token.start
    for word, form in zip(token.words, forms, strict=True):
        is_own = is_cut and len(forms) > 1 and bool(form.strip())
        yield word.id, (start, start + len(form)) if is_own else (token.start, token.end)
        start += len(form)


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
