# compiled in engine
"""What is known of a word apart from its context."""

from typing import Final, final

from stream_parser.native import Char, acyclic, code_at, is_ascii

HASH_BITS: Final = 31
HASH_MASK: Final = (1 << HASH_BITS) - 1
HASH_SEED: Final = 0x11C9DC5
HASH_FACTOR: Final = 16777619
FIRST_BEYOND_ASCII: Final = 128

# How the word that rules see differs from what was typed; 0 if it does not.
ACCENTS_RESTORED: Final = 1
WRITTEN_OUT: Final = 2  # it was shorthand
MENDED: Final = 3  # it was broken, inclusive or drawn out
TWIN: Final = 4  # it is a word as typed, but is read as another that has more accents


def text_hash(text: str) -> int:
    """A 31-bit hash that is the same in every process."""
    character: Char
    value: int = HASH_SEED
    for character in text:
        value = (value ^ ord(character)) * HASH_FACTOR & HASH_MASK
    return value


def ending_hash(text: str, length: int) -> int:
    """The same for its last characters."""
    value: int = HASH_SEED
    for index in range(max(len(text) - length, 0), len(text)):
        value = (value ^ code_at(text, index)) * HASH_FACTOR & HASH_MASK
    return value


def has_any(text: str, letters: str) -> bool:
    """Whether it has one of these letters. Those of ASCII do not count."""
    if not is_ascii(text):
        for character in text:
            if ord(character) >= FIRST_BEYOND_ASCII and character in letters:
                return True
    return False


def count_bits(mask: int) -> int:
    count: int = 0
    while mask:
        mask &= mask - 1
        count += 1
    return count


@final
class Entry:
    """One reading of a lexeme, spelled out."""

    tag: int
    features: int
    lemma: str


@final
class Idiom:
    """A run of tokens that can act as one word."""

    forms: list[int]
    name: int
    tag: int
    features: int
    sets: int
    group: int
    is_term: bool  # a user's, which is taken with no valuation
    capitals: int  # of a term: a bit for each token that needs a capital
    agreement: int  # of a term that has features, which replace those of its first word
    relation: int  # of its later words, in the place of their rule's; or 0


@final
@acyclic
class Lexeme:
    """A form as typed, with its possible readings. `packed.py` describes its integers."""

    typed: str
    printed: str  # the same object, unless CoNLL-U needs another spelling
    spelling: str
    lower: str
    readings: list[int]  # offsets in the lexicon's table
    words: list[str] | None  # the spelling that each reading belongs to, if not all are `lower`
    parts: list[str] | None  # the words of an amalgam
    part_tags: list[int] | None
    may: int
    sets: int
    followers: int
    idioms: int
    form: int
    shape: int
    ending2: int
    ending3: int
    ending4: int
    tag_class: int
    paradigm: int
    usual: int
    group: int
    cluster: int
    respelled: int
    twins: int
    has_accent: bool
    is_short: bool
    may_have_twins: bool

    def word(self, choice: int) -> str:
        """The spelling that the reading belongs to."""
        if self.words is not None and choice < len(self.words):
            return self.words[choice]
        return self.lower
