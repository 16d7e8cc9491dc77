"""The layout of a card: all that the engine knows of a word, on one run of 32-bit cells.

A card holds no pointer out of itself, so it can be copied anywhere. A mask takes two cells.
A text is its length in bytes and its UTF-8, and is named by its offset in the card.
"""

from typing import Final

SIZE: Final = 0
FLAGS: Final = 1
TYPED: Final = 2  # text, as the next three are
PRINTED: Final = 3
SPELLING: Final = 4
LOWER: Final = 5
LENGTH: Final = 6  # of the spelling, in characters
# These are as in the chart.
FORM: Final = 7
SHAPE: Final = 8
ENDING2: Final = 9
ENDING3: Final = 10
ENDING4: Final = 11
CLASS: Final = 12
PARADIGM: Final = 13
MAY: Final = 14  # mask
SETS: Final = 16  # mask
GROUP: Final = 18
USUAL: Final = 19
CLUSTER: Final = 20
RESPELLED: Final = 21
TWINS: Final = 22
IDIOMS: Final = 23  # in their table: those that start with this form, longest first; or 0
FOLLOWERS: Final = 24  # mask: a bit for the second form of each
PARTS: Final = 26  # the words of an amalgam, end to end: a mask of tags (0: any), then a text
PART_COUNT: Final = 27
CHOICE_COUNT: Final = 28
CHOICES: Final = 29
MASK_WIDTH: Final = 2
LINE_CELLS: Final = 16  # that a processor fetches at once

# flags
HAS_ACCENT: Final = 1
IS_SHORT: Final = 2  # it may be shorthand
MAY_HAVE_TWINS: Final = 4

# choices: one for each reading
CHOICE_READING: Final = 0  # its offset in the lexicon's table
CHOICE_TAG: Final = 1
CHOICE_CODE: Final = 2  # the lowest byte of the reading's hash, and above it RESPELLED
CHOICE_PRINTED_LEMMA: Final = 3  # text
CHOICE_FEATURES: Final = 4  # mask, with the hidden ones
CHOICE_AGREEMENT: Final = 6  # mask
CHOICE_SETS: Final = 8  # mask
CHOICE_LEMMA: Final = 10
CHOICE_CLUSTER: Final = 11
CHOICE_FORM: Final = 12
CHOICE_GROUP: Final = 13
CHOICE_LEMMA_TEXT: Final = 14  # text
CHOICE_XPOS: Final = 15  # its number among the lexicon's fine tags
CHOICE_WIDTH: Final = 16
BYTE_BITS: Final = 8
BYTE_MASK: Final = 255

# One form can have a card of each sort.
PLAIN: Final = 0
TWINNED: Final = 1  # with the readings of the words that differ from it by accents
AS_NEW: Final = 2  # as if the lexicon did not know it, for training to practise on
SORTS: Final = 4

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
FOLLOWER_MASK: Final = 31  # of a form, for the number of its bit in FOLLOWERS
