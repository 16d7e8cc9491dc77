# compiled in engine
"""Turns a form into a lexeme, and a reading into an entry."""

from array import array
from typing import Any, Final, final

from stream_parser.engine import packed as P
from stream_parser.engine.bounds import MAX_OPTIONS
from stream_parser.engine.lexicon.accents import Accents, first_accented
from stream_parser.engine.lexicon.cache import Cache
from stream_parser.engine.lexicon.contractions import Contractions
from stream_parser.engine.lexicon.enclitics import Enclitics
from stream_parser.engine.lexicon.fine_tags import FineTags
from stream_parser.engine.lexicon.mending import Mender
from stream_parser.engine.lexicon.morphology import GUESSED, LEMMA_CLUSTER, Morphology
from stream_parser.engine.lexicon.reading_table import (
    AS_SPELLED,
    READING_FEATURES,
    READING_STRIP,
    READING_SUFFIX,
    READING_TAG,
    READING_WIDTH,
)
from stream_parser.engine.lexicon.shapes import (
    CODE,
    COMPOUND,
    LOWER,
    SHAPE_MASK,
    SIGN,
    UPPER,
    recased,
    shape_of,
)
from stream_parser.engine.words import (
    ACCENTS_RESTORED,
    HASH_FACTOR,
    HASH_MASK,
    MENDED,
    Entry,
    Idiom,
    Lexeme,
    ending_hash,
    has_any,
    text_hash,
)
from stream_parser.errors import PackError
from stream_parser.native import Int64s, UInt8s, code_at, remainder
from stream_parser.text.spelling import clean, printed

LISTING_BITS: Final = 1 << 15
MIN_ACCENTED_LENGTH: Final = 3  # of a word in capitals: a shorter one is an acronym
MIN_STEM: Final = 2  # that a guessed lemma keeps of its form

KNOWN_NAME: Final = 4  # beside the way that the readings were found
# The lowest bits of a lexeme's class.
NEW_BIT: Final = 1
NAME_BIT: Final = 2


@final
class Lexicon:
    """Safe to share between threads: whichever fills the cache, it gets the same cards."""

    morphology: Morphology
    readings: Int64s
    suffixes: list[str]
    categories: list[str]  # the UPOS of each tag
    by_shape: list[list[int]]  # readings that any token of a shape may have
    by_shape_if_new: list[list[int]]  # and those for a token that the morphology does not know
    respellings: list[list[str]]
    ligatures: list[list[str]]  # the respellings of one letter, which always apply
    bare_capitals: dict[str, list[str]]
    accents: Accents | None  # None, as `mender` is, in a pack with no [spelling]
    mender: Mender | None
    shorthand: list[dict[str, Any]]
    short_words: set[str]
    amalgams: dict[str, list[Any]]
    enclitics: Enclitics | None
    contractions: Contractions | None
    fine_tags: FineTags
    hidden: int  # the features that only choose an XPOS, and that only a rule gives to a word
    word_sets: dict[str, list[int]]
    idioms: dict[int, list[Idiom]]
    idiom_table: Int64s
    cache: Cache
    _idiom_starts: dict[int, tuple[int, int]]  # by first form: a lexeme's `idioms` and `followers`
    _listing: UInt8s  # a bit for the hash of each word that the grammar or the settings list
    _tied: str  # the ligatures, in both cases
    _cluster_seeds: Int64s  # by tag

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
        self.accents = self.mender = None
        self.shorthand = []
        if "spelling" in settings:
            self.accents = Accents(morphology, settings["spelling"])
            self.mender = Mender(morphology, self.accents, settings["spelling"])
            self.shorthand = settings["spelling"]["shorthand"]
        self.short_words = {word for rule in self.shorthand for word in rule["words"]}
        self.amalgams = settings["amalgams"]
        self.enclitics = None
        if "enclitics" in settings:
            self.enclitics = Enclitics(morphology, readings, settings["enclitics"])
        self.contractions = None
        if "contractions" in settings:
            self.contractions = Contractions(morphology, settings["contractions"])
        self.fine_tags = FineTags(settings.get("fine_tags", []), readings)
        self.hidden = settings.get("hidden", 0)
        self.word_sets = word_sets
        tied: str = "".join([pair[0] for pair in self.ligatures])
        self._tied = tied + tied.upper()
        seeds: list[int] = [LEMMA_CLUSTER + text_hash(name) for name in self.categories]
        self._cluster_seeds = array("q", seeds)
        self._listing = bytearray(LISTING_BITS // 8)
        for word in [*word_sets, *self.short_words, *self.amalgams]:
            self._list(text_hash(word))
        self.set_idioms(idioms)

    def set_idioms(self, idioms: dict[int, list[Idiom]]) -> None:
        """By first form, longest first. No analyser may have this lexicon yet."""
        self.idioms = idioms
        self._idiom_starts = {}
        table: list[int] = [0]
        for form, rivals in idioms.items():
            start = len(table)
            self._idiom_starts[form] = (start, _add_idioms(table, rivals))
            self._list(form)
        self.idiom_table = array("q", table)
        self.forget()

    def forget(self) -> None:
        """Empty the cache."""
        self.cache = Cache()

    def lexeme(self, typed: str) -> Lexeme:
        return self.analyse(typed, False)

    def analyse(self, typed: str, as_new: bool) -> Lexeme:
        """Build a lexeme. Training sets `as_new` to practise on words that it does not know."""
        lexeme: Lexeme = self.build(typed, clean(typed), as_new)
        if self.mender is None or as_new:
            return lexeme
        if lexeme.shape & COMPOUND and "- " in lexeme.printed:
            lexeme = self._rejoined(self.mender, lexeme)
        if lexeme.tag_class & (NEW_BIT | NAME_BIT) == NEW_BIT and lexeme.parts is None:
            mended: str = self.mender.mend(lexeme.lower, lexeme.shape)
            if mended:
                case = shape_of(lexeme.spelling[:2])
                lexeme = self.build(typed, recased(mended, case), False)
                lexeme.respelled = lexeme.respelled or MENDED
        if lexeme.parts is not None and "- " in lexeme.printed:  # CoNLL-U forbids that space.
            lexeme.printed = lexeme.printed.replace("- ", "-")
        return lexeme

    def key(self, typed: str) -> str:
        """The spelling under which to list a word, so that it hides no other."""
        lexeme: Lexeme = self.analyse(typed, False)
        return self.untied(clean(typed).lower()) if lexeme.respelled else lexeme.lower

    def build(self, typed: str, spelling: str, as_new: bool) -> Lexeme:
        """The lexeme of a token that is read as if it were spelled so."""
        lexeme: Lexeme = Lexeme.__new__(Lexeme)
        lexeme.typed = typed
        shown: str = typed if spelling is typed else printed(typed)
        lexeme.printed = typed if shown is typed or shown == typed else shown
        lexeme.spelling = spelling
        lexeme.shape = shape_of(spelling)
        is_lower = not lexeme.shape & SHAPE_MASK
        lower: str = self.untied(spelling if is_lower else spelling.lower())
        self.morphology.expect(lower, not is_lower)
        lexeme.lower = lower
        lexeme.respelled = lexeme.twins = 0
        lexeme.words = None
        lexeme.has_accent = self.accents is not None and self.accents.are_in(lower)
        lexeme.form = text_hash(lower)
        lexeme.is_short = self.may_be_listed(lexeme.form) and lower in self.short_words
        readings: list[int] = []
        source = self._find_readings(lexeme, readings, as_new)
        self._classify(lexeme, readings, source)
        lexeme.readings = readings
        is_known = source & GUESSED != GUESSED
        lexeme.may_have_twins = self.accents is not None and is_known and not lexeme.respelled
        if lexeme.lower is not lower:
            lexeme.form = text_hash(lexeme.lower)
            lower = lexeme.lower if lexeme.respelled else lower
        lexeme.ending2 = ending_hash(lower, 2)
        lexeme.ending3 = ending_hash(lower, 3)
        lexeme.ending4 = ending_hash(lower, 4)
        lexeme.cluster = 0 if as_new else self.morphology.form_cluster(lexeme.lower, not is_lower)
        is_listed: bool = self.may_be_listed(lexeme.form)
        sets: list[int] | None = None
        lexeme.idioms = lexeme.followers = 0
        if as_new:
            lexeme.form = text_hash(lexeme.lower + " ")
        elif is_listed:
            sets = self.word_sets.get(lexeme.lower)
            lexeme.idioms, lexeme.followers = self._idiom_starts.get(lexeme.form, (0, 0))
        lexeme.sets = 0 if sets is None else sets[0]
        lexeme.group = 0 if sets is None else sets[1]
        self._find_parts(lexeme, self.amalgams.get(lexeme.lower) if is_listed else None)
        return lexeme

    def divide(self, lexeme: Lexeme, words: list[str]) -> None:
        """Make the token an amalgam that cannot stay whole."""
        lexeme.parts = words
        lexeme.part_tags = None
        lexeme.may = 0

    def readings_of(self, word: str) -> list[int]:
        found: list[int] = []
        self.morphology.look_up(word, found)
        self._check(word, found)
        return found

    def entry(self, lexeme: Lexeme, choice: int) -> Entry:
        """The entry for one of the lexeme's readings."""
        reading: int = lexeme.readings[choice]
        entry: Entry = Entry()
        entry.lemma = self.lemma_of(lexeme, lexeme.word(choice), reading)
        entry.tag = self.readings[reading + READING_TAG]
        entry.features = self.readings[reading + READING_FEATURES] & ~self.hidden
        return entry

    def cluster(self, tag: int, lemma: str) -> int:
        return self.morphology.cluster(self._cluster_seeds[tag], lemma)

    def lemma(self, lexeme: Lexeme, reading: int) -> str:
        """The lemma of a reading of `lexeme.lower`."""
        return self.lemma_of(lexeme, lexeme.lower, reading)

    def listed_lemma(self, word: str, reading: int) -> str:
        strip = self.readings[reading + READING_STRIP]
        suffix: str = self.suffixes[self.readings[reading + READING_SUFFIX]]
        if not strip and not suffix:
            return word
        lemma: str = word[: max(len(word) - strip, 0)] + suffix
        return lemma if lemma and code_at(lemma, len(lemma) - 1) != ord(" ") else word

    def _list(self, code: int) -> None:
        self._listing[(code & LISTING_BITS - 1) >> 3] |= 1 << (code & 7)

    def may_be_listed(self, code: int) -> bool:
        """Few words are, and the others are spared a search of each list."""
        return self._listing[(code & LISTING_BITS - 1) >> 3] >> (code & 7) & 1 != 0

    def lemma_of(self, lexeme: Lexeme, word: str, reading: int) -> str:
        """A ligature stays in the lemma as it was typed, and so does a sign."""
        if lexeme.respelled and lexeme.shape == SIGN:
            return clean(lexeme.typed)
        if self.readings[reading + READING_STRIP] == AS_SPELLED:
            return lexeme.spelling
        lemma: str = self.listed_lemma(word, reading)
        if len(lexeme.lower) != len(lexeme.spelling):
            for written, listed in self.ligatures:
                if written in lexeme.spelling.lower():
                    lemma = lemma.replace(listed, written)
        return lemma

    def untied(self, word: str) -> str:
        """The spelling that rules and weights see, the same with or without ligatures."""
        if not has_any(word, self._tied):
            return word
        for written, listed in self.ligatures:
            word = word.replace(written, listed)
            if not word.islower():
                capital = listed.upper() if word.isupper() else listed.capitalize()
                word = word.replace(written.upper(), capital)
        return word

    def _rejoined(self, mender: Mender, broken: Lexeme) -> Lexeme:
        pieces: list[str] = printed(broken.typed).rsplit("- ", 1)
        if not pieces[0] or not pieces[1]:
            return broken
        left: str = clean(pieces[0].replace("- ", "") or pieces[0])
        right: str = clean(pieces[1])
        spelling: str = mender.rejoin(left, right)
        lexeme: Lexeme = self.build(broken.typed, spelling, False)
        if spelling == left + right:
            lexeme.respelled = lexeme.respelled or MENDED
        elif lexeme.tag_class & NEW_BIT and mender.is_clitic(right):
            self.divide(lexeme, [left, "-" + right])
        return lexeme

    def _find_readings(self, lexeme: Lexeme, found: list[int], as_new: bool) -> int:
        shape = lexeme.shape & SHAPE_MASK
        source: int = GUESSED if as_new else self._look_up(lexeme, found)
        if source == GUESSED and shape <= UPPER:
            self.morphology.guess(lexeme.lower, found)
            if self.mender is not None:
                self._drop_stemless(lexeme, found)
        if shape and shape <= CODE and self.morphology.is_name(lexeme.lower):
            return source + KNOWN_NAME
        return source

    def _look_up(self, lexeme: Lexeme, found: list[int]) -> int:
        word: str = lexeme.lower
        source = self.morphology.look_up(word, found)
        if source != GUESSED:
            return source
        for written, listed in self.respellings:
            if written in word:
                return self.morphology.look_up(word.replace(written, listed), found)
        shape = lexeme.shape & SHAPE_MASK
        if self.accents is not None:
            return self._restore_accents(self.accents, lexeme, found)
        if not shape:
            return GUESSED
        capitals = len(word) if shape == UPPER and len(word) >= MIN_ACCENTED_LENGTH else 1
        accented: str = first_accented(self.morphology, self.bare_capitals, word, capitals)
        lexeme.lower = accented or word
        return self.morphology.look_up(accented, found) if accented else GUESSED

    def _restore_accents(self, accents: Accents, lexeme: Lexeme, found: list[int]) -> int:
        """Rules see the first of the accented spellings, until a reading of another is chosen."""
        word: str = lexeme.lower
        shape = lexeme.shape & SHAPE_MASK
        if shape > UPPER or len(word) < (MIN_ACCENTED_LENGTH if shape == UPPER else MIN_STEM):
            return GUESSED
        is_name: bool = shape != LOWER and self.morphology.is_name(word)
        if is_name and not accents.may_open(word):
            return GUESSED
        spellings: list[str] = accents.added(word)
        if not spellings and shape == LOWER:
            spellings = accents.corrected(word)
        if not spellings:
            return GUESSED
        if is_name and spellings[0][1:] != word[1:]:
            return GUESSED
        lexeme.lower = spellings[0]
        lexeme.respelled = ACCENTS_RESTORED
        source = self.morphology.look_up(lexeme.lower, found)
        words: list[str] = [lexeme.lower] * len(found)
        for other in spellings[1:]:
            self.morphology.look_up(other, found)
            words += [other] * (len(found) - len(words))
        del found[MAX_OPTIONS // 2 :]
        lexeme.words = words[: MAX_OPTIONS // 2] if len(spellings) > 1 else None
        return source

    def _drop_stemless(self, lexeme: Lexeme, found: list[int]) -> None:
        self._check(lexeme.typed, found)
        most = max(len(lexeme.lower) - MIN_STEM, 0)
        for index in range(len(found) - 1, -1, -1):
            reading: int = found[index]
            if self.readings[reading + READING_STRIP] > most:
                del found[index]

    def _check(self, word: str, readings: list[int]) -> None:
        reading: int
        for reading in readings:
            if not 0 <= reading < len(self.readings) or remainder(reading, READING_WIDTH):
                _refuse(word)

    def _classify(self, lexeme: Lexeme, found: list[int], source: int) -> None:
        """Sum up the readings, then add those that the shape allows."""
        reading: int
        may: int = 0
        paradigm: int = 0
        self._check(lexeme.typed, found)
        for reading in found:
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
                found.append(reading)
                lexeme.may |= bit
        if not 0 < len(found) <= MAX_OPTIONS:
            _refuse(lexeme.typed)

    def _find_parts(self, lexeme: Lexeme, amalgam: list[Any] | None) -> None:
        lexeme.parts = lexeme.part_tags = None
        if amalgam is None and self.enclitics is not None:
            amalgam = self.enclitics.amalgam(lexeme.lower, lexeme.shape & SHAPE_MASK != 0)
        if amalgam is None:
            if self.contractions is not None:
                self._find_contraction(self.contractions, lexeme)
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

    def _find_contraction(self, contractions: Contractions, lexeme: Lexeme) -> None:
        found: list[Any] | None = contractions.amalgam(lexeme)
        if found is None:
            return
        lexeme.parts, lexeme.part_tags = found[0], found[1]
        if not found[2]:
            # Until it is split, the words before it see what its first word may be.
            host: Lexeme = self.build(found[0][0], clean(found[0][0]), False)
            lexeme.tag_class, lexeme.paradigm = host.tag_class, host.paradigm
            lexeme.usual, lexeme.cluster, lexeme.may = host.usual, host.cluster, 0


def _add_idioms(table: list[int], rivals: list[Idiom]) -> int:
    """Lay out those of one first form as `packed.py` says; return its `followers`."""
    idiom: Idiom
    followers: int = 0
    for idiom in rivals:
        table.extend([len(idiom.forms), idiom.name, idiom.tag, idiom.features, idiom.sets])
        table.extend([idiom.group, idiom.is_term, idiom.capitals, idiom.agreement])
        table.extend([idiom.relation, *idiom.forms])
        second: int = idiom.forms[1]
        followers |= 1 << (second & P.FOLLOWER_MASK)
    table.append(0)
    return followers


def _refuse(word: str) -> None:
    raise PackError(
        f"the language pack is damaged: its readings of {word!r} are malformed; "
        "copy the pack again, or rebuild it with `train`"
    )
