"""Lemmatised links by type, with counts."""

from collections import Counter

from stream_parser.formats.table_printer import Table
from stream_parser.reports.observations import Observation


class RelationsReport:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, str, str]] = Counter()

    def add(self, seen: Observation) -> None:
        # A link that is in two layers counts once.
        links = {
            (link.relation, link.head.id, link.dependent.id): link
            for link in (*seen.sentence.links, *seen.sentence.enhanced, *seen.sentence.antecedents)
            if link.head.id and link.dependent.upos != "PUNCT"
        }
        self._counts.update(
            (link.relation, link.head.lemma, link.dependent.lemma) for link in links.values()
        )

    def table(self) -> Table:
        keys = sorted(self._counts, key=lambda key: (key[0], -self._counts[key], key))
        rows = ((*key, self._counts[key]) for key in keys)
        return Table("relations", ("relation", "head", "dependent", "count"), rows)
