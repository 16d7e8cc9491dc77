"""The layout of a reading once it is spelled out in integers, for the core to copy to a row."""

from typing import Final

# The cache holds many, so small numbers share a cell. `& HALF_MASK` and `>> HALF` part them.
READING: Final = 0  # its offset in the lexicon's table, below the three bytes that follow
TAG_SHIFT: Final = 32
CODE_SHIFT: Final = 40  # the lowest byte of the reading's hash
RESPELLED_SHIFT: Final = 48
FEATURES: Final = 1  # with the hidden ones
AGREEMENT: Final = 2
SETS: Final = 3
LEMMA_AND_CLUSTER: Final = 4
FORM_AND_GROUP: Final = 5
WIDTH: Final = 6

HALF: Final = 32
HALF_MASK: Final = (1 << HALF) - 1
BYTE_MASK: Final = 255

# The table of idioms holds, for each first form, its idioms and then a cell of 0.
IDIOM_LENGTH: Final = 0  # in tokens
IDIOM_NAME: Final = 1
IDIOM_TAG: Final = 2
IDIOM_FEATURES: Final = 3
IDIOM_SETS: Final = 4
IDIOM_GROUP: Final = 5
IDIOM_IS_TERM: Final = 6
IDIOM_CAPITALS: Final = 7
IDIOM_AGREEMENT: Final = 8
IDIOM_RELATION: Final = 9
IDIOM_FORMS: Final = 10  # IDIOM_LENGTH cells, which end the record
FOLLOWER_BITS: Final = 63  # a form's bit in `followers` is its remainder by this
