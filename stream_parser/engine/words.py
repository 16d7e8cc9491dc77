# compiled
"""What is known of a word apart from its context."""

from typing import Any, Final, final

HASH_BITS: Final = 31
HASH_MASK: Final = (1 << HASH_BITS) - 1
HASH_SEED: Final = 0x11C9DC5
HASH_FACTOR: Final = 16777619

# How the word that rules see differs from what was typed; 0 if it does not.
ACCENTS_RESTORED: Final = 1
WRITTEN_OUT: Final = 2  # it was shorthand
MENDED: Final = 3  # it was broken, inclusive or drawn out
TWIN: Final = 4  # it is a word as typed, but is read as another that has more accents


def text_hash(text: str, start: int = 0) -> int:
    """A 31-bit hash of `text[start:]` that is the same in every process."""
    value: int = HASH_SEED
    for index in range(max(start, 0), len(text)):
        value = ((value ^ ord(text[index])) * HASH_FACTOR) & HASH_MASK
    return value


def count_bits(mask: int) -> int:
    count: int = 0
    while mask:
        mask &= mask - 1
        count += 1
    return count


@final
class Entry:
    """One reading of a lexeme, spelled out."""

    form: int
    respelled: int
    lemma: str
    lemma_hash: int
    tag: int
    xpos: str  # empty if the pack gives none
    features: int
    agreement: int
    sets: int
    group: int
    cluster: int
    columns: bytes  # FORM, LEMMA, UPOS and XPOS of CoNLL-U, each followed by a tab
    feature_column: bytes | None  # filled when it is first written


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
class Lexeme:
    """A form as typed, with its possible readings. The integers mirror the chart's fields."""

    typed: str
    spelling: str
    lower: str
    printed: bytes
    form: int
    shape: int
    ending2: int
    ending3: int
    ending4: int
    tag_class: int
    paradigm: int
    usual: int
    may: int
    sets: int
    group: int
    cluster: int
    respelled: int
    has_accent: bool
    is_short: bool  # it may be shorthand
    may_have_twins: bool
    twinned: Any  # the lexeme with its twins, filled when they are first wanted
    twins: int
    readings: list[int]
    words: list[str] | None  # the spelling that each reading belongs to, if not all are `lower`
    entries: list[Entry | None]  # filled when a reading is first chosen
    sole: Entry | None  # the last one chosen that no other reading shares a tag with
    idioms: list[Idiom] | None  # those that start with this form, longest first
    parts: list[str] | None  # the words of an amalgam
    part_tags: list[int] | None
