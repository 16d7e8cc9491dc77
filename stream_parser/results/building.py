# compiled
"""Builds the public records of a sentence's parts from its snapshot and its tree."""

from typing import Any

from attrs import fields

from stream_parser.engine import shelved as S
from stream_parser.native import Int32s, blank, cells_in, mask_at, set_slot, text_at
from stream_parser.results.naming import Naming
from stream_parser.results.snapshots import Snapshot
from stream_parser.results.trees import Edge, Node, Tree
from stream_parser.results.words import Link, Phrase, Token, Word


def mould_of(record_class: Any) -> tuple[Any, ...]:
    """The class, then the slot of each field."""
    return (record_class, *[getattr(record_class, field.name) for field in fields(record_class)])


def moulded(mould: tuple[Any, ...], values: tuple[Any, ...]) -> Any:
    """What the constructor would give, several times sooner than a frozen class can."""
    record = blank(mould[0])
    for index in range(len(values)):
        set_slot(mould[index + 1], record, values[index])
    return record


WORD = mould_of(Word)
TOKEN = mould_of(Token)
PHRASE = mould_of(Phrase)
LINK = mould_of(Link)


def words_of(snapshot: Snapshot) -> tuple[Word, ...]:
    """With no tree between: programs read far more words than any other record."""
    mould: tuple[Any, ...] = WORD
    return tuple([_word(mould, snapshot, id) for id in range(1, snapshot.size + 1)])


def _word(mould: tuple[Any, ...], snapshot: Snapshot, id: int) -> Any:
    cells: Int32s = cells_in(snapshot.packed)
    naming: Naming = snapshot.naming
    record = snapshot.record(id)
    form: str = text_at(cells, cells[record + S.FORM])
    word = blank(mould[0])
    set_slot(mould[1], word, id)
    set_slot(mould[2], word, form)
    set_slot(mould[3], word, mask_at(cells, record + S.START))
    set_slot(mould[4], word, mask_at(cells, record + S.END))
    set_slot(mould[5], word, snapshot.lemma(record, form))
    set_slot(mould[6], word, naming.categories[cells[record + S.TAG]])
    set_slot(mould[7], word, naming.features(mask_at(cells, record + S.FEATURES)))
    set_slot(mould[8], word, cells[record + S.HEAD])
    set_slot(mould[9], word, naming.relations[cells[record + S.RELATION]])
    set_slot(mould[10], word, naming.fine_tags[cells[record + S.XPOS]])
    return word


def tokens_of(tree: Tree, words: tuple[Word, ...]) -> tuple[Token, ...]:
    tokens: list[Token] = []
    node: Node
    for node in tree.nodes:
        if node.id and node.part <= 1:
            last = tree.token_end(node.id)
            spaced: bool = tree.node(last).space_after
            own = words[node.id - 1 : last]
            tokens.append(moulded(TOKEN, (node.token, node.start, node.end, spaced, own)))
    return tuple(tokens)


def phrases_of(tree: Tree, words: tuple[Word, ...]) -> tuple[Phrase, ...]:
    phrases: list[Phrase] = []
    node: Node
    for node in tree.nodes:
        if node.first:
            own = words[node.first - 1 : node.last]
            start, end = tree.node(node.first).start, tree.node(node.last).end
            phrases.append(moulded(PHRASE, (node.kind, words[node.id - 1], own, start, end)))
    return tuple(phrases)


def links_of(tree: Tree, words: tuple[Word, ...]) -> tuple[Link, ...]:
    links: list[Link] = []
    for index in range(len(words)):
        node: Node = tree.node(index + 1)
        head = word_or_root(tree, words, node.head)
        rival = words[node.runner_up - 1] if node.runner_up else None
        values = (head, words[index], node.relation, node.rule, node.uncertain, rival)
        links.append(moulded(LINK, values))
    return tuple(links)


def further_links(tree: Tree, words: tuple[Word, ...], edges: list[Edge]) -> tuple[Link, ...]:
    links: list[Link] = []
    edge: Edge
    for edge in edges:
        head, dependent = word_or_root(tree, words, edge.head), words[edge.dependent - 1]
        links.append(moulded(LINK, (head, dependent, edge.relation, edge.rule, False, None)))
    return tuple(links)


def dicts_of(tree: Tree) -> list[dict[str, Any]]:
    return [_flat_record(tree, tree.node(id)) for id in range(1, tree.size() + 1)]


def _flat_record(tree: Tree, node: Node) -> dict[str, Any]:
    head: Node = tree.node(node.head)
    return {
        "document": tree.document,
        "sentence": tree.number,
        "id": node.id,
        "form": node.form,
        "start": node.start,
        "end": node.end,
        "lemma": node.lemma,
        "upos": node.upos,
        "xpos": node.xpos,
        "features": node.feats,
        "head": node.head,
        "relation": node.relation,
        "head_form": head.form,
        "head_lemma": head.lemma,
        "head_upos": head.upos,
        "rule": node.rule,
        "uncertain": node.uncertain,
    }


def word_or_root(tree: Tree, words: tuple[Word, ...], id: int) -> Any:
    if id:
        return words[id - 1]
    start: int = tree.node(0).start
    return moulded(WORD, (0, "", start, start, "", "", {}, 0, "", ""))
