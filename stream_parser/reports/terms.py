"""Index terms: a noun with its adjectives, alone and with its complements."""

from itertools import groupby
from operator import itemgetter

from stream_parser.formats.table_printer import Table
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.phrasing import spelling
from stream_parser.reports.spooling import Finding, Tally, in_order
from stream_parser.results.trees import Node, Tree

NOUNS = ("NOUN", "PROPN")
MODIFIERS = ("amod", "flat", "compound")
INNER_NOUNS = ("flat", "fixed", "compound", "nmod:desc")
MAX_COMPLEMENTS = 2  # each depends on the one before


class TermsFinder(Finder):
    """Each term is an unbroken run of words, so it can be found in the text."""

    def on_tree(self, tree: Tree) -> None:
        nodes = tree.nodes
        for head in nodes:
            if head.upos in NOUNS and not head.relation.startswith(INNER_NOUNS):
                first = _edge(nodes, head.id, -1)
                noun = head.id
                for _ in range(MAX_COMPLEMENTS + 1):
                    last = _edge(nodes, noun, 1)
                    lemmas = [
                        one.lemma
                        for one in nodes[first : last + 1]
                        if one.upos not in ("DET", "PUNCT")
                    ]
                    text = _spelling(tree, head, first, last)
                    self.found.append((head.lemma, " ".join(lemmas), text))
                    if not (noun := _complement(nodes, noun, last)):
                        break


def _edge(nodes: list[Node], noun: int, step: int) -> int:
    """The furthest on one side of the adjectives, names and compounds that touch a noun."""
    edge = noun
    while 0 < edge + step < len(nodes):
        word = nodes[edge + step]
        if word.form == "-" and _ties_two_words(nodes, word):
            edge += 2 * step
            continue
        while word.head != noun and nodes[word.head].relation == "compound":
            if not word.relation.startswith(MODIFIERS):
                break
            word = nodes[word.head]
        if word.head != noun or not word.relation.startswith(MODIFIERS):
            break
        edge += step
    return edge


def _ties_two_words(nodes: list[Node], hyphen: Node) -> bool:
    if not 1 < hyphen.id < len(nodes) - 1:
        return False
    before, after = nodes[hyphen.id - 1], nodes[hyphen.id + 1]
    return not (before.space_after or hyphen.space_after or "PUNCT" in (before.upos, after.upos))


def _complement(nodes: list[Node], noun: int, last: int) -> int:
    """The noun that complements it next, with only a preposition and an article in between."""
    body = last + 1
    while body < len(nodes) and _is_joint(nodes[body]):
        body += 1
    for word in nodes[last + 1 :]:
        is_complement = (
            word.head == noun and word.upos in NOUNS and word.relation.startswith("nmod")
        )
        if is_complement and last < _edge(nodes, word.id, -1) <= body:
            return word.id
    return 0


def _is_joint(word: Node) -> bool:
    return word.upos == "ADP" or "PronType=Art" in word.feats


def _spelling(tree: Tree, head: Node, first: int, last: int) -> str:
    """With no capital that only opens a sentence."""
    text, word = spelling(tree, first, last), tree.nodes[first]
    is_plain = word.lemma.islower() and word.form.istitle()
    if is_plain and (word is head or head.form.islower()):
        return text[0].lower() + text[1:]
    return text


def terms_table(batches: Batches) -> Table:
    """Variants with the same lemmas are one term, shown in its most frequent spelling."""
    terms = groupby(Tally(batches), itemgetter(0, 1))
    ordered = in_order(_term(head, lemmas, list(own)) for (head, lemmas), own in terms)
    rows = ((text, -count, head, lemmas) for count, head, lemmas, text in ordered)
    return Table("terms", ("term", "count", "head", "lemmas"), rows)


def _term(head: str, lemmas: str, spellings: list[Finding]) -> Finding:
    """Its count comes first, and negative, to be sorted on."""
    _, _, text = min([(-count, rank, text) for _, _, text, count, rank in spellings])
    return -sum([spelling[3] for spelling in spellings]), head, lemmas, text
