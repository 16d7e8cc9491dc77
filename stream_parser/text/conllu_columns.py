"""The columns of a CoNLL-U row, and the bounds on a sentence."""

from typing import Final

NAMES = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
ID: Final = 0
FORM: Final = 1
LEMMA: Final = 2
UPOS: Final = 3
XPOS: Final = 4
FEATS: Final = 5
HEAD: Final = 6
DEPREL: Final = 7
DEPS: Final = 8
MISC: Final = 9
COLUMNS: Final = 10
NO_SPACE = "SpaceAfter=No"

# Rows in a sentence: words, multiword tokens and empty nodes.
MAX_ROWS = 10_000
# Comments before a sentence.
MAX_COMMENTS = 100_000
# Characters in a FORM, in a line, and in all the lines of a sentence.
MAX_FORM_LENGTH: Final = 10_000
MAX_LINE_LENGTH = 2_000_000
MAX_SENTENCE_LENGTH = 10_000_000


def node_order(node: str) -> tuple[int, ...]:
    """Sorts the ids of words and empty nodes: 5, 5.1, 5.10, 6."""
    return tuple(map(int, node.split(".")))


def is_spaced(misc: str) -> bool:
    """Whether white space follows a token with this MISC."""
    return NO_SPACE not in misc or NO_SPACE not in misc.split("|")
