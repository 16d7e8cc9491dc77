# compiled in lexicon
"""The possible readings of a spelling, from grammatical words, verb roots and ending rules.

All three live in one hash table, `keys`, whose entries pack a 43-bit key above a 20-bit value.
The value is a paradigm: an offset in `paradigms`, where a count precedes that many readings.
"""

from typing import Final, final

from stream_parser.native import Int32s, Int64s, UInt8s, code_at, prefetch

KEY_MASK: Final = (1 << 43) - 1
KEY_FACTOR: Final = 786433
VALUE_BITS: Final = 20
VALUE_MASK: Final = (1 << VALUE_BITS) - 1
MISSING: Final = -1
MAX_PROBES: Final = 64
MAX_PREFETCHES: Final = 16

# The seeds of the keys, one for each sort of entry.
WORD: Final = 0x1A2B3C4D5E6  # a whole word -> its only readings
ROOT: Final = 0x2B3C4D5E6F7  # a verb root -> its conjugation
CONJUGATION: Final = 0x3C4D5E6F708  # plus the conjugation: an ending -> readings
ENDING: Final = 0x4D5E6F70819  # read backwards -> readings of attested words, verbs aside
GUESS: Final = 0x5E6F708192A  # read backwards -> readings of any other word
USUAL: Final = 0x081929A3B4D  # read backwards -> which category an ambiguous word mostly has
FORM_CLUSTER: Final = 0x192A3B4C5D7  # a form -> its cluster, which has no bearing on its readings
LEMMA_CLUSTER: Final = 0x3A4B5C6D7E9  # plus the category: a lemma -> its cluster
ATTESTED: Final = 0x6F708192A3B  # in the filter: the ending rules were extracted from it
NAME: Final = 0x708192A3B4C  # in the filter: a proper name
ACCENTED: Final = 0x4B5C6D7E8FA  # in the filter: the start of a word, up to one of its accents

BOUNDARY: Final = 1  # stands before the first letter, so an ending can be a whole word
CAPITAL: Final = 94  # "^", after the key of a form that has one
MAX_ENDING: Final = 14
MAX_GUESS: Final = 5
FILTER_PROBES: Final = 6

# How the readings were found.
LISTED: Final = 1
DERIVED: Final = 2
GUESSED: Final = 3


def extend(key: int, code: int) -> int:
    return ((key ^ code) * KEY_FACTOR + (key >> 23)) & KEY_MASK


def key_of(seed: int, text: str) -> int:
    for index in range(len(text)):
        seed = extend(seed, code_at(text, index))
    return seed


def filter_bit(key: int, probe: int, bits: int) -> int:
    return (key + probe * ((key >> 17) | 1)) % bits


def _form_key(word: str, has_capital: bool) -> int:
    key = key_of(FORM_CLUSTER, word)
    return extend(key, CAPITAL) if has_capital else key


def _from_end(word: str, size: int) -> int:
    return code_at(word, len(word) - size) if size <= len(word) else BOUNDARY


@final
class Morphology:
    keys: Int64s
    paradigms: Int32s
    attested: UInt8s  # a Bloom filter

    def __init__(self, keys: Int64s, paradigms: Int32s, attested: UInt8s) -> None:
        self.keys = keys
        self.paradigms = paradigms
        self.attested = attested

    def look_up(self, word: str, readings: list[int]) -> int:
        """Add the readings of a lower-case word; return LISTED, DERIVED or, with none, GUESSED."""
        if self._add(self._find(key_of(WORD, word)), readings):
            return LISTED
        if self.in_filter(key_of(ATTESTED, word)):
            self._add(self._longest_ending(ENDING, word, len(word) + 1), readings)
        self._conjugate(word, readings)
        return DERIVED if readings else GUESSED

    def guess(self, word: str, readings: list[int]) -> None:
        """Add the readings that words with the same ending usually have."""
        self._add(self._longest_ending(GUESS, word, min(len(word) - 1, MAX_GUESS)), readings)

    def usual(self, word: str) -> int:
        return self._longest_ending(USUAL, word, len(word) + 1) + 1

    def cluster(self, seed: int, word: str) -> int:
        return self._find(key_of(seed, word)) + 1

    def form_cluster(self, word: str, has_capital: bool) -> int:
        return self._find(_form_key(word, has_capital)) + 1

    def prefetch_word(self, word: str, has_capital: bool) -> None:
        """Each look-up misses the processor's cache, so start a new word's all at once."""
        prefetch(self.keys, self._place(key_of(WORD, word)))
        prefetch(self.keys, self._place(_form_key(word, has_capital)))
        self.prefetch_filter(key_of(ATTESTED, word), FILTER_PROBES)
        if has_capital:
            self.prefetch_filter(key_of(NAME, word), FILTER_PROBES)
        root: int = ROOT
        ending: int = ENDING
        for size in range(1, min(len(word), MAX_PREFETCHES) + 1):
            root = extend(root, code_at(word, size - 1))
            ending = extend(ending, _from_end(word, size))
            prefetch(self.keys, self._place(root))
            prefetch(self.keys, self._place(ending))

    def is_name(self, word: str) -> bool:
        return self.in_filter(key_of(NAME, word))

    def _conjugate(self, word: str, readings: list[int]) -> None:
        key: int = ROOT
        length = len(word)
        for split in range(length + 1):
            if length - split <= MAX_ENDING:
                conjugation = self._find(key)
                if conjugation != MISSING:
                    ending: int = extend(CONJUGATION, conjugation)
                    for index in range(split, length):
                        ending = extend(ending, code_at(word, index))
                    self._add(self._find(ending), readings)
            if split < length:
                key = extend(key, code_at(word, split))

    def _longest_ending(self, seed: int, word: str, longest: int) -> int:
        key = seed
        if seed != ENDING:  # `prefetch_word` has asked for those.
            for size in range(1, min(longest, MAX_PREFETCHES) + 1):
                key = extend(key, _from_end(word, size))
                prefetch(self.keys, self._place(key))
        key = seed
        paradigm = self._find(key)
        for size in range(1, longest + 1):
            key = extend(key, _from_end(word, size))
            found = self._find(key)
            if found != MISSING:
                paradigm = found
        return paradigm

    def _place(self, key: int) -> int:
        return key % len(self.keys)

    def _find(self, key: int) -> int:
        size = len(self.keys)
        place = self._place(key)
        for _ in range(MAX_PROBES):
            entry = self.keys[place]
            if not entry:
                break
            if entry >> VALUE_BITS == key:
                return entry & VALUE_MASK
            place = place + 1 if place + 1 < size else 0
        return MISSING

    def in_filter(self, key: int) -> bool:
        for probe in range(FILTER_PROBES):
            bit = filter_bit(key, probe, 8 * len(self.attested))
            if not self.attested[bit >> 3] & (1 << (bit & 7)):
                return False
        return True

    def prefetch_filter(self, key: int, probes: int) -> None:
        for probe in range(probes):
            prefetch(self.attested, filter_bit(key, probe, 8 * len(self.attested)) >> 3)

    def _add(self, paradigm: int, readings: list[int]) -> bool:
        size = len(self.paradigms)
        if not 0 <= paradigm < size:
            return False
        for index in range(paradigm + 1, min(paradigm + 1 + self.paradigms[paradigm], size)):
            readings.append(self.paradigms[index])
        return True
