"""Asks a pack's morphology for the words that it knows.

Its tables hold hashes and no list of words, so each question is answered by trying spellings.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import NamedTuple

from stream_parser.engine.lexicon import morphology as M
from stream_parser.engine.lexicon import reading_table as R
from stream_parser.packs.pack import Pack

MAX_PREFIX = 2  # letters tried before an ending
MAX_RARE_ENDING = 2  # letters of an ending that too few words have for a guess to show it


class Reading(NamedTuple):
    lemma: str
    category: str
    features: frozenset[str]


class KnownWords:
    """`entries` is the table of keys, unpacked."""

    def __init__(self, pack: Pack) -> None:
        keys = pack.model.arrays["keys"]
        self.entries = {entry >> M.VALUE_BITS: entry & M.VALUE_MASK for entry in keys if entry}
        self._lexicon = pack.lexicon
        self._features = pack.names.features
        self._letters = sorted(filter(str.islower, set("".join(pack.lexicon.suffixes))))
        self._by_ending: dict[str, list[Reading]] = {}
        self._tables: dict[int, set[str]] = {}

    def readings(self, word: str) -> list[Reading]:
        found: list[int] = []
        self._lexicon.morphology.look_up(word, found)
        return [self._reading(word, reading) for reading in found]

    def is_lemma(self, word: str, category: str) -> bool:
        return any(one[:2] == (word, category) for one in self.readings(word))

    def lemmas_ending(self, ending: str, category: str) -> list[str]:
        """Those that have at most MAX_PREFIX letters before it."""
        if ending not in self._by_ending:
            starts = map("".join, product(["", *self._letters], repeat=MAX_PREFIX))
            words = dict.fromkeys(start + ending for start in starts)
            found = [one for word in words for one in self.readings(word) if one.lemma == word]
            self._by_ending[ending] = found
        return sorted({one.lemma for one in self._by_ending[ending] if one.category == category})

    def conjugation(self, verb: str) -> tuple[str, int] | None:
        """What follows the root in this lemma, and the number of its table of endings."""
        for split in range(len(verb), -1, -1):
            table = self.entries.get(M.key_of(M.ROOT, verb[:split]))
            if table is not None:
                ending = M.key_of(M.extend(M.CONJUGATION, table), verb[split:])
                if ending in self.entries:
                    return verb[split:], table
        return None

    def endings(self, table: int) -> set[str]:
        """The short endings of a conjugation, which are enough to compare it with another."""
        if table not in self._tables:
            seed = M.extend(M.CONJUGATION, table)
            common = self._common_endings
            self._tables[table] = {one for one in common if M.key_of(seed, one) in self.entries}
        return self._tables[table]

    def forms(self, lemma: str, category: str) -> Iterator[tuple[str, frozenset[str]]]:
        """Those of a noun or an adjective, with their features."""
        words = {lemma}
        for size in range(len(lemma) + 1):
            endings = self._changes.get((category, lemma[size:]), ())
            words.update(lemma[:size] + ending for ending in endings)
        for word in sorted(words):
            for reading in self.readings(word):
                if reading[:2] == (lemma, category):
                    yield word, reading.features

    @cached_property
    def _changes(self) -> dict[tuple[str, str], set[str]]:
        """By category and end of a lemma, the ends that its forms may have instead."""
        changes = defaultdict(set)
        by_size = defaultdict(list)
        for ending in self._common_endings:
            by_size[len(ending)].append(ending)
            guessed: list[int] = []
            self._lexicon.morphology.guess(f" {ending}", guessed)
            for category, strip, suffix in map(self._change, guessed):
                if 0 < strip <= len(ending):
                    changes[category, suffix].add(ending[-strip:])
        for reading in range(0, len(self._lexicon.readings), R.READING_WIDTH):
            category, strip, suffix = self._change(reading)
            if suffix and strip <= MAX_RARE_ENDING:
                changes[category, suffix].update(by_size[strip])
        return changes

    @cached_property
    def _common_endings(self) -> list[str]:
        """Those that guesses are made from. Each end of one is another, so they form a tree."""
        found = [("", M.GUESS)]
        for ending, key in found:
            for letter in self._letters if len(ending) < M.MAX_GUESS else ():
                if (longer := M.extend(key, ord(letter))) in self.entries:
                    found.append((letter + ending, longer))
        return [ending for ending, _ in found[1:]]

    def _change(self, reading: int) -> tuple[str, int, str]:
        lexicon, record = self._lexicon, self._lexicon.readings[reading : reading + R.READING_WIDTH]
        category = lexicon.categories[record[R.READING_TAG]]
        return category, record[R.READING_STRIP], lexicon.suffixes[record[R.READING_SUFFIX]]

    def _reading(self, word: str, reading: int) -> Reading:
        category, strip, suffix = self._change(reading)
        lemma = word if strip == R.AS_SPELLED else word[: max(len(word) - strip, 0)] + suffix
        mask = self._lexicon.readings[reading + R.READING_FEATURES]
        features = frozenset(name for bit, name in enumerate(self._features) if mask >> bit & 1)
        return Reading(lemma, category, features)
