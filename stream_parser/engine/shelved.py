"""The layout of a finished sentence, on one run of 32-bit cells that can be copied anywhere.

Its counts come first, then its words, its links beyond the tree, and its texts as on a card.
A word is named by its id.
"""

from typing import Final

EMPTY_TEXT: Final = 0  # this cell is 0
SIZE: Final = 1
WORD_COUNT: Final = 2
EDGE_COUNT: Final = 3
WORDS: Final = 4

# words
START: Final = 0  # in two cells, as the next two are
END: Final = 2
FEATURES: Final = 4
FORM: Final = 6  # text, as the next two are
LEMMA: Final = 7
TOKEN: Final = 8  # on the first word of an amalgam only
PART: Final = 9
SPACED: Final = 10  # white space parts it from a later word
TAG: Final = 11
XPOS: Final = 12
HEAD: Final = 13
RELATION: Final = 14
RULE: Final = 15
UNCERTAIN: Final = 16
RUNNER_UP: Final = 17
KIND: Final = 18  # of the phrase that it heads
FIRST: Final = 19  # 0 if it heads none
LAST: Final = 20
WIDTH: Final = 21

# edges
EDGE_DEPENDENT: Final = 0
EDGE_HEAD: Final = 1
EDGE_RELATION: Final = 2
EDGE_LAYER: Final = 3
EDGE_RULE: Final = 4
EDGE_WIDTH: Final = 5
