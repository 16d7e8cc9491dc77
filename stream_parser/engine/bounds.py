"""The bounds that keep the work for each word constant. The grammar compiler enforces them."""

from typing import Final

MAX_SYMBOLS: Final = 62  # of each sort (tags, relations, word sets...): one bit each
MAX_MEMORY_SIZE: Final = 24
MAX_PREFERENCES: Final = 3
MAX_HOPS: Final = 3  # steps in a path
MAX_TERMS: Final = 4  # values combined in a feature
MAX_FEATURES: Final = 128  # in a valuation
MAX_VALUES: Final = 2048  # cells read and results computed for a valuation
MAX_OPTIONS: Final = 128  # in a contest
MAX_REPEATS: Final = 8  # rounds of a repeated step
MAX_TESTS: Final = 256  # in a condition, once its definitions are written out
MAX_SATELLITES: Final = 16  # words that wait for their head
MAX_IDIOM_TOKENS: Final = 6
MAX_CLIMB: Final = 64  # ancestors that a link or a cycle check visits
MAX_SPAN: Final = 512  # words under a link that may cross no other
MAX_REVISION: Final = 32  # phrases that a revision looks back over
LOOKAHEAD: Final = 2  # tokens read beyond the one being tagged
