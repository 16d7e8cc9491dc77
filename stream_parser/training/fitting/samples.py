"""Turns trees into the numbers that the oracle compares the engine's options with."""

from array import array
from functools import cache
from itertools import chain
from typing import Any

from stream_parser.engine import codes as C
from stream_parser.engine.words import text_hash
from stream_parser.packs.pack import Pack
from stream_parser.training.fitting import tree_oracle as O
from stream_parser.training.fitting.oracle import Sample
from stream_parser.training.lexicon.inventory import Inventory
from stream_parser.training.trees import Tree, Word

IDIOM_RELATION = "fixed"
ANY_TAG = -1  # that an idiom acts as


class SampleMaker:
    def __init__(self, pack: Pack, settings: dict[str, Any]) -> None:
        self._inventory = Inventory(settings)
        if self._inventory.tags != pack.names.tags:
            raise ValueError("[tags] is not what the model was built with; rebuild the pack")
        self._synonyms: dict[str, str] = settings["relations"]
        self._relations = {name: number for number, name in enumerate(pack.names.relations)}
        self._features = {name: 1 << bit for bit, name in enumerate(pack.names.features)}
        self._leaning: set[tuple[int, int]] = set()
        self._joining: set[int] = set()
        self._survey_word_rules(pack)
        self._described = cache(self._describe)
        self.relation = cache(self._relation)

    def sample(self, tree: Tree) -> Sample:
        described = map(self._described, tree.words)
        links = zip(described, tree.heads, map(self.relation, tree.relations), strict=True)
        records = [[0] * O.WORD_WIDTH, *([*own, head, label, 0, 0] for own, head, label in links)]
        idiom_ends = {
            head: word
            for word, (head, label) in enumerate(zip(tree.heads, tree.relations, strict=True), 1)
            if label == IDIOM_RELATION
        }
        for word in tree.doubted:
            records[word][O.DOUBTED] = 1
        for word in range(len(tree.words), 0, -1):
            records[word][O.SATELLITE] = self._is_satellite(word, word in idiom_ends, records)
        sample = Sample()
        sample.forms = list(tree.forms)
        sample.spaces = [False, *tree.spaces]
        sample.words = array("i", chain.from_iterable(records))
        sample.tokens = array("i", _tokens(tree, idiom_ends))
        return sample

    def tag(self, word: Word) -> int:
        """0 if the pack has no such tag."""
        return self._inventory.tag_of(word.upos, word.features)

    def _relation(self, name: str) -> int:
        """A subtype that the grammar lacks is dropped. 0 if it lacks the relation."""
        plain = name.partition(":")[0]
        spellings = (self._synonyms.get(one, one) for one in (name, plain))
        return next((self._relations[one] for one in spellings if one in self._relations), 0)

    def _describe(self, word: Word) -> tuple[int, ...]:
        """The start of the word's record."""
        mask = sum(self._features.get(feature, 0) for feature in word.features)
        halves = (mask & O.HALF_MASK, mask >> O.HALF_BITS & O.HALF_MASK)
        return (self.tag(word), *halves, text_hash(word.lemma))

    def _survey_word_rules(self, pack: Pack) -> None:
        tables = pack.tables
        for rule in range(tables.passes[0]):
            record = tables.rules[rule * C.RULE_WIDTH : (rule + 1) * C.RULE_WIDTH]
            labels = tables.labels[record[C.RULE_LABELS] : record[C.RULE_LABELS_END]]
            if record[C.RULE_HEAD] >= 0:
                self._joining.update(labels)
                continue
            self._leaning.update((ANY_TAG, label) for label in labels)
            for tag in range(1, len(pack.names.tags)):
                entry = (tag * (tables.rule_count + 1) + rule) * C.AGENDA_WIDTH
                if tables.agenda[entry + C.AGENDA_RULE] == rule:
                    self._leaning.update((tag, label) for label in labels)

    def _is_satellite(self, word: int, opens_idiom: bool, records: list[list[int]]) -> bool:
        """A satellite comes before its head, with only words of the same phrase in between."""
        record = records[word]
        head, tag = record[O.HEAD], ANY_TAG if opens_idiom else record[O.TAG]
        if head <= word or (tag, record[O.RELATION]) not in self._leaning:
            return False
        return all(
            word <= inner[O.HEAD] <= head
            and (
                inner[O.SATELLITE] or (inner[O.RELATION] in self._joining and inner[O.HEAD] < place)
            )
            for place, inner in enumerate(records[word + 1 : head], word + 1)
        )


def _tokens(tree: Tree, idiom_ends: dict[int, int]) -> list[int]:
    token_of = [0, *(token for token, size in enumerate(tree.sizes) for _ in range(size))]
    cells = []
    for token, (first, size) in enumerate(zip(tree.first_words, tree.sizes, strict=True)):
        cells += [first, size, token_of[idiom_ends.get(first, first)] - token + 1]
    return cells
