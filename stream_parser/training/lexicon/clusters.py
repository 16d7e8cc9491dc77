"""Sorts words into classes by the company that they keep in the trees.

A lemma's class comes from its links. A form's class, which features read before the word has a
tag, says which tags it takes and how often.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from stream_parser.training.trees import Tree

CLASSES = {"NOUN": 96, "VERB": 64, "ADJ": 24, "ADV": 16, "PROPN": 8}
MIN_LEMMA_COUNT = 6
MIN_LEMMAS_IN_A_CLASS = 4
CONTEXTS = 500
ROUNDS = 20
MARKERS = ("case", "mark")
FUNCTIONAL = ("det", "aux", "cop", "expl")

Contexts = Mapping[str, Counter[tuple[str, ...]]]


def lemma_classes(trees: Sequence[Tree]) -> Iterator[tuple[str, str, int]]:
    """Category, lemma and class."""
    seen: dict[str, dict[str, Counter[tuple[str, ...]]]]
    seen = {upos: defaultdict(Counter) for upos in CLASSES}
    counts = Counter((word.upos, word.lemma) for tree in trees for word in tree.words)
    for tree in trees:
        for place, context in _contexts(tree):
            word = tree.words[place]
            if word.upos in seen and counts[word.upos, word.lemma] >= MIN_LEMMA_COUNT:
                seen[word.upos][word.lemma][context] += 1
    first = 0
    for upos, size in CLASSES.items():
        lemmas = sorted(seen[upos], key=lambda lemma: (-counts[upos, lemma], lemma))
        if wanted := min(size, len(lemmas) // MIN_LEMMAS_IN_A_CLASS):
            found = _k_means(_vectors(lemmas, seen[upos]), wanted)
            yield from ((upos, lemma, first + n) for lemma, n in zip(lemmas, found, strict=True))
        first += size


def _contexts(tree: Tree) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Each link, with the preposition that marks it, describes both of its words."""
    words = tree.words
    links = list(enumerate(zip(tree.heads, tree.relations, strict=True)))
    markers = {head - 1: words[at].lemma for at, (head, label) in links if label in MARKERS}
    for at, (head, label) in links:
        if not head or label in MARKERS or label == "punct":
            continue
        own, governor = words[at], words[head - 1]
        link = (label, markers.get(at, ""), "<" if head <= at else ">")
        yield head - 1, ("has", *link, own.lemma if label.startswith(FUNCTIONAL) else own.upos)
        yield at, ("under", *link, governor.upos)


def _vectors(lemmas: list[str], contexts: Contexts) -> "np.ndarray":
    """The root of each context's share, so that like lemmas have a high dot product."""
    totals: Counter[tuple[str, ...]] = Counter()
    for lemma in lemmas:
        totals.update(contexts[lemma].keys())
    columns = {context: column for column, (context, _) in enumerate(totals.most_common(CONTEXTS))}
    table = np.zeros((len(lemmas), len(columns)))
    for row, lemma in enumerate(lemmas):
        for context, count in contexts[lemma].items():
            if context in columns:
                table[row, columns[context]] = count
    return _unit(np.sqrt(table / np.sqrt(table.sum(0))))


def _k_means(vectors: "np.ndarray", count: int) -> list[int]:
    """The first vectors are the most frequent lemmas, and some of them are the seeds."""
    centres = vectors[: MIN_LEMMAS_IN_A_CLASS * count : MIN_LEMMAS_IN_A_CLASS]
    for _ in range(ROUNDS):
        nearest = (vectors @ centres.T).argmax(1)
        centres = _unit(np.eye(count)[nearest].T @ vectors)
    return [int(number) for number in nearest]


def _unit(vectors: "np.ndarray") -> "np.ndarray":
    scaled: np.ndarray = vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-9)
    return scaled
