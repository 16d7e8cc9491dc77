"""Turns gold sentences into the numbers that the oracle compares the engine's options with."""

from array import array

from stream_parser.engine import codes as C
from stream_parser.engine.words import text_hash
from stream_parser.formats.conllu_reader import ConlluSentence, ConlluWord
from stream_parser.packs.pack import Pack
from stream_parser.training.fitting import tree_oracle as O
from stream_parser.training.fitting.oracle import Sample
from stream_parser.training.lexicon.inventory import Inventory


class SampleMaker:
    """`synonyms` maps relations of the treebanks to those of the grammar."""

    def __init__(self, pack: Pack, inventory: Inventory, synonyms: dict[str, str]) -> None:
        self.inventory = inventory
        self.synonyms = synonyms
        self.relations = {name: number for number, name in enumerate(pack.names.relations)}
        self.features = {name: 1 << bit for bit, name in enumerate(pack.names.features)}
        self.leaning: set[tuple[int, int]] = set()
        self.joining: set[int] = set()
        self._survey_word_rules(pack)

    def sample(self, sentence: ConlluSentence) -> Sample:
        records = [[0] * O.WORD_WIDTH, *map(self._word, sentence.words)]
        self._mark_satellites(sentence.words, records)
        sample = Sample()
        sample.forms = [token.form for token in sentence.tokens]
        sample.spaces = [False, *(token.space_after for token in sentence.tokens)]
        sample.words = array("q", [cell for record in records for cell in record])
        sample.tokens = array("q", self._tokens(sentence))
        return sample

    def _survey_word_rules(self, pack: Pack) -> None:
        tables = pack.tables
        for rule in range(tables.passes[0]):
            record = tables.rules[rule * C.RULE_WIDTH : (rule + 1) * C.RULE_WIDTH]
            labels = tables.labels[record[C.RULE_LABELS] : record[C.RULE_LABELS_END]]
            if record[C.RULE_HEAD] >= 0:
                self.joining.update(labels)
                continue
            for tag in range(len(pack.names.tags)):
                entry = (tag * (tables.rule_count + 1) + rule) * C.AGENDA_WIDTH
                if tables.agenda[entry + C.AGENDA_RULE] == rule:
                    self.leaning.update((tag, label) for label in labels)

    def _word(self, word: ConlluWord) -> list[int]:
        features = tuple(f"{name}={value}" for name, value in word.feats.items())
        relation = self.synonyms.get(word.deprel, word.deprel)
        record = [0] * O.WORD_WIDTH
        record[O.TAG] = self.inventory.tag_of(word.upos, features)
        record[O.FEATURES] = sum(self.features.get(feature, 0) for feature in features)
        record[O.LEMMA] = text_hash(word.lemma)
        record[O.HEAD] = word.head or 0
        record[O.RELATION] = self.relations.get(relation) or self.relations.get(
            relation.partition(":")[0], 0
        )
        return record

    def _mark_satellites(self, words: tuple[ConlluWord, ...], records: list[list[int]]) -> None:
        """A satellite comes before its head, with only words of the same phrase in between."""
        for word in reversed(words):
            record = records[word.id]
            acting = self.inventory.tag_of(word.feats.get("ExtPos", ""), ())
            can_lean = any(
                (tag, record[O.RELATION]) in self.leaning for tag in (record[O.TAG], acting)
            )
            head = record[O.HEAD]
            record[O.SATELLITE] = (
                can_lean
                and head > word.id
                and all(
                    word.id <= inner[O.HEAD] <= head
                    and (inner[O.SATELLITE] or self._joins(inner, place))
                    for place, inner in enumerate(records[word.id + 1 : head], word.id + 1)
                )
            )

    def _joins(self, record: list[int], place: int) -> bool:
        return record[O.RELATION] in self.joining and record[O.HEAD] < place

    def _tokens(self, sentence: ConlluSentence) -> list[int]:
        token_of = {word.id: i for i, token in enumerate(sentence.tokens) for word in token.words}
        idiom_ends = {w.head: token_of[w.id] for w in sentence.words if w.deprel == "fixed"}
        cells = []
        for index, token in enumerate(sentence.tokens):
            first = token.words[0].id
            cells += [first, len(token.words), idiom_ends.get(first, index) - index + 1]
        return cells
