"""The public record of a parsed sentence."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from attrs import field, frozen

from stream_parser.errors import UsageError
from stream_parser.results import building
from stream_parser.results.recovery import edges_of, tree_of_words
from stream_parser.results.snapshots import Snapshot
from stream_parser.results.structure.analysis import noun_chunks_of, structure_of
from stream_parser.results.structure.records import Structure
from stream_parser.results.trees import Tree
from stream_parser.results.words import (
    Link,
    Phrase,
    Span,
    Token,
    Word,
    abridged,
    with_defaults_in_old_pickles,
)


class _WithTree:
    """Slots that are no fields, so that attrs neither compares, pickles nor lists them."""

    __slots__ = ("_snapshot", "_tree")
    _snapshot: Snapshot
    _tree: Tree


@with_defaults_in_old_pickles
@frozen
class Sentence(_WithTree):
    """A parsed sentence. `links` is its tree, one link a word; `cut` says a bound ended it."""

    number: int
    text: str
    start: int
    end: int
    tokens: tuple[Token, ...]
    words: tuple[Word, ...]
    phrases: tuple[Phrase, ...]
    links: tuple[Link, ...]
    enhanced: tuple[Link, ...]
    antecedents: tuple[Link, ...]
    comments: tuple[str, ...]
    cut: bool
    document: str | int | None = field(default=None, kw_only=True)
    _lang: str = field(default="", kw_only=True, eq=False)

    @property
    def root(self) -> Word:
        for word in self.words:
            if not word.head:
                return word
        raise UsageError("this sentence has no root: no word has the head 0")

    def parent(self, word: Word) -> Word | None:
        """The word that this one depends on; None for the root."""
        head = self._tree.node(self._id(word)).head
        return self.words[head - 1] if head else None

    def children(self, word: Word, *relations: str) -> tuple[Word, ...]:
        """Its dependents, or those with one of the relations. `obl` also matches `obl:agent`."""
        id = self._id(word)
        found = [child for child in self.words if child.head == id]
        if relations:
            found = [one for one in found if {one.relation, _plain(one.relation)} & {*relations}]
        return tuple(found)

    def subtree(self, word: Word) -> tuple[Word, ...]:
        """The word and all that depends on it, directly or not, in the order of the text."""
        words = self.words
        return tuple([words[id - 1] for id in self._tree.subtree(self._id(word))])

    def span(self, words: Word | Iterable[Word]) -> Span:
        """The text of a word's subtree, or from the first to the last of several words."""
        tree = self._tree
        if isinstance(words, Word):
            ids = tree.subtree(self._id(words))
            return self._span(ids[0], ids[-1], words.id)
        if not (ids := sorted(map(self._id, words))):
            raise UsageError("a span needs at least one word")
        return self._span(ids[0], ids[-1], min(range(ids[0], ids[-1] + 1), key=tree.depth))

    @property
    def noun_chunks(self) -> tuple[Span, ...]:
        """Each noun or pronoun with its determiners and adjectives, and no preposition."""
        return tuple([self._span(*chunk) for chunk in noun_chunks_of(self._tree)])

    @property
    def structure(self) -> Structure:
        """Sequences, blocks, chains and pattern, worked out from the tree at each access."""
        return structure_of(self._tree, self.words)

    def search(self, request: str) -> list[dict[str, Word]]:
        """Each match of a request in the syntax of Grew-match, as its words by name."""
        from stream_parser.matching.find import find

        return [
            {name: building.word_or_root(self._tree, self.words, id) for name, id in match.items()}
            for match in find(request, self.to_conllu())
        ]

    def to_conllu(self) -> str:
        """The sentence's comments and rows, with the blank line that ends them."""
        from stream_parser.results.conllu import conllu_of

        return conllu_of(self._tree)

    def to_dicts(self) -> list[dict[str, Any]]:
        """A flat record for each word, all with the same keys: the rows of a data frame."""
        return building.dicts_of(self._tree)

    def __repr__(self) -> str:
        return f"<Sentence {self.number} {abridged(self.text)}>"

    def _repr_html_(self) -> str:
        from stream_parser.results.picture import picture_of

        return f'<div style="overflow-x:auto">{picture_of(self._tree)}</div>'

    def _id(self, word: Word) -> int:
        if not isinstance(word, Word):
            raise UsageError(f"give one of `sentence.words`, not a {type(word).__name__}")
        if word.id < 1 or self.words[word.id - 1 : word.id] != (word,):
            raise UsageError(f"{word!r} is not a word of {self!r}")
        return word.id

    def _span(self, first: int, last: int, head: int) -> Span:
        words = self.words[first - 1 : last]
        text = self._tree.text(first, last)
        before, after = _rest_of_token(self._tree, first)[0], _rest_of_token(self._tree, last)[1]
        start, end = words[0].start + before, words[-1].end - after
        return Span(text[before : len(text) - after], self.words[head - 1], words, start, end)

    if not TYPE_CHECKING:  # A type checker would take any name for an attribute.

        def __getattr__(self, name):
            """A parser gives only a snapshot, and any other sentence only its fields."""
            if name not in _ON_FIRST_READ:
                raise AttributeError(
                    f"'Sentence' object has no attribute {name!r}", name=name, obj=self
                )
            value = _ON_FIRST_READ[name](self)
            object.__setattr__(self, name, value)
            return value


def sentence_of(snapshot: Snapshot) -> Sentence:
    """Its fields are built when they are first read."""
    sentence: Sentence = building.moulded(_MOULD, (snapshot, snapshot.number))
    return sentence


def _rest_of_token(tree: Tree, id: int) -> tuple[int, int]:
    """The characters of a token before and after one of its words.

    "She's" can be cut between its words. "Au" cannot, nor can a token with markup inside.
    """
    if not tree.node(id).part:
        return 0, 0
    first, last = tree.token_start(id), tree.token_end(id)
    token, forms = tree.node(first), [node.form for node in tree.nodes[first : last + 1]]
    if "".join(forms) != token.token or len(token.token) != token.end - token.start:
        return 0, 0
    return sum(map(len, forms[: id - first])), sum(map(len, forms[id - first + 1 :]))


def _plain(relation: str) -> str:
    return relation.partition(":")[0]


def _recovered(sentence: Sentence) -> Tree:
    tree = tree_of_words(sentence.words, sentence._lang, sentence.tokens)
    tree.number, tree.cut, tree.document = sentence.number, sentence.cut, sentence.document
    tree.comments = tuple(sentence.comments)
    tree.enhanced, tree.antecedents = edges_of(sentence.enhanced), edges_of(sentence.antecedents)
    for node, link in zip(tree.nodes[1:], sentence.links, strict=False):
        node.rule, node.uncertain = link.rule, link.uncertain
    return tree


_MOULD = (Sentence, vars(_WithTree)["_snapshot"], vars(Sentence)["number"])
_ON_FIRST_READ: dict[str, Callable[[Sentence], Any]] = {
    "text": lambda one: one._tree.text(1, one._tree.size()),
    "start": lambda one: one._tree.node(1).start,
    "end": lambda one: one._tree.node(one._tree.size()).end,
    "tokens": lambda one: building.tokens_of(one._tree, one.words),
    "words": lambda one: building.words_of(one._snapshot),
    "phrases": lambda one: building.phrases_of(one._tree, one.words),
    "links": lambda one: building.links_of(one._tree, one.words),
    "enhanced": lambda one: building.further_links(one._tree, one.words, one._tree.enhanced),
    "antecedents": lambda one: building.further_links(one._tree, one.words, one._tree.antecedents),
    "comments": lambda one: one._snapshot.comments,
    "cut": lambda one: one._snapshot.cut,
    "document": lambda one: one._snapshot.document,
    "_lang": lambda one: one._snapshot.naming.lang,
    "_tree": lambda one: one._snapshot.tree() if hasattr(one, "_snapshot") else _recovered(one),
}
