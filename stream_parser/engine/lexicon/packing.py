# compiled in engine
"""Writes a lexeme on a card, which is all that the core and the writers know of it."""

from stream_parser.engine import packed as P
from stream_parser.engine.cards import Cards
from stream_parser.engine.lexicon.lookup import Lexicon
from stream_parser.engine.lexicon.reading_table import (
    READING_AGREEMENT,
    READING_CODE,
    READING_FEATURES,
    READING_STRIP,
    READING_SUFFIX,
    READING_TAG,
)
from stream_parser.engine.words import TWIN, Lexeme, text_hash
from stream_parser.native import Int32s, Int64s, mask_at, put_mask
from stream_parser.text.spelling import printed


def add_card(lexicon: Lexicon, lexeme: Lexeme, cards: Cards) -> int:
    """Return its offset."""
    card = cards.add(P.CHOICES + len(lexeme.readings) * P.CHOICE_WIDTH)
    _put_numbers(lexeme, cards, card)
    _put_spellings(lexeme, cards, card)
    _put_choices(lexicon, lexeme, cards, card)
    _share_agreement(cards, card)
    _put_parts(lexeme, cards, card)
    cards.cells[card + P.SIZE] = cards.used - card
    return card


def spellings_on(cards: Cards, card: int) -> Lexeme:
    """A lexeme with only the spellings and the shape of a card, to make a variant from."""
    lexeme: Lexeme = Lexeme.__new__(Lexeme)
    lexeme.typed = cards.text(card, P.TYPED)
    lexeme.printed = _text_or(lexeme.typed, cards, card, P.PRINTED)
    lexeme.spelling = _text_or(lexeme.typed, cards, card, P.SPELLING)
    lexeme.lower = _text_or(lexeme.typed, cards, card, P.LOWER)
    lexeme.shape = cards.cells[card + P.SHAPE]
    lexeme.respelled = cards.cells[card + P.RESPELLED]
    return lexeme


def _text_or(typed: str, cards: Cards, card: int, field: int) -> str:
    is_typed = cards.cells[card + field] == cards.cells[card + P.TYPED]
    return typed if is_typed else cards.text(card, field)


def _put_numbers(lexeme: Lexeme, cards: Cards, card: int) -> None:
    cells: Int32s = cards.cells
    cells[card + P.FLAGS] = (
        lexeme.has_accent * P.HAS_ACCENT
        | lexeme.is_short * P.IS_SHORT
        | lexeme.may_have_twins * P.MAY_HAVE_TWINS
    )
    cells[card + P.LENGTH] = len(lexeme.spelling)
    cells[card + P.FORM] = lexeme.form
    cells[card + P.SHAPE] = lexeme.shape
    cells[card + P.ENDING2] = lexeme.ending2
    cells[card + P.ENDING3] = lexeme.ending3
    cells[card + P.ENDING4] = lexeme.ending4
    cells[card + P.CLASS] = lexeme.tag_class
    cells[card + P.PARADIGM] = lexeme.paradigm
    cells[card + P.GROUP] = lexeme.group
    cells[card + P.USUAL] = lexeme.usual
    cells[card + P.CLUSTER] = lexeme.cluster
    cells[card + P.RESPELLED] = lexeme.respelled
    cells[card + P.TWINS] = lexeme.twins
    cells[card + P.IDIOMS] = lexeme.idioms
    cells[card + P.CHOICE_COUNT] = len(lexeme.readings)
    put_mask(cells, card + P.MAY, lexeme.may)
    put_mask(cells, card + P.SETS, lexeme.sets)
    put_mask(cells, card + P.FOLLOWERS, lexeme.followers)


def _put_spellings(lexeme: Lexeme, cards: Cards, card: int) -> None:
    """Most are the same, and share one text."""
    typed = _add(lexeme.typed, cards, card)
    shown = typed if lexeme.printed is lexeme.typed else _add(lexeme.printed, cards, card)
    spelling = typed if lexeme.spelling is lexeme.typed else _add(lexeme.spelling, cards, card)
    lower = spelling if lexeme.lower is lexeme.spelling else _add(lexeme.lower, cards, card)
    cells: Int32s = cards.cells
    cells[card + P.TYPED] = typed
    cells[card + P.PRINTED] = shown
    cells[card + P.SPELLING] = spelling
    cells[card + P.LOWER] = lower


def _put_choices(lexicon: Lexicon, lexeme: Lexeme, cards: Cards, card: int) -> None:
    readings: Int64s = lexicon.readings
    lemma: str = ""
    earlier: int
    reading: int = 0
    text: int = 0
    shown: int = 0
    code: int = 0
    for index in range(len(lexeme.readings)):
        earlier, reading = reading, lexeme.readings[index]
        word: str = lexeme.word(index)
        is_alike: bool = (
            index > 0 and lexeme.words is None and _make_one_lemma(lexicon, earlier, reading)
        )
        if not is_alike:
            lemma = lexicon.lemma_of(lexeme, word, reading)
            text = _add_lemma(lemma, lexeme, cards, card)
            is_plain: bool = lemma is lexeme.spelling or printed(lemma) is lemma
            shown = text if is_plain else _add(printed(lemma), cards, card)
            lemma = lexicon.untied(lemma)
            code = text_hash(lemma)
        form: int = lexeme.form
        respelled: int = lexeme.respelled
        group: int = lexeme.group
        sets: int = lexeme.sets
        if word is not lexeme.lower and word != lexeme.lower:
            form, respelled = text_hash(word), TWIN if lexeme.twins else respelled
            sets, group = lexicon.word_sets.get(word, [0, 0])
        if lexicon.may_be_listed(code) and lemma in lexicon.word_sets:
            sets, group = sets | lexicon.word_sets[lemma][0], lexicon.word_sets[lemma][1]
        cells: Int32s = cards.cells
        choice, tag = card + P.CHOICES + index * P.CHOICE_WIDTH, readings[reading + READING_TAG]
        if is_alike and tag == readings[earlier + READING_TAG]:
            cells[choice + P.CHOICE_CLUSTER] = cells[choice - P.CHOICE_WIDTH + P.CHOICE_CLUSTER]
        else:
            cells[choice + P.CHOICE_CLUSTER] = lexicon.cluster(tag, lemma)
        cells[choice + P.CHOICE_READING] = reading
        cells[choice + P.CHOICE_TAG] = tag
        cells[choice + P.CHOICE_CODE] = readings[reading + READING_CODE] & P.BYTE_MASK
        cells[choice + P.CHOICE_CODE] |= respelled << P.BYTE_BITS
        cells[choice + P.CHOICE_LEMMA] = code
        cells[choice + P.CHOICE_FORM] = form
        cells[choice + P.CHOICE_GROUP] = group
        cells[choice + P.CHOICE_LEMMA_TEXT] = text
        cells[choice + P.CHOICE_PRINTED_LEMMA] = shown
        cells[choice + P.CHOICE_XPOS] = lexicon.fine_tags.number(reading, word)
        put_mask(cells, choice + P.CHOICE_FEATURES, readings[reading + READING_FEATURES])
        put_mask(cells, choice + P.CHOICE_AGREEMENT, readings[reading + READING_AGREEMENT])
        put_mask(cells, choice + P.CHOICE_SETS, sets)


def _make_one_lemma(lexicon: Lexicon, one: int, other: int) -> bool:
    return (
        lexicon.readings[one + READING_STRIP] == lexicon.readings[other + READING_STRIP]
        and lexicon.readings[one + READING_SUFFIX] == lexicon.readings[other + READING_SUFFIX]
    )


def _add_lemma(lemma: str, lexeme: Lexeme, cards: Cards, card: int) -> int:
    if lemma is lexeme.spelling:
        return cards.cells[card + P.SPELLING]
    return cards.cells[card + P.LOWER] if lemma is lexeme.lower else _add(lemma, cards, card)


def _share_agreement(cards: Cards, card: int) -> None:
    """A word can agree with whatever one of the readings of its tag can."""
    cells: Int32s = cards.cells
    first = card + P.CHOICES
    end = first + cells[card + P.CHOICE_COUNT] * P.CHOICE_WIDTH
    for choice in range(first, end, P.CHOICE_WIDTH):
        agreement: int = 0
        for other in range(first, end, P.CHOICE_WIDTH):
            is_alike: int = cells[other + P.CHOICE_TAG] == cells[choice + P.CHOICE_TAG]
            agreement |= mask_at(cells, other + P.CHOICE_AGREEMENT) & -is_alike
        put_mask(cells, choice + P.CHOICE_AGREEMENT, agreement)


def _put_parts(lexeme: Lexeme, cards: Cards, card: int) -> None:
    cards.cells[card + P.PARTS] = cards.used - card
    cards.cells[card + P.PART_COUNT] = 0
    if lexeme.parts is None:
        return
    cards.cells[card + P.PART_COUNT] = len(lexeme.parts)
    for index in range(len(lexeme.parts)):
        tags: int = 0 if lexeme.part_tags is None else lexeme.part_tags[index]
        place = cards.add(P.MASK_WIDTH)
        put_mask(cards.cells, place, tags)
        _add(lexeme.parts[index], cards, card)


def _add(text: str, cards: Cards, card: int) -> int:
    return cards.add_text(text, 0, len(text)) - card
