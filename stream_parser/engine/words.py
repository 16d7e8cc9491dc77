# compiled in lexicon
"""What is known of a word apart from its context."""

from typing import Final, final

from stream_parser.engine import packed as P
from stream_parser.native import Int32, acyclic, cell_in, code_at, is_ascii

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


def text_hash(text: str, start: int = 0) -> int:
    """A 31-bit hash of `text[start:]` that is the same in every process."""
    value: int = HASH_SEED
    for index in range(max(start, 0), len(text)):
        value = ((value ^ code_at(text, index)) * HASH_FACTOR) & HASH_MASK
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
@acyclic
class Entry:
    """One reading of a lexeme, spelled out."""

    choice: int  # its place among the lexeme's readings
    tag: int
    features: int
    columns: bytes | None  # FORM to FEATS of CoNLL-U, filled when they are first written
    lemma: str
    xpos: str  # empty if the pack gives none
    lemma_hash: int
    other: "Entry | None"  # the one that was spelled out before it, for the same lexeme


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
    """A form as typed, with its possible readings. The integers mirror the chart's fields."""

    # What every token reads comes first.
    typed: str
    printed: str  # the same object, unless CoNLL-U needs another spelling
    entry: Entry | None  # the reading that was spelled out last
    packed: bytes | None  # its readings as `packed.py` lays them out, filled when first wanted
    parts: list[str] | None  # the words of an amalgam
    may: int
    sets: int
    followers: int  # a bit for the second form of each of its idioms
    idioms: Int32  # in the lexicon's table: those that start with this form, longest first; or 0
    choices: Int32  # the number of its readings
    form: Int32
    shape: Int32
    ending2: Int32
    ending3: Int32
    ending4: Int32
    tag_class: Int32
    paradigm: Int32
    usual: Int32
    group: Int32
    cluster: Int32
    respelled: Int32
    twins: Int32
    has_accent: bool
    is_short: bool  # it may be shorthand
    may_have_twins: bool
    is_recurrent: bool  # it has been met more than once, so its entries are worth keeping
    spelling: str
    lower: str
    found: list[int] | None  # its readings, until they are packed
    words: list[str] | None  # the spelling that each reading belongs to, if not all are `lower`
    twinned: "Lexeme | None"  # the lexeme with its twins, filled when they are first wanted
    part_tags: list[int] | None

    def reading(self, choice: int) -> int:
        """Its offset in the lexicon's table."""
        found: list[int] | None = self.found
        if found is not None:
            return found[choice]
        return cell_in(self.packed, choice * P.WIDTH + P.READING) & P.HALF_MASK

    def word(self, choice: int) -> str:
        """The spelling that the reading belongs to."""
        if self.words is not None and choice < len(self.words):
            return self.words[choice]
        return self.lower

    @property
    def readings(self) -> list[int]:
        return [self.reading(choice) for choice in range(self.choices)]
