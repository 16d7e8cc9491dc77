"""Kinds of character and of token. A token of one sign has the kind of that character."""

from typing import Final

UNKNOWN: Final = 0
# Word characters. As token kinds they tell how a word starts.
LOWER: Final = 1  # Also letters that have no case.
UPPER: Final = 2
DIGIT: Final = 3
# Signs that ordinary words hold or touch.
APOSTROPHE: Final = 4
HYPHEN: Final = 5
PERIOD: Final = 6
COMMA: Final = 7
# Other signs.
ELLIPSIS: Final = 8
EXCLAMATION: Final = 9  # Also question marks.
COLON: Final = 10  # Also semicolons.
DASH: Final = 11
BULLET: Final = 12
OPEN_BRACKET: Final = 13
CLOSE_BRACKET: Final = 14
OPEN_QUOTE: Final = 15
CLOSE_QUOTE: Final = 16
QUOTE: Final = 17  # Its shape does not tell whether it opens or closes.
PICTURE: Final = 18
SYMBOL: Final = 19
# Characters that belong to a neighbour.
MARK: Final = 20
INVISIBLE: Final = 21
# White space.
SPACE: Final = 22
WIDE_SPACE: Final = 23  # A run of several spaces.
LINE_BREAK: Final = 24

# Kinds that only tokens have. The first four end in a period.
TITLE: Final = 25  # Never ends a sentence.
ABBREVIATION: Final = 26  # Keeps its period even at the end of a sentence.
INITIAL: Final = 27  # One capital; the period may be the sentence's.
DOUBTFUL: Final = 28  # Also a plain word; the period may be the sentence's.
ITEM_NUMBER: Final = 29  # May number an item of a list.
APOSTROPHE_WORD: Final = 30  # Ends in an apostrophe, which may instead close a quotation.

# What comes before a token, beside SPACE and LINE_BREAK.
NO_GAP: Final = 0
