"""Spoils the spelling of a tree as people do, so that the fit meets hurried and styled text."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import TypeVar

from stream_parser.training.trees import Tree, Word

Cell = TypeVar("Cell")
Chance = Callable[[], float]
EMPHASIS = ("**", "*", "_")
EMPHASISED = ("NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM")
MINOR = ("DET", "ADP", "CCONJ")  # half of all titles leave these small
MAX_TOKENS = 25  # people write longer sentences with more care


def damaged(trees: Iterable[Tree], shares: dict[str, float], chance: Chance) -> Iterator[Tree]:
    """Copies of some of the short trees: `shares` says how many get each of the DAMAGES."""
    for tree in trees:
        if len(tree.forms) <= MAX_TOKENS:
            for name, share in shares.items():
                if chance() < share and (copy := DAMAGES[name](tree, chance)) != tree:
                    yield copy


def _no_accents(tree: Tree, _: Chance) -> Tree:
    return tree._replace(forms=tuple(map(_bare, tree.forms)))


def _capitals(tree: Tree, chance: Chance) -> Tree:
    tree = _no_accents(tree, chance) if chance() < 0.5 else tree
    return _headline(tree, [form.upper() for form in tree.forms], chance)


def _title_case(tree: Tree, chance: Chance) -> Tree:
    small = MINOR if chance() < 0.5 else ()
    forms = [
        form if tree.words[first - 1].upos in small else form[0].upper() + form[1:]
        for form, first in zip(tree.forms, tree.first_words, strict=True)
    ]
    return _headline(tree, forms, chance)


def _chat(tree: Tree, chance: Chance) -> Tree:
    for damage in (_no_accents, _no_hyphens):
        tree = damage(tree, chance) if chance() < 0.5 else tree
    if tree.forms[0] in "¿¡":
        tree = _without(tree, 0)
    return _headline(tree, [form.lower() for form in tree.forms], chance)


def _no_hyphens(tree: Tree, chance: Chance) -> Tree:
    """A clitic loses its hyphen, and a euphonic letter before it may become a token."""
    for token in reversed(range(1, len(tree.forms))):
        form, first = tree.forms[token], tree.first_words[token]
        if form[0] == "-" and form[1:2].isalpha():
            link, _, clitic = form[1:].rpartition("-")
            is_apart = link and chance() < 0.7
            tree = tree._replace(
                forms=_spliced(tree.forms, token, clitic if is_apart else form[1:]),
                spaces=_spliced(tree.spaces, token - 1, True),
            )
            if is_apart:
                word = Word(link, link, "PRON", ())
                tree = _with(tree, token, word, tree.heads[first - 1], "expl:comp", True)
    return tree


def _emphasis(tree: Tree, chance: Chance) -> Tree:
    """Marks round one word, or round the sentence."""
    mark = EMPHASIS[int(chance() * len(EMPHASIS))]
    first = last = int(chance() * len(tree.forms))
    head = tree.first_words[first]
    if tree.words[head - 1].upos not in EMPHASISED:
        if chance() < 0.6:
            return tree
        first, last, head = 0, len(tree.forms) - 1, tree.heads.index(0) + 1
    word, spaced = Word(mark, mark, "PUNCT", ()), tree.spaces[last]
    tree = tree._replace(spaces=_spliced(tree.spaces, last, False))
    tree = _with(tree, last + 1, word, head, "punct", spaced)
    return _with(tree, first, word, head, "punct", False)


DAMAGES: dict[str, Callable[[Tree, Chance], Tree]] = {
    "no_accents": _no_accents,
    "no_hyphens": _no_hyphens,
    "capitals": _capitals,
    "title_case": _title_case,
    "chat": _chat,
    "emphasis": _emphasis,
}


@lru_cache(1 << 16)
def _bare(form: str) -> str:
    letters = unicodedata.normalize("NFD", form)
    return "".join(letter for letter in letters if not unicodedata.combining(letter)) or form


def _headline(tree: Tree, forms: list[str], chance: Chance) -> Tree:
    """With these forms, and mostly with no full stop."""
    tree = tree._replace(forms=tuple(forms))
    return _without(tree, len(forms) - 1) if forms[-1] == "." and chance() < 0.7 else tree


def _with(tree: Tree, token: int, word: Word, head: int, relation: str, spaced: bool) -> Tree:
    """With a token of one word inserted. `head` is an id from before."""
    place = sum(tree.sizes[:token])
    heads = [old + (old > place) for old in (*tree.heads[:place], head, *tree.heads[place:])]
    return Tree(
        _spliced(tree.forms, token, word.form, 0),
        _spliced(tree.spaces, token, spaced, 0),
        _spliced(tree.sizes, token, 1, 0),
        _spliced(tree.words, place, word, 0),
        tuple(heads),
        _spliced(tree.relations, place, relation, 0),
        frozenset(old + (old > place) for old in tree.doubted),
    )


def _without(tree: Tree, token: int) -> Tree:
    """Without a token of one word, unless the tree needs it."""
    gone = tree.first_words[token]
    if gone in tree.heads or not tree.heads[gone - 1] or tree.sizes[token] > 1:
        return tree
    return Tree(
        _cut(tree.forms, token),
        _cut(tree.spaces, token),
        _cut(tree.sizes, token),
        _cut(tree.words, gone - 1),
        tuple(old - (old > gone) for old in _cut(tree.heads, gone - 1)),
        _cut(tree.relations, gone - 1),
        frozenset(old - (old > gone) for old in tree.doubted - {gone}),
    )


def _spliced(
    cells: tuple[Cell, ...], place: int, cell: Cell, replaced: int = 1
) -> tuple[Cell, ...]:
    return (*cells[:place], cell, *cells[place + replaced :])


def _cut(cells: tuple[Cell, ...], place: int) -> tuple[Cell, ...]:
    return cells[:place] + cells[place + 1 :]
