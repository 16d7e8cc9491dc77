"""Judge every link of the system's trees, and count by relation and by certainty."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence, Set
from typing import NamedTuple, TypeAlias

from stream_parser.evaluation.outcomes import Ratios
from stream_parser.formats.conllu_records import ConlluSentence

# A word, as the index of its sentence and its id.
Place: TypeAlias = tuple[int, int]


class JudgedLink(NamedTuple):
    """`gold` is the relation of the same link in the gold tree, or None if it is not there."""

    relation: str
    gold: str | None
    uncertain: bool

    @property
    def is_correct(self) -> bool:
        """As in LAS, which ignores subtypes."""
        return self.gold is not None and universal(self.gold) == universal(self.relation)


def universal(relation: str) -> str:
    return relation.partition(":")[0]


def judge(
    gold: Sequence[ConlluSentence],
    system: Sequence[ConlluSentence],
    alignment: Mapping[Place, Place],
    uncertain: Set[Place],
) -> list[JudgedLink]:
    """One link for each system word. `alignment` leads from system words to gold words."""
    links = []
    for index, sentence in enumerate(system):
        for word in sentence.words:
            relation = None
            if place := alignment.get((index, word.id)):
                twin = gold[place[0]].words[place[1] - 1]
                head = alignment.get((index, word.head)) if word.head else (place[0], 0)
                relation = twin.deprel if head == (place[0], twin.head) else None
            links.append(JudgedLink(word.deprel, relation, (index, word.id) in uncertain))
    return links


def by_relation(gold: Counter[str], links: Counter[JudgedLink]) -> dict[str, Ratios]:
    """Without subtypes, so that the rows add up to LAS. `gold` counts the gold relations."""
    return _rows(gold, links, universal)


def by_subtype(gold: Counter[str], links: Counter[JudgedLink]) -> dict[str, Ratios]:
    """The relations that have a subtype, which must be right too."""
    return {name: ratios for name, ratios in _rows(gold, links, str).items() if ":" in name}


def by_certainty(links: Counter[JudgedLink]) -> dict[str, Ratios]:
    """Only precision means anything here: gold links are neither sure nor uncertain."""
    rows = dict.fromkeys(("sure", "uncertain"), Ratios(0, 0, 0))
    for link, times in links.items():
        rows["uncertain" if link.uncertain else "sure"] += Ratios(times * link.is_correct, 0, times)
    return rows


def _rows(
    gold: Counter[str], links: Counter[JudgedLink], name_of: Callable[[str], str]
) -> dict[str, Ratios]:
    rows: dict[str, Ratios] = defaultdict(lambda: Ratios(0, 0, 0))
    for relation, times in gold.items():
        rows[name_of(relation)] += Ratios(0, times, 0)
    for link, times in links.items():
        is_right = link.gold is not None and name_of(link.gold) == name_of(link.relation)
        rows[name_of(link.relation)] += Ratios(times * is_right, 0, times)
    return dict(sorted(rows.items()))
