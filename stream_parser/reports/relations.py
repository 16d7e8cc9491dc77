"""Lemmatised links by type, with counts."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from stream_parser.formats.table_printer import Row, Table
from stream_parser.reports.observations import Batches, Finder, Finding, counted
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
    by_relation: dict[str, list[Finding]] = defaultdict(list)
    for link, count in counted(batches).items():
        by_relation[link[0]].append((*link, count))
    return Table("relations", ("relation", "head", "dependent", "count"), _sorted(by_relation))


def _sorted(by_relation: dict[str, list[Finding]]) -> Iterator[Row]:
    for _, rows in sorted(by_relation.items()):
        # Three stable sorts on one cell each take far less time than one on whole rows.
        rows.sort(key=itemgetter(2))
        rows.sort(key=itemgetter(1))
        rows.sort(key=itemgetter(3), reverse=True)
        yield from rows
