"""Lemmatised links by type, with counts."""

from stream_parser.formats.table_printer import Table
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.spooling import Tally, in_order
from stream_parser.results.trees import Tree


class RelationsFinder(Finder):
    def on_tree(self, tree: Tree) -> None:
        nodes = tree.nodes
        # A link that is in two layers counts once.
        links = {(node.relation, node.head, node.id) for node in nodes}
        links.update((one.relation, one.head, one.dependent) for one in tree.enhanced)
        links.update((one.relation, one.head, one.dependent) for one in tree.antecedents)
        self.found += [
            (relation, nodes[head].lemma, nodes[dependent].lemma)
            for relation, head, dependent in links
            if head and nodes[dependent].upos != "PUNCT"
        ]


def relations_table(batches: Batches) -> Table:
    links = Tally(batches)
    ordered = in_order((name, -count, head, dependent) for name, head, dependent, count, _ in links)
    rows = ((name, head, dependent, -count) for name, count, head, dependent in ordered)
    return Table("relations", ("relation", "head", "dependent", "count"), rows)
