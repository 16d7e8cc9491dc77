"""The layout of the lexicon's table of readings. A reading is named by its offset there."""

from typing import Final

READING_TAG: Final = 0
READING_FEATURES: Final = 1
READING_AGREEMENT: Final = 2
READING_STRIP: Final = 3  # letters to take off the lower-case form, or AS_SPELLED
READING_SUFFIX: Final = 4  # then add this one of the lexicon's `suffixes` to get the lemma
READING_CODE: Final = 5  # a hash of the reading, the same in every pack
READING_WIDTH: Final = 6
AS_SPELLED: Final = -1
