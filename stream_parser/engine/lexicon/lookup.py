# compiled
"""Turns a form into a lexeme, and a reading into an entry, behind a bounded cache."""

from typing import Any, Final, final

from stream_parser.engine.bounds import MAX_OPTIONS
from stream_parser.engine.lexicon.enclitics import Enclitics
from stream_parser.engine.lexicon.morphology import FORM_CLUSTER, GUESSED, LEMMA_CLUSTER, Morphology
from stream_parser.engine.lexicon.shapes import CODE, SHAPE_MASK, UPPER, shape_of
from stream_parser.engine.words import HASH_FACTOR, HASH_MASK, Entry, Idiom, Lexeme, text_hash
from stream_parser.errors import PackError
from stream_parser.native import Int64s
from stream_parser.text.spelling import clean, printed

CACHE_SIZE: Final = 20_000
MAX_CACHED_LENGTH: Final = 40
MAX_ACCENTINGS: Final = 48  # spellings tried for a word in capitals
MIN_ACCENTED_LENGTH: Final = 3  # a shorter one is an acronym

# readings
READING_TAG: Final = 0
READING_FEATURES: Final = 1
READING_AGREEMENT: Final = 2
READING_STRIP: Final = 3  # letters to take off the lower-case form, or AS_SPELLED
READING_SUFFIX: Final = 4  # then add this one of `suffixes` to get the lemma
READING_CODE: Final = 5  # a hash of the reading, the same in every pack
READING_WIDTH: Final = 6
AS_SPELLED: Final = -1

KNOWN_NAME: Final = 4  # beside the way that the readings were found


@final
class Lexicon:
    """Safe to share between threads: whichever fills the cache, it gets the same content."""

    morphology: Morphology
    readings: Int64s
    suffixes: list[str]
    categories: list[str]  # the UPOS of each tag
    by_shape: list[list[int]]  # readings that any token of a shape may have
    by_shape_if_new: list[list[int]]  # and those for a token that the morphology does not know
    respellings: list[list[str]]
    ligatures: list[list[str]]  # the respellings of one letter, which always apply
    bare_capitals: dict[str, list[str]]
    amalgams: dict[str, list[Any]]
    enclitics: Enclitics | None
    word_sets: dict[str, list[int]]
    idioms: dict[int, list[Idiom]]
    _cache: dict[str, Lexeme]

    def __init__(
        self,
        morphology: Morphology,
        readings: Int64s,
        settings: dict[str, Any],
        word_sets: dict[str, list[int]],
        idioms: dict[int, list[Idiom]],
    ) -> None:
        self.morphology = morphology
        self.readings = readings
        self.suffixes = settings["suffixes"]
        self.categories = settings["categories"]
        self.by_shape = settings["by_shape"]
        self.by_shape_if_new = settings["by_shape_if_new"]
        self.respellings = settings["respellings"]
        self.ligatures = [pair for pair in self.respellings if len(pair[0]) == 1]
        self.bare_capitals = settings["bare_capitals"]
        self.amalgams = settings["amalgams"]
        self.enclitics = None
        if "enclitics" in settings:
            self.enclitics = Enclitics(morphology, readings, settings["enclitics"])
        self.word_sets = word_sets
        self.idioms = idioms
        self._cache = {}

    def forget(self) -> None:
        """Empty the cache."""
        self._cache = {}

    def lexeme(self, typed: str) -> Lexeme:
        found: Lexeme | None = self._cache.get(typed)
        if found is None:
            found = self.analyse(typed, False)
            if len(typed) <= MAX_CACHED_LENGTH:
                if len(self._cache) >= CACHE_SIZE:
                    self.forget()
                self._cache[typed] = found
        return found

    def analyse(self, typed: str, as_new: bool) -> Lexeme:
        """Build a lexeme. Training sets `as_new` to practise on words that it does not know."""
        lexeme: Lexeme = Lexeme()
        lexeme.typed = typed
        lexeme.printed = printed(typed).encode("utf-8")
        lexeme.spelling = clean(typed)
        lexeme.shape = shape_of(lexeme.spelling)
        lower: str = lexeme.spelling.lower() if lexeme.shape & SHAPE_MASK else lexeme.spelling
        lower = self._untied(lower)
        lexeme.lower = lower
        lexeme.ending2 = text_hash(lower, len(lower) - 2)
        lexeme.ending3 = text_hash(lower, len(lower) - 3)
        lexeme.ending4 = text_hash(lower, len(lower) - 4)
        self._classify(lexeme, self._find_readings(lexeme, as_new))
        lexeme.form = text_hash(lexeme.lower + " " if as_new else lexeme.lower, 0)
        sets: list[int] | None = None if as_new else self.word_sets.get(lexeme.lower)
        lexeme.sets = 0 if sets is None else sets[0]
        lexeme.group = 0 if sets is None else sets[1]
        listed: str = lexeme.lower + "^" if lexeme.shape & SHAPE_MASK else lexeme.lower
        lexeme.cluster = 0 if as_new else self.morphology.cluster(FORM_CLUSTER, listed)
        lexeme.entries = [None] * len(lexeme.readings)
        lexeme.idioms = self.idioms.get(lexeme.form)
        self._find_parts(lexeme)
        return lexeme

    def entry(self, lexeme: Lexeme, choice: int) -> Entry:
        """The entry for one of the lexeme's readings."""
        entry: Entry | None = lexeme.entries[choice]
        if entry is None:
            entry = self._spell_out(lexeme, lexeme.readings[choice])
            lexeme.entries[choice] = entry
        return entry

    def lemma(self, lexeme: Lexeme, reading: int) -> str:
        """A ligature stays in the lemma as it was typed."""
        if self.readings[reading + READING_STRIP] == AS_SPELLED:
            return lexeme.spelling
        lemma: str = self._listed_lemma(lexeme, reading)
        if len(lexeme.lower) != len(lexeme.spelling):
            for written, listed in self.ligatures:
                if written in lexeme.spelling.lower():
                    lemma = lemma.replace(listed, written)
        return lemma

    def _untied(self, word: str) -> str:
        """The spelling that rules and weights see, the same with or without ligatures."""
        if word.isascii():
            return word
        for written, listed in self.ligatures:
            word = word.replace(written, listed)
            if not word.islower():
                capital = listed.upper() if word.isupper() else listed.capitalize()
                word = word.replace(written.upper(), capital)
        return word

    def _listed_lemma(self, lexeme: Lexeme, reading: int) -> str:
        strip = self.readings[reading + READING_STRIP]
        suffix: str = self.suffixes[self.readings[reading + READING_SUFFIX]]
        if not strip and not suffix:
            return lexeme.lower
        lemma: str = lexeme.lower[: max(len(lexeme.lower) - strip, 0)] + suffix
        return lemma if lemma and lemma[len(lemma) - 1] != " " else lexeme.lower

    def _find_readings(self, lexeme: Lexeme, as_new: bool) -> int:
        shape = lexeme.shape & SHAPE_MASK
        lexeme.readings = []
        source: int = GUESSED if as_new else self._look_up(lexeme)
        if source == GUESSED and shape <= UPPER:
            self.morphology.guess(lexeme.lower, lexeme.readings)
        if shape and shape <= CODE and self.morphology.is_name(lexeme.lower):
            return source + KNOWN_NAME
        return source

    def _look_up(self, lexeme: Lexeme) -> int:
        word: str = lexeme.lower
        source = self.morphology.look_up(word, lexeme.readings)
        if source != GUESSED:
            return source
        for written, listed in self.respellings:
            if written in word:
                return self.morphology.look_up(word.replace(written, listed), lexeme.readings)
        shape = lexeme.shape & SHAPE_MASK
        if shape == UPPER and len(word) >= MIN_ACCENTED_LENGTH:
            return self._restore_accents(lexeme, len(word))
        return self._restore_accents(lexeme, 1) if shape else GUESSED

    def _restore_accents(self, lexeme: Lexeme, capitals: int) -> int:
        """Capitals often go without their accents. Try the spellings with fewest first."""
        spellings: list[tuple[str, int]] = [(lexeme.lower, 0)]
        word: str
        start: int
        for word, start in spellings:
            for place in range(start, capitals):
                for accented in self.bare_capitals.get(word[place : place + 1], ()):
                    tried: str = word[:place] + accented + word[place + 1 :]
                    source = self.morphology.look_up(tried, lexeme.readings)
                    if source != GUESSED:
                        lexeme.lower = tried
                        return source
                    if len(spellings) == MAX_ACCENTINGS:
                        return GUESSED
                    spellings.append((tried, place + 1))
        return GUESSED

    def _classify(self, lexeme: Lexeme, source: int) -> None:
        """Sum up the readings, then add those that the shape allows."""
        reading: int
        may: int = 0
        paradigm: int = 0
        for reading in lexeme.readings:
            if not 0 <= reading < len(self.readings) or reading % READING_WIDTH:
                _refuse(lexeme)
            may |= 1 << self.readings[reading + READING_TAG]
            kind = self.readings[reading + READING_FEATURES] % HASH_MASK
            kind = (kind + self.readings[reading + READING_TAG] * HASH_FACTOR) & HASH_MASK
            paradigm = (paradigm + (kind * kind >> 7)) & HASH_MASK
        is_new = (source & GUESSED) == GUESSED
        lexeme.tag_class = (may % HASH_MASK * 4 + is_new + 2 * (source >= KNOWN_NAME)) & HASH_MASK
        lexeme.paradigm = paradigm
        lexeme.usual = self.morphology.usual(lexeme.lower) if may & (may - 1) and not is_new else 0
        lexeme.may = may
        shaped: list[list[int]] = self.by_shape_if_new if is_new else self.by_shape
        for reading in shaped[lexeme.shape & SHAPE_MASK]:
            bit = 1 << self.readings[reading + READING_TAG]
            if not may & bit:
                lexeme.readings.append(reading)
                lexeme.may |= bit
        if not 0 < len(lexeme.readings) <= MAX_OPTIONS:
            _refuse(lexeme)

    def _find_parts(self, lexeme: Lexeme) -> None:
        amalgam: list[Any] | None = self.amalgams.get(lexeme.lower)
        lexeme.parts = lexeme.part_tags = None
        if amalgam is None and self.enclitics is not None:
            amalgam = self.enclitics.amalgam(lexeme.lower, lexeme.shape & SHAPE_MASK != 0)
        if amalgam is None:
            return
        parts: list[str] = list(amalgam[0])
        if lexeme.shape & SHAPE_MASK == UPPER:
            parts = [part.upper() for part in parts]
        elif lexeme.shape & SHAPE_MASK:
            parts[0] = parts[0].capitalize()
        lexeme.parts = parts
        lexeme.part_tags = amalgam[1]
        if not amalgam[2]:
            lexeme.may = 0

    def _spell_out(self, lexeme: Lexeme, reading: int) -> Entry:
        other: int
        entry: Entry = Entry()
        entry.lemma = self.lemma(lexeme, reading)
        untied: str = self._untied(entry.lemma)
        entry.lemma_hash = text_hash(untied, 0)
        entry.tag = self.readings[reading + READING_TAG]
        entry.features = self.readings[reading + READING_FEATURES]
        entry.agreement = 0
        for other in lexeme.readings:
            if self.readings[other + READING_TAG] == entry.tag:
                entry.agreement |= self.readings[other + READING_AGREEMENT]
        sets: list[int] | None = self.word_sets.get(untied)
        entry.sets = lexeme.sets if sets is None else lexeme.sets | sets[0]
        entry.group = lexeme.group if sets is None else sets[1]
        seed: int = LEMMA_CLUSTER + text_hash(self.categories[entry.tag], 0)
        entry.cluster = self.morphology.cluster(seed, untied)
        lemma: str = entry.lemma if entry.lemma is lexeme.spelling else printed(entry.lemma)
        tail: str = f"\t{lemma}\t{self.categories[entry.tag]}\t_\t"
        entry.columns = lexeme.printed + tail.encode("utf-8")
        entry.feature_column = None
        return entry


def _refuse(lexeme: Lexeme) -> None:
    raise PackError(
        f"the language pack is damaged: its readings of {lexeme.typed!r} are malformed; "
        "copy the pack again, or rebuild it with `train`"
    )
