"""Trees to fit on, in a form that holds millions of words."""

import re
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from stream_parser.formats.conllu_records import ConlluSentence

CONFIDENCE = re.compile(r"(?:^|\|)Confidence=(0\.\d+)")
SHARED_WORDS = 1 << 19


class Word(NamedTuple):
    """A word apart from its links."""

    form: str
    lemma: str
    upos: str
    features: tuple[str, ...]


class Tree(NamedTuple):
    """The first three columns have a cell for each token, and the others for each word."""

    forms: tuple[str, ...]
    spaces: tuple[bool, ...]  # after the token
    sizes: tuple[int, ...]  # in words
    words: tuple[Word, ...]
    heads: tuple[int, ...]
    relations: tuple[str, ...]
    doubted: frozenset[int] = frozenset()  # the ids of the words whose link teaches nothing

    @property
    def first_words(self) -> list[int]:
        """The id of the first word of each token."""
        return list(accumulate(self.sizes[:-1], initial=1))


_shared_word = lru_cache(SHARED_WORDS)(Word)


def trees_of(sentences: Iterable[ConlluSentence], least_confidence: float = 0.0) -> Iterator[Tree]:
    """A link is doubted if a teacher gave it a lower `Confidence`, or if it has no head."""
    for sentence in sentences:
        words, tokens = sentence.words, sentence.tokens
        yield Tree(
            tuple(sys.intern(token.form) for token in tokens),
            tuple(token.space_after for token in tokens),
            tuple(len(token.words) for token in tokens),
            tuple(
                _shared_word(w.form, w.lemma, w.upos, tuple(map("=".join, w.feats.items())))
                for w in words
            ),
            tuple(word.head or 0 for word in words),
            tuple(sys.intern(word.deprel) for word in words),
            frozenset(
                word.id
                for word in words
                if word.head is None
                or ((given := CONFIDENCE.search(word.misc)) and float(given[1]) < least_confidence)
            ),
        )
