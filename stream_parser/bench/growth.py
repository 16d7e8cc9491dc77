"""Prose of any length from a shorter text, with a vocabulary that goes on growing."""

import re
from collections import Counter
from itertools import count
from math import log
from random import Random
from statistics import linear_regression

from stream_parser.bench.texts import BREAK
from stream_parser.bench.worst_cases import syllables
from stream_parser.errors import InputError

WORD = re.compile(r"([^\W\d_]+)")
FEWEST_WORDS = 100
# A word this long that the source seldom uses is taken to be of an open class.
SHORTEST_RARE_WORD = 5
MOST_USES = 3
KEPT_ENDING = 4


class Prose:
    """The source's paragraphs, shuffled, then repeated with some rare words spelled anew."""

    def __init__(self, source: str) -> None:
        paragraphs = source.split(BREAK)
        Random(0).shuffle(paragraphs)  # So that any opening is a fair sample.
        self.source = BREAK.join(paragraphs) + BREAK
        self._parts = WORD.split(self.source)  # Words are at the odd places.
        self._words = self._parts[1::2]
        if len(self._words) < FEWEST_WORDS:
            raise InputError(f"the text has under {FEWEST_WORDS} words: too few to measure on")
        self.exponent = heaps_exponent(self._words)

    def text(self, copies: float) -> str:
        """Text as long as this many copies of the source."""
        uses = Counter(self._words)
        rare = {w for w in uses if uses[w] <= MOST_USES and len(w) >= SHORTEST_RARE_WORD}
        parts, pieces = list(self._parts), [self.source]
        serial, vocabulary = count(), len(uses)
        while len(pieces) < copies:
            for index, word in enumerate(self._words):
                if word not in rare:
                    continue
                if (
                    vocabulary
                    < len(uses) * (len(pieces) + index / len(self._words)) ** self.exponent
                ):
                    stem = word[0] + syllables(next(serial))
                    parts[2 * index + 1] = stem + word[-KEPT_ENDING:]
                    vocabulary += 1
            pieces.append("".join(parts))
        pieces[-1] = pieces[-1][: round(len(pieces[-1]) * (copies - len(pieces) + 1))]
        return "".join(pieces)


def heaps_exponent(words: list[str]) -> float:
    """The b of Heaps' law (n words hold K * n**b distinct ones), fitted at each tenth."""
    lengths = [len(words) * tenth // 10 for tenth in range(1, 11)]
    sizes = [len(set(words[:length])) for length in lengths]
    return linear_regression(list(map(log, lengths)), list(map(log, sizes))).slope
