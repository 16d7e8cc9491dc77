# compiled in engine
"""The possible readings of a spelling, from grammatical words, verb roots and ending rules.

All three live in one hash table, `keys`, whose entries pack a 43-bit key above a 20-bit value.
The value is a paradigm: an offset in `paradigms`, where a count precedes that many readings.
"""

from typing import Final, final

from stream_parser.native import (
    Char,
    Int32s,
    Int64s,
    UInt8s,
    int32s,
    int64s,
    prefetch,
    remainder,
    undivided,
)

KEY_MASK: Final = (1 << 43) - 1
KEY_FACTOR: Final = 786433
VALUE_BITS: Final = 20
VALUE_MASK: Final = (1 << VALUE_BITS) - 1
MISSING: Final = -1
MAX_PROBES: Final = 64
PRESENCE_BITS: Final = 1 << 20
INITIAL_LETTERS: Final = 64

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
LIKELY_PROBES: Final = 2  # most keys that the filter lacks fail within these

# How the readings were found.
LISTED: Final = 1
DERIVED: Final = 2
GUESSED: Final = 3


def extend(key: int, code: int) -> int:
    return ((key ^ code) * KEY_FACTOR + (key >> 23)) & KEY_MASK


def key_of(seed: int, text: str) -> int:
    character: Char
    for character in text:
        seed = extend(seed, ord(character))
    return seed


def filter_bit(key: int, probe: int, bits: int) -> int:
    return remainder(key + probe * ((key >> 17) | 1), bits)


@final
class Morphology:
    """It holds one word at a time, so use `spell` and `recognise` under `undivided()`."""

    keys: Int64s
    paradigms: Int32s
    attested: UInt8s  # a Bloom filter
    letters: Int32s  # of the word, after a BOUNDARY
    end: int  # in `letters`
    _presence: UInt8s  # a bit for the low end of each key: most searches need go no further
    _likely: Int64s  # keys of parts of the word that have their bit
    _splits: Int32s  # where each of those parts ends, if it is a root
    _found: Int32s  # the word's paradigms
    _count: int

    def __init__(self, keys: Int64s, paradigms: Int32s, attested: UInt8s) -> None:
        self.keys = keys
        self.paradigms = paradigms
        self.attested = attested
        self._presence = bytearray(PRESENCE_BITS // 8)
        self._note_keys()
        self._make_room(INITIAL_LETTERS)
        self._splits = int32s(MAX_ENDING + 2)
        self._found = int32s(MAX_ENDING + 2)

    def look_up(self, word: str, readings: list[int]) -> int:
        """Add the readings of a lower-case word; return LISTED, DERIVED or, with none, GUESSED."""
        with undivided():
            self.spell(word)
            source = self.recognise()
            for index in range(self._count):
                self._add(self._found[index], readings)
            return source

    def guess(self, word: str, readings: list[int]) -> None:
        """Add the readings that words with the same ending usually have."""
        with undivided():
            self.spell(word)
            self._add(self._longest_ending(GUESS, min(len(word) - 1, MAX_GUESS)), readings)

    def usual(self, word: str) -> int:
        with undivided():
            self.spell(word)
            return self._longest_ending(USUAL, self.end) + 1

    def cluster(self, seed: int, word: str) -> int:
        return self._find(key_of(seed, word)) + 1

    def form_cluster(self, word: str, has_capital: bool) -> int:
        key = key_of(FORM_CLUSTER, word)
        return self._find(extend(key, CAPITAL) if has_capital else key) + 1

    def expect(self, word: str, has_capital: bool) -> None:
        """Each look-up misses the processor's cache, so start those of a new word all at once."""
        character: Char
        attested: int = ATTESTED
        name: int = NAME
        form: int = FORM_CLUSTER
        for character in word:
            attested = extend(attested, ord(character))
            name = extend(name, ord(character))
            form = extend(form, ord(character))
        self.expect_key(attested, FILTER_PROBES)
        self.expect_key(name, FILTER_PROBES if has_capital else 0)
        form = extend(form, CAPITAL) if has_capital else form
        prefetch(self._presence, (form & PRESENCE_BITS - 1) >> 3)
        prefetch(self.keys, self._place(form))

    def expect_key(self, key: int, probes: int) -> None:
        """Start to fetch what `in_filter` will read first."""
        for probe in range(probes):
            prefetch(self.attested, filter_bit(key, probe, 8 * len(self.attested)) >> 3)

    def is_name(self, word: str) -> bool:
        return self.in_filter(key_of(NAME, word))

    def in_filter(self, key: int) -> bool:
        """Each probe misses the processor's cache, so several start before any is tested."""
        if not self._probe(key, 0, LIKELY_PROBES):
            return False
        return self._probe(key, LIKELY_PROBES, FILTER_PROBES) != 0

    def spell(self, word: str) -> None:
        """This may move `letters`."""
        character: Char
        while len(word) + 2 >= min(len(self.letters), len(self._likely)):
            self._make_room(2 * len(word) + 4)
        letters: Int32s = self.letters
        place: int = 1
        for character in word:
            letters[place] = ord(character)
            place += 1
        self.end = place

    def recognise(self) -> int:
        """As `look_up`, for the word in `letters`."""
        letters: Int32s = self.letters
        likely: Int64s = self._likely
        splits: Int32s = self._splits
        whole: int = WORD
        attested: int = ATTESTED
        root: int = ROOT
        roots: int = 0
        for place in range(1, self.end):
            if self.end - place <= MAX_ENDING:
                likely[roots], splits[roots] = root, place
                roots += self._may_hold(root)
            whole = extend(whole, letters[place])
            attested = extend(attested, letters[place])
            root = extend(root, letters[place])
        likely[roots], splits[roots] = root, self.end
        roots += self._may_hold(root)
        for index in range(roots):
            prefetch(self.keys, self._place(likely[index]))
        is_attested: bool = self.in_filter(attested)
        self._count, self._found[0] = 1, self._find(whole)
        if 0 <= self._found[0] < len(self.paradigms):
            return LISTED
        for index in range(roots):
            self._conjugate(likely[index], splits[index])
        self._found[0] = self._longest_ending(ENDING, self.end) if is_attested else MISSING
        for index in range(self._count):
            if self._end_of(self._found[index]) > self._found[index] + 1:
                return DERIVED
        return GUESSED

    def _conjugate(self, root: int, split: int) -> None:
        conjugation = self._search(root)
        if conjugation != MISSING:
            ending: int = extend(CONJUGATION, conjugation)
            for place in range(split, self.end):
                ending = extend(ending, self.letters[place])
            self._found[self._count] = self._find(ending)
            self._count += 1

    def _longest_ending(self, key: int, longest: int) -> int:
        letters: Int32s = self.letters
        likely: Int64s = self._likely
        likely[0] = key
        count: int = 1
        for place in range(self.end - 1, self.end - 1 - longest, -1):
            key = likely[count] = extend(key, letters[place])
            count += self._may_hold(key)
        for index in range(count - 1, -1, -1):
            paradigm = self._search(likely[index])
            if paradigm != MISSING:
                return paradigm
        return MISSING

    def _may_hold(self, key: int) -> int:
        return self._presence[(key & PRESENCE_BITS - 1) >> 3] >> (key & 7) & 1

    def _find(self, key: int) -> int:
        return self._search(key) if self._may_hold(key) else MISSING

    def _place(self, key: int) -> int:
        return remainder(key, len(self.keys))

    def _search(self, key: int) -> int:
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

    def _probe(self, key: int, first: int, end: int) -> int:
        held: int = 1
        for probe in range(first, end):
            bit = filter_bit(key, probe, 8 * len(self.attested))
            held &= self.attested[bit >> 3] >> (bit & 7)
        return held

    def _end_of(self, paradigm: int) -> int:
        """The offset after its last reading; 0 if there is no such paradigm."""
        size = len(self.paradigms)
        return min(paradigm + 1 + self.paradigms[paradigm], size) if 0 <= paradigm < size else 0

    def _add(self, paradigm: int, readings: list[int]) -> None:
        for index in range(paradigm + 1, self._end_of(paradigm)):
            readings.append(self.paradigms[index])

    def _note_keys(self) -> None:
        keys: Int64s = self.keys
        presence: UInt8s = self._presence
        for place in range(len(self.keys)):
            bit = keys[place] >> VALUE_BITS & PRESENCE_BITS - 1
            presence[bit >> 3] |= 1 << (bit & 7)

    def _make_room(self, size: int) -> None:
        letters, likely = int32s(size), int64s(size)
        letters[0] = BOUNDARY
        self.letters, self._likely = letters, likely
