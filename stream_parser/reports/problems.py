"""What deserves a second look, by type and with its place."""

from collections.abc import Iterator
from itertools import chain
from typing import TypeAlias

from stream_parser.engine.chart import Chart
from stream_parser.formats.table_printer import Table
from stream_parser.packs.pack import Pack
from stream_parser.reports.deductions import agreements
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.spooling import Spool
from stream_parser.results.structure.layout import Layout
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.trees import Node, Tree

TYPES = ("uncertain", "unattached", "no-subject", "agreement", "no-centre")
COLUMNS = ("type", "file", "sentence", "start", "end", "word", "detail", "context", "document")
CONTEXT_TOKENS = 4
SUBJECTS = ("nsubj", "csubj", "expl:subj")
AUXILIARIES = ("aux", "cop")
Problem: TypeAlias = tuple[str, Node, str]  # type, word, detail


class ProblemsFinder(Finder):
    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._layout = Layout(rules_of(pack.lang))
        self._leftover = pack.names.rules[pack.tables.leftover_rule]
        pairs = list(enumerate(pack.names.features))
        self._masks = {
            name: sum(1 << bit for bit, pair in pairs if pair.startswith(f"{name}="))
            for name in ("Gender", "Number", "Person")
        }
        self._agreements: list[int] = []

    def sentence(self, chart: Chart) -> None:
        tree = self.tree(chart)
        self._agreements = agreements(chart)
        for type, word, detail in self._problems(tree):
            place = (self.source, tree.number, word.start, word.end)
            context = _context(tree, word.id)
            self.found.append((type, *place, word.form, detail, context, tree.document))

    def _problems(self, tree: Tree) -> Iterator[Problem]:
        nodes = tree.nodes
        coordinated = {word.head for word in nodes if word.relation == "conj"}
        for word in nodes[1:]:
            if word.rule == self._leftover:
                yield "unattached", word, "no rule links it"
            elif word.uncertain and word.upos != "PUNCT":
                link = f"{word.relation}({nodes[word.head].form}, {word.form})"
                yield "uncertain", word, f"{link}, narrowly over {_rival(nodes, word)}"
            if word.relation.startswith(("det", "amod")) and word.head not in coordinated:
                yield from self._disagreement(word, nodes[word.head], ("Gender", "Number"))
        for verb, subject in _finite_verbs(nodes):
            if subject is None:
                yield "no-subject", verb, "a finite verb with no subject"
            elif subject.relation.startswith("nsubj") and subject.id not in coordinated:
                yield from self._disagreement(verb, subject, ("Number", "Person"))
        self._layout.read(tree)
        remainder, centre = self._layout.unclothed()
        if centre is None:
            detail = f"the pattern {self._layout.pattern} stops at {remainder or 'nothing'}"
            yield "no-centre", nodes[1], detail

    def _disagreement(self, word: Node, other: Node, features: tuple[str, ...]) -> list[Problem]:
        """Only if no reading of the two spellings agrees, so a wrong guess is no alarm."""
        one, two, failed = self._agreements[word.id], self._agreements[other.id], []
        for name in features:
            mask = self._masks[name]
            if not one & two & mask and one & mask and two & mask:
                failed.append(name)
        if not failed:
            return []
        return [("agreement", word, f"differs from {other.form} in {' and '.join(failed)}")]


def problems_table(batches: Batches) -> Table:
    spools = {type: Spool() for type in TYPES}
    for batch in batches:
        for type, spool in spools.items():
            spool.add([row for row in batch if row[0] == type])
    return Table("problems", COLUMNS, chain.from_iterable(spools.values()))


def _finite_verbs(nodes: list[Node]) -> Iterator[tuple[Node, Node | None]]:
    """Each with its subject, which a coordinated verb may share. Imperatives need none."""
    subjects = {word.head: word for word in nodes if word.relation == "expl"}
    subjects |= {word.head: word for word in reversed(nodes) if word.relation.startswith(SUBJECTS)}
    for verb in nodes:
        if "VerbForm=Fin" in verb.feats and "Mood=Imp" not in verb.feats:
            if verb.relation == "fixed" or "ExtPos=" in verb.feats:
                continue
            predicate = nodes[verb.head] if verb.relation.startswith(AUXILIARIES) else verb
            while predicate.id not in subjects and predicate.relation == "conj" and predicate.head:
                predicate = nodes[predicate.head]
            yield verb, subjects.get(predicate.id)


def _rival(nodes: list[Node], word: Node) -> str:
    if not word.runner_up:
        return "no link"
    return "another rule" if word.runner_up in (word.head, word.id) else nodes[word.runner_up].form


def _context(tree: Tree, id: int) -> str:
    first, last = tree.token_start(id), tree.token_end(id)
    for _ in range(CONTEXT_TOKENS):
        first = tree.token_start(max(first - 1, 1))
        last = tree.token_end(min(last + 1, tree.size()))
    return " ".join(tree.text(first, last).split())
