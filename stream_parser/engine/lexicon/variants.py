# compiled in engine
"""The other lexemes that a token has in hurried text: with its accented twins, or written out."""

from typing import Final

from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.reading_table import READING_FEATURES, READING_TAG
from stream_parser.engine.lexicon.shapes import recased
from stream_parser.engine.words import HASH_MASK, WRITTEN_OUT, Lexeme

MAX_READINGS: Final = 48


def spelled_as(lexicon: Lexicon, lexeme: Lexeme, full: str) -> Lexeme:
    """The token as the word, or the amalgam of words, that it is short for."""
    words: list[str] = full.split() or [lexeme.spelling]
    words[0] = recased(words[0], lexeme.shape)
    spelling: str = words[0] if len(words) == 1 else lexeme.spelling
    variant: Lexeme = lexicon.build(lexeme.typed, spelling, False)
    variant.respelled = WRITTEN_OUT
    if len(words) > 1:
        lexicon.divide(variant, words)
    return variant


def with_twins(lexicon: Lexicon, lexeme: Lexeme) -> Lexeme | None:
    """The lexeme with the readings of the words that differ from it by accents, if it has any."""
    reading: int
    if lexicon.accents is None or lexeme.lower in lexicon.accents.without_twins:
        return None
    twins: list[str] = lexicon.accents.added(lexeme.lower)
    if not twins:
        return None
    variant: Lexeme = lexicon.build(lexeme.typed, lexeme.spelling, False)
    variant.respelled = lexeme.respelled
    variant.printed = lexeme.printed
    readings: list[int] = variant.readings
    words: list[str] = [lexeme.lower] * len(readings)
    seen = {_sense(lexicon, lexeme.lower, reading) for reading in readings}
    tags: int = 0
    for twin in twins:
        for reading in lexicon.readings_of(twin):
            sense = _sense(lexicon, twin, reading)
            if sense not in seen and len(words) < MAX_READINGS:
                seen.add(sense)
                readings.append(reading)
                words.append(twin)
                tags |= 1 << lexicon.readings[reading + READING_TAG]
    if not tags:
        return None
    variant.words = words
    variant.may |= tags
    variant.twins = 1 + tags % HASH_MASK
    return variant


def _sense(lexicon: Lexicon, word: str, reading: int) -> tuple[int, int, str]:
    tag = lexicon.readings[reading + READING_TAG]
    return tag, lexicon.readings[reading + READING_FEATURES], lexicon.listed_lemma(word, reading)
