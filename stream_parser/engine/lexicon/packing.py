# compiled in lexicon
"""Spells out a lexeme's readings in integers, which is all that the core knows of them."""

from stream_parser.engine import packed as P
from stream_parser.engine.lexicon.lookup import (
    READING_AGREEMENT,
    READING_CODE,
    READING_FEATURES,
    READING_STRIP,
    READING_SUFFIX,
    READING_TAG,
    Lexicon,
)
from stream_parser.engine.words import TWIN, Lexeme, text_hash
from stream_parser.native import Int64s


def pack_readings(lexicon: Lexicon, lexeme: Lexeme, table: Int64s, start: int) -> None:
    """Write the lexeme's readings in the table, as `packed.py` lays them out."""
    cells: Int64s = table
    readings: Int64s = lexicon.readings
    end = start + lexeme.choices * P.WIDTH
    lemma: str = ""
    lemma_hash: int = 0
    for choice in range(lexeme.choices):
        reading, place = lexeme.reading(choice), start + choice * P.WIDTH
        word: str = lexeme.word(choice)
        form: int = lexeme.form
        respelled: int = lexeme.respelled
        group: int = lexeme.group
        sets = lexeme.sets
        if word is not lexeme.lower and word != lexeme.lower:
            form, respelled = text_hash(word, 0), TWIN if lexeme.twins else respelled
            sets, group = lexicon.word_sets.get(word, [0, 0])
        if not _repeats_lemma(lexicon, lexeme, choice):
            lemma = lexicon.untied(lexicon.lemma_of(lexeme, word, reading))
            lemma_hash = text_hash(lemma, 0)
        if lexicon.may_be_listed(lemma_hash) and lemma in lexicon.word_sets:
            sets, group = sets | lexicon.word_sets[lemma][0], lexicon.word_sets[lemma][1]
        tag = readings[reading + READING_TAG]
        cluster = lexicon.morphology.cluster(lexicon.cluster_seeds[tag], lemma)
        cells[place + P.READING] = (
            reading
            | tag << P.TAG_SHIFT
            | (readings[reading + READING_CODE] & P.BYTE_MASK) << P.CODE_SHIFT
            | respelled << P.RESPELLED_SHIFT
        )
        cells[place + P.FEATURES] = readings[reading + READING_FEATURES]
        cells[place + P.AGREEMENT] = readings[reading + READING_AGREEMENT]
        cells[place + P.SETS] = sets
        cells[place + P.LEMMA_AND_CLUSTER] = lemma_hash | cluster << P.HALF
        cells[place + P.FORM_AND_GROUP] = form | group << P.HALF
    # A word can agree with whatever one of the readings of its tag can.
    for place in range(start, end, P.WIDTH):
        for other in range(start, end, P.WIDTH):
            unlike = cells[other + P.READING] ^ cells[place + P.READING]
            if not unlike >> P.TAG_SHIFT & P.BYTE_MASK:
                cells[place + P.AGREEMENT] |= cells[other + P.AGREEMENT]


def _repeats_lemma(lexicon: Lexicon, lexeme: Lexeme, choice: int) -> bool:
    """Whether a reading makes its lemma just as the one before it does."""
    if not choice or lexeme.words is not None:
        return False
    one, other = lexeme.reading(choice - 1), lexeme.reading(choice)
    return (
        lexicon.readings[one + READING_STRIP] == lexicon.readings[other + READING_STRIP]
        and lexicon.readings[one + READING_SUFFIX] == lexicon.readings[other + READING_SUFFIX]
    )
