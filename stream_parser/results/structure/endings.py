# compiled in structure
"""Finds what unclothing leaves of a pattern, far sooner than with its history."""

import re
from collections.abc import Callable
from typing import Final, final

from stream_parser.native import Char, Int64s, int64s
from stream_parser.results.structure.needs import needs_of
from stream_parser.results.structure.unclothing import Rewrite, substitution

KEPT_PATTERNS: Final = 1024  # for each rewrite
LONGEST_KEPT: Final = 10  # a longer pattern seldom comes again
# Codes that share a cell or a bit only cause a vain try.
CODE_CELLS: Final = 256
CODE_BITS: Final = 62


@final
class Attempt:
    substitute: Callable[[str], str]
    needs: list[int]  # masks of codes: a pattern that it changes has one of each
    endings: dict[str, tuple[str, str | None]]  # of the patterns that it has been tried on


@final
class Unclother:
    """Threads may share one. Patterns grow alike as they are stripped, so it remembers them."""

    rewrites: list[Rewrite]
    _centres: list[re.Pattern[str]]
    _attempts: list[Attempt]
    _bits: Int64s
    _bits_given: int
    _cleaned: dict[str, str]

    def __init__(self, rewrites: list[Rewrite], centres: list[re.Pattern[str]]) -> None:
        self.rewrites = rewrites
        self._centres = centres
        self._bits = int64s(CODE_CELLS)
        self._bits_given = 0
        self._cleaned = {}
        self._attempts = [self._attempt(rewrite) for rewrite in rewrites]

    def ending(self, pattern: str) -> tuple[str, str | None]:
        """What remains, and the same again if it is a possible centre."""
        met: list[tuple[Attempt, str]] = []
        ending: tuple[str, str | None] | None = None
        codes = self._codes_in(pattern)
        attempt: Attempt
        for attempt in self._attempts:
            if _may_match(attempt, codes):
                if len(pattern) <= LONGEST_KEPT:
                    ending = attempt.endings.get(pattern)
                    if ending is not None:
                        break
                    met.append((attempt, pattern))
                pattern = attempt.substitute(pattern)
                codes = self._codes_in(pattern)
        if ending is None:
            ending = pattern, self._centre(pattern)
        for attempt, pattern in met:
            if len(attempt.endings) >= KEPT_PATTERNS:
                attempt.endings.clear()
            attempt.endings[pattern] = ending
        return ending

    def clean(self, pattern: str) -> str:
        result: str | None = self._cleaned.get(pattern)
        if result is None:
            if len(self._cleaned) >= KEPT_PATTERNS:
                self._cleaned.clear()
            result = pattern
            for index in range(len(self.rewrites)):
                attempt: Attempt = self._attempts[index]
                if _may_match(attempt, self._codes_in(result)) and self.rewrites[index].cleans:
                    result = attempt.substitute(result)
            self._cleaned[pattern] = result
        return result

    def _centre(self, remainder: str) -> str | None:
        for centre in self._centres:
            if centre.fullmatch(remainder):
                return remainder
        return None

    def _attempt(self, rewrite: Rewrite) -> Attempt:
        attempt: Attempt = Attempt()
        attempt.substitute = substitution(rewrite)
        attempt.needs = [self._mask(codes) for codes in needs_of(rewrite.shape)]
        attempt.endings = {}
        return attempt

    def _mask(self, codes: set[int]) -> int:
        mask: int = 0
        code: int
        for code in codes:
            if not self._bits[code % CODE_CELLS]:
                self._bits[code % CODE_CELLS] = 1 << self._bits_given % CODE_BITS
                self._bits_given += 1
            mask |= self._bits[code % CODE_CELLS]
        return mask

    def _codes_in(self, pattern: str) -> int:
        mask: int = 0
        character: Char
        for character in pattern:
            code: int = ord(character)
            mask |= self._bits[code % CODE_CELLS]
        return mask


def _may_match(attempt: Attempt, codes: int) -> bool:
    need: int
    for need in attempt.needs:  # noqa: SIM110, as a generator has no C signature
        if not need & codes:
            return False
    return True
