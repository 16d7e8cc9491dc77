"""The layout of the chart: one row of integers for each word of the sentence.

A row is named by the offset of its first cell, so `cells[row + HEAD]` is the row of its
governor. A phrase is described in the row of its head word.
"""

from typing import Final

from stream_parser.engine.bounds import MAX_SYMBOLS, MAX_VALUES

# Pointers to other rows. They come first, so that a path through the chart is easy to check.
SELF: Final = 0
PREVIOUS: Final = 1  # word
NEXT: Final = 2  # word
PRECEDING: Final = 3  # phrase
FOLLOWING: Final = 4  # phrase
FIRST: Final = 5  # word of the phrase
LAST: Final = 6  # word of the phrase
LEFT: Final = 7  # first phrase of the subtree
RIGHT: Final = 8  # last phrase of the subtree
HEAD: Final = 9
CHILD: Final = 10  # the dependent attached last
SIBLING: Final = 11  # the dependent of HEAD attached before this one
IDIOM: Final = 12  # first word of the idiom that this word continues
RUNNER_UP: Final = 13  # the governor or dependent that came second
CAUSE: Final = 14  # phrase whose own link led to this one's link
LOST_TO: Final = 15  # phrase whose own link had this one discarded
FIRST_SLOT: Final = 16  # pointers that the grammar declares
MAX_SLOTS: Final = 12
POINTERS: Final = FIRST_SLOT + MAX_SLOTS

# Known from the spelling alone. Strings are held as 31-bit hashes.
FORM: Final = POINTERS
SHAPE: Final = FORM + 1
ENDING2: Final = FORM + 2
ENDING3: Final = FORM + 3
ENDING4: Final = FORM + 4
CLASS: Final = FORM + 5  # the possible tags, and how the lexicon found them
PARADIGM: Final = FORM + 6  # the possible tags with their features
MAY: Final = FORM + 7  # a bit for each possible tag
SETS: Final = FORM + 8  # a bit for each word set
GROUP: Final = FORM + 9  # name of the first word set
SPACED: Final = FORM + 10  # white space comes before
START: Final = FORM + 11
END: Final = FORM + 12
USUAL: Final = FORM + 13  # which category an ambiguous form mostly has
CLUSTER: Final = FORM + 14  # words that keep the same company share one; 0 is none
RESPELLED: Final = FORM + 15  # how FORM differs from what was typed; see `words.py`
TOKEN: Final = FORM + 16  # index of the surface token

# Set by the tagger.
POSITION: Final = TOKEN + 1  # the word's id
PART: Final = POSITION + 1  # place in an amalgam from 1; 0 outside one
EXPRESSION: Final = POSITION + 2  # name of the idiom
TAG: Final = POSITION + 3
RIVAL: Final = POSITION + 4  # the tag that came second
CONFIDENCE: Final = POSITION + 5  # the lead of TAG over RIVAL, in steps
LEMMA: Final = POSITION + 6
FEATURES: Final = POSITION + 7  # a bit for each feature value
TYPING: Final = POSITION + 8  # how the sentence is typed so far; see `tagging/manner.py`
CASING: Final = POSITION + 9
TWINS: Final = POSITION + 10  # the tags that the word was offered for accents that it may lack
AGREEMENT: Final = POSITION + 11  # every feature value that the word can agree with

# Set by the phrase builder and the linker.
ROLE: Final = AGREEMENT + 1  # the word rule that took it, by its stable number; 0 for a head
KIND: Final = ROLE + 1
INDEX: Final = ROLE + 2  # of the phrase, from 1
RELATION: Final = ROLE + 3
RULE: Final = ROLE + 4
DEPENDENTS: Final = ROLE + 5  # a bit for each relation
MARKS: Final = ROLE + 6
UNCERTAIN: Final = ROLE + 7
LOST: Final = ROLE + 8  # a bit for each memory that LOST_TO discarded it from
EXTRAS: Final = ROLE + 9  # number of links beyond the tree
RANK: Final = ROLE + 10  # of a candidate: how many later ones its memory has just offered
FIRST_COUNTER: Final = ROLE + 11  # running counts that the grammar declares
MAX_COUNTERS: Final = 6

# No rule reads these.
CARD: Final = FIRST_COUNTER + MAX_COUNTERS  # an offset in the chart's `cards`, as the next two are
TOKEN_CARD: Final = CARD + 1
CHOICE: Final = CARD + 2  # the reading that it has
LAST_EXTRA: Final = CARD + 3  # in the chart's `extra_cells`, if it has EXTRAS

WIDTH: Final = LAST_EXTRA + 1

NOWHERE: Final = 0  # a row of zeros: every path through it leads back to it
ROOT: Final = WIDTH
FIRST_ROW: Final = 2 * WIDTH

# Registers: the rows that a path can start from, then the current valuation's values.
HERE: Final = 0
IT: Final = 1
TOP: Final = 2  # always ROOT
ZERO: Final = 3  # always NOWHERE
FIRST_MEMORY: Final = 4  # then the latest item of each memory
FIRST_VALUE: Final = FIRST_MEMORY + MAX_SYMBOLS
LINK_DEPENDENT: Final = FIRST_VALUE + MAX_VALUES  # of the link that was last looked at
LINK_HEAD: Final = LINK_DEPENDENT + 1
FOUND_RULE: Final = LINK_HEAD + 1  # see `Queries.skip_idle`
REGISTERS: Final = FOUND_RULE + 1

# A link beyond the tree.
EXTRA_DEPENDENT: Final = 0
EXTRA_LAYER: Final = 1
EXTRA_HEAD: Final = 2
EXTRA_RELATION: Final = 3
EXTRA_RULE: Final = 4
EXTRA_EARLIER: Final = 5  # the one before it, of the same dependent
EXTRA_WIDTH: Final = 6
