# compiled in lexicon
"""The lexemes met lately. A hash picks a bucket, and a full bucket drops its least recently used.

Most of them are far from the processor, so those of a whole sentence are fetched together.
"""

from typing import Final, final

from stream_parser.engine.words import HASH_MASK, Entry, Lexeme, text_hash
from stream_parser.native import (
    Int32s,
    Int64s,
    int32s,
    is_same_text,
    prefetch,
    prefetch_item,
    prefetch_object,
    prefetch_place,
)

BUCKETS: Final = 4500
WAYS: Final = 8  # lexemes in a bucket
CACHE_SIZE: Final = BUCKETS * WAYS
ABSENT: Final = -1

# marks: for each lexeme
HASH: Final = 0
LAST_USE: Final = 1
MARK_WIDTH: Final = 2


@final
class Cache:
    """Threads may share it: a lexeme is only ever given for the form that it was made from."""

    _lexemes: list[Lexeme | None]
    _marks: Int32s
    _clock: int  # counts the lexemes that come in

    def __init__(self) -> None:
        self._lexemes = [None] * CACHE_SIZE
        self._marks = int32s(CACHE_SIZE * MARK_WIDTH)
        self._clock = 1

    def get(self, typed: str, code: int) -> Lexeme | None:
        """`code` is the form's hash."""
        place = self._place_of(code)
        if place == ABSENT:
            return None
        found: Lexeme | None = self._lexemes[place]
        if found is None or not is_same_text(found.typed, typed):
            return None
        self._marks[place * MARK_WIDTH + LAST_USE] = self._clock
        found.is_recurrent = True
        return found

    def put(self, lexeme: Lexeme, code: int) -> None:
        place = self._place_of(code)
        if place == ABSENT:
            place = self._oldest(code)
        self._clock = (self._clock + 1) & HASH_MASK
        self._lexemes[place] = lexeme
        self._marks[place * MARK_WIDTH + HASH] = code
        self._marks[place * MARK_WIDTH + LAST_USE] = self._clock

    def fetch(self, forms: list[str], hashes: Int64s, scratch: Int64s) -> None:
        """Fill in each form's hash. Each loop starts to fetch what the next one reads."""
        codes: Int64s = hashes
        places: Int64s = scratch
        lexeme: Lexeme | None
        for index in range(len(forms)):
            codes[index] = text_hash(forms[index], 0)
            bucket = _bucket(codes[index])
            prefetch(self._marks, bucket * MARK_WIDTH)
            prefetch(self._marks, (bucket + WAYS) * MARK_WIDTH - 1)
            prefetch_place(self._lexemes, bucket)
            prefetch_place(self._lexemes, bucket + WAYS - 1)
        for index in range(len(forms)):
            place = self._place_of(codes[index])
            places[index] = self._oldest(codes[index]) if place == ABSENT else place
            prefetch_item(self._lexemes, places[index])
        for index in range(len(forms)):
            lexeme = self._lexemes[places[index]]
            if lexeme is not None:
                prefetch_object(lexeme.typed)
                prefetch_object(lexeme.packed)
                prefetch_object(lexeme.entry)
        for index in range(len(forms)):
            lexeme = self._lexemes[places[index]]
            entry: Entry | None = None if lexeme is None else lexeme.entry
            if entry is not None:
                prefetch_object(entry.columns)

    def _place_of(self, code: int) -> int:
        marks: Int32s = self._marks
        bucket = _bucket(code)
        found: int = ABSENT
        for place in range(bucket, bucket + WAYS):
            found = place if marks[place * MARK_WIDTH + HASH] == code else found
        return found

    def _oldest(self, code: int) -> int:
        marks: Int32s = self._marks
        bucket = _bucket(code)
        oldest: int = bucket
        highest: int = 0
        for place in range(bucket, bucket + WAYS):
            age = (self._clock - marks[place * MARK_WIDTH + LAST_USE]) & HASH_MASK
            oldest = place if age > highest else oldest
            highest = max(age, highest)
        return oldest


def _bucket(code: int) -> int:
    """The place of its first lexeme."""
    return (code & HASH_MASK) % BUCKETS * WAYS
