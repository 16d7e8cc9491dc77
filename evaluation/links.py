"""Judge every link of the system's trees, and count by relation and by certainty."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import TypeAlias

from attrs import frozen

from stream_parser.evaluation.outcomes import Ratios
from stream_parser.formats.conllu_records import ConlluSentence

# A word, as the index of its sentence and its id.
Place: TypeAlias = tuple[int, int]


@frozen
class JudgedLink:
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


def by_relation(gold: Iterable[ConlluSentence], links: Sequence[JudgedLink]) -> dict[str, Ratios]:
    """Without subtypes, so that the rows add up to LAS."""
    return _rows(
        correct=(universal(link.relation) for link in links if link.is_correct),
        expected=(universal(word.deprel) for sentence in gold for word in sentence.words),
        computed=(universal(link.relation) for link in links),
    )


def by_subtype(gold: Iterable[ConlluSentence], links: Sequence[JudgedLink]) -> dict[str, Ratios]:
    """The relations that have a subtype, which must be right too."""
    rows = _rows(
        correct=(link.relation for link in links if link.relation == link.gold),
        expected=(word.deprel for sentence in gold for word in sentence.words),
        computed=(link.relation for link in links),
    )
    return {name: ratios for name, ratios in rows.items() if ":" in name}


def by_certainty(links: Sequence[JudgedLink]) -> dict[str, Ratios]:
    """Only precision means anything here: gold links are neither sure nor uncertain."""
    verdicts = {
        name: [link.is_correct for link in links if link.uncertain == uncertain]
        for name, uncertain in (("sure", False), ("uncertain", True))
    }
    return {name: Ratios(sum(group), 0, len(group)) for name, group in verdicts.items()}


def _rows(
    correct: Iterable[str], expected: Iterable[str], computed: Iterable[str]
) -> dict[str, Ratios]:
    right, wanted, made = Counter(correct), Counter(expected), Counter(computed)
    return {name: Ratios(right[name], wanted[name], made[name]) for name in sorted(wanted | made)}
