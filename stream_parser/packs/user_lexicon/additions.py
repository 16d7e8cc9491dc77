"""Gives a pack the words of a lexicon file.

The words go into copies of the model's own tables. So the tagger does no extra work, and
the pack that was given, which other parsers may share, stays as it is.
"""

import copy
from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import reduce

from stream_parser.engine.lexicon import morphology as M
from stream_parser.engine.lexicon.reading_table import READING_TAG
from stream_parser.engine.lexicon.usual import usual_code
from stream_parser.errors import InputError
from stream_parser.packs.container import Container
from stream_parser.packs.pack import Pack, build_lexicon
from stream_parser.packs.user_lexicon.file import LexiconRow
from stream_parser.packs.user_lexicon.inflection import CONJUGATED, Inflector
from stream_parser.packs.user_lexicon.known_words import KnownWords
from stream_parser.packs.user_lexicon.new_readings import NewReadings
from stream_parser.packs.user_lexicon.terms import add_terms

NAME_CATEGORY = "PROPN"
MAX_READINGS = 32
FILTER_BITS_PER_NAME = 256  # so sparse that other words are hardly ever taken for names


def with_lexicon(pack: Pack, rows: Sequence[LexiconRow]) -> Pack:
    if not rows:
        return pack
    known = KnownWords(pack)
    additions, inflector = _Additions(pack, known.entries), Inflector(pack, known)
    single = [row for row in rows if row.like is None]
    for row in rows:
        if row.like is not None and row.category == CONJUGATED:
            additions.entries.update(inflector.root(row))
        elif row.like is not None:
            single += inflector.forms(row)
    by_form: dict[str, list[LexiconRow]] = defaultdict(list)
    terms = []
    for row in single:
        if " " in row.form:
            terms.append(row)
        else:
            by_form[pack.lexicon.key(row.form)].append(row)
    for form, readings in by_form.items():
        additions.add(form, readings)
    extended = copy.copy(pack)
    word_sets, idioms = pack.lexicon.word_sets, pack.lexicon.idioms
    extended.lexicon = build_lexicon(additions.model(), word_sets, idioms)
    if terms:
        add_terms(extended, terms, additions.readings)
    return extended


def is_guessed(tag_class: int) -> bool:
    """Whether the morphology knew nothing of a lexeme of this class."""
    return bool(tag_class & 1)


class _Additions:
    def __init__(self, pack: Pack, entries: dict[int, int]) -> None:
        self.entries = dict(entries)
        self._pack = pack
        self.readings = NewReadings(pack)
        self._paradigms = array("i", pack.model.arrays["paradigms"])
        self._offsets: dict[tuple[int, ...], int] = {}
        self._conjugating: M.Morphology | None = None
        self._names: list[int] = []

    def add(self, form: str, rows: list[LexiconRow]) -> None:
        """What a user declares is certain. What a text showed only tips a known word."""
        for row in rows:
            self.readings.check(row)
        declared = [row for row in rows if row.seen is None]
        common = [row for row in rows if row.category != NAME_CATEGORY]
        if any(row.category == NAME_CATEGORY for row in declared or rows):
            self._names.append(M.key_of(M.NAME, form))
        if spelt_out := [row for row in declared if row.like is None]:
            self._list(form, spelt_out)
        elif declared:
            self._list(form, declared, self._homographs(form, declared))
        elif common:
            if is_guessed(self._pack.lexicon.analyse(form, False).tag_class):
                self._list(form, common)
            self._tip(form, common)

    def model(self) -> Container:
        model = self._pack.model
        settings = model.facts["lexicon"] | {"suffixes": list(self.readings.suffixes)}
        arrays = {
            "keys": _key_table(self.entries),
            "paradigms": self._paradigms,
            "attested": _with_names(model.arrays["attested"], self._names),
            "readings": self.readings.table,
        }
        return Container({"lexicon": settings}, arrays)

    def _homographs(self, form: str, rows: list[LexiconRow]) -> list[int]:
        """Inflecting a lemma takes no other word's form away, nor one of the user's verbs."""
        lexicon = self._pack.lexicon
        if self._conjugating is None:
            keys, attested = _key_table(self.entries), bytearray(lexicon.morphology.attested)
            self._conjugating = M.Morphology(keys, self._paradigms[:], attested)
        found: list[int] = []
        self._conjugating.look_up(form, found)
        lexeme, own = lexicon.analyse(form, False), {(row.lemma, row.category) for row in rows}
        tags = (lexicon.readings[reading + READING_TAG] for reading in found)
        return [
            reading
            for reading, tag in zip(found, tags, strict=True)
            if (lexicon.lemma(lexeme, reading), lexicon.categories[tag]) not in own
        ]

    def _list(self, form: str, rows: list[LexiconRow], kept: Sequence[int] = ()) -> None:
        paradigm = tuple(dict.fromkeys((*(self.readings.add(form, row) for row in rows), *kept)))
        if len(paradigm) > MAX_READINGS:
            raise InputError(f"{rows[-1].place}: a form has at most {MAX_READINGS} readings")
        if paradigm not in self._offsets:
            if len(self._paradigms) > M.VALUE_MASK:
                raise InputError(f"{rows[0].place}: the lexicon is too large from this row on")
            self._offsets[paradigm] = len(self._paradigms)
            self._paradigms.extend((len(paradigm), *paradigm))
        self.entries[M.key_of(M.WORD, form)] = self._offsets[paradigm]

    def _tip(self, form: str, rows: list[LexiconRow]) -> None:
        counts: Counter[str] = Counter()
        for row in rows:
            counts["VERB" if row.category == "AUX" else row.category] += row.seen or 0
        whole_word = (*map(ord, reversed(form)), M.BOUNDARY)
        self.entries[reduce(M.extend, whole_word, M.USUAL)] = usual_code(counts)


def _key_table(entries: dict[int, int]) -> "array[int]":
    size = 4 * len(entries) + 1  # so sparse that no search comes near MAX_PROBES
    table = array("q", [0]) * size
    for key, value in entries.items():
        place = key % size
        while table[place]:
            place = (place + 1) % size
        table[place] = key << M.VALUE_BITS | value
    return table


def _with_names(bits: "array[int]", names: list[int]) -> "array[int]":
    """Copies of a Bloom filter, end to end, give its answers and have room for more."""
    bits = bits * (1 + len(names) * FILTER_BITS_PER_NAME // (8 * len(bits)))
    for key in names:
        for probe in range(M.FILTER_PROBES):
            bit = M.filter_bit(key, probe, 8 * len(bits))
            bits[bit >> 3] |= 1 << (bit & 7)
    return bits
