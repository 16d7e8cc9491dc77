"""Corrects a pack's lexicon by what trees show of its words."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress

from stream_parser.engine.lexicon import morphology as M
from stream_parser.engine.lexicon.reading_table import (
    AS_SPELLED,
    READING_FEATURES,
    READING_STRIP,
    READING_TAG,
)
from stream_parser.engine.lexicon.shapes import SHAPE_MASK
from stream_parser.engine.words import Lexeme, text_hash
from stream_parser.errors import InputError
from stream_parser.packs.container import Container
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import LexiconRow
from stream_parser.packs.user_lexicon.new_readings import NewReadings
from stream_parser.training.lexicon.builder import hash_table
from stream_parser.training.trees import Tree, Word

# A tag seen once stays out, so that fitting meets the gaps that new text will have.
MIN_SIGHTINGS = 2
MIN_SHARE = 0.002  # A slip on a common word would make a choice of each of its uses.
# A teacher errs, so it must give a tag more often, and for a fair share of the form's uses.
MIN_LABELLED_SIGHTINGS = 4
MIN_LABELLED_SHARE = 0.1
MIN_FORM_COUNT = 4
LEAD_SHARES = (0.7, 0.9, 0.99)
FIRST_FORM_CLASS = 1000  # above those of lemmas

Sightings = dict[str, dict[int, Counter[tuple[str, tuple[str, ...]]]]]  # by form, then tag


class Evidence:
    """Gathers the corrections, which `model` then lays over the pack's own model."""

    def __init__(self, pack: Pack, tag_of: Callable[[Word], int]) -> None:
        self._pack = pack
        self._tag_of = tag_of
        self._readings = NewReadings(pack)
        self._listed: dict[str, list[int]] = {}
        self._keys: dict[int, int] = {}

    def learn_from_gold(self, trees: Iterable[Tree], lemma_sightings: int) -> None:
        """List the words to which the trees give a tag or a lemma that the pack would not."""
        for word, tags in self._sightings(trees).items():
            uses = sum(seen.total() for seen in tags.values())
            for tag, seen in tags.items():
                if seen.total() >= max(MIN_SIGHTINGS, MIN_SHARE * uses):
                    self._add_tag(word, tag, seen)
                if seen.total() >= lemma_sightings:
                    self._correct_lemma(word, tag, seen)

    def learn_from_labelled(self, trees: Sequence[Tree]) -> None:
        """Add the tags that a teacher often gives, and the classes of forms and lemmas."""
        from stream_parser.training.lexicon.clusters import lemma_classes  # This needs NumPy.

        for word, tags in self._sightings(trees).items():
            uses = sum(seen.total() for seen in tags.values())
            for tag, seen in tags.items():
                is_usual = seen.total() >= max(MIN_LABELLED_SIGHTINGS, MIN_LABELLED_SHARE * uses)
                if is_usual and self._known(word):
                    self._add_tag(word, tag, seen)
        for upos, lemma, number in lemma_classes(trees):
            self._keys[M.key_of(M.LEMMA_CLUSTER + text_hash(upos), lemma)] = number
        self._classify_forms(trees)

    def model(self) -> Container:
        model = self._pack.model
        paradigms = array("i", model.arrays["paradigms"])
        offsets: dict[tuple[int, ...], int] = {}
        keys = {key >> M.VALUE_BITS: key & M.VALUE_MASK for key in model.arrays["keys"] if key}
        for word, readings in self._listed.items():
            paradigm = tuple(dict.fromkeys(readings))
            if paradigm not in offsets:
                offsets[paradigm] = len(paradigms)
                paradigms.extend((len(paradigm), *paradigm))
            keys[M.key_of(M.WORD, word)] = offsets[paradigm]
        lexicon = model.facts["lexicon"] | {"suffixes": list(self._readings.suffixes)}
        arrays = {"keys": hash_table(keys | self._keys), "paradigms": paradigms}
        arrays["readings"] = self._readings.table
        return Container(model.facts | {"lexicon": lexicon}, model.arrays | arrays)

    def _counted(self, trees: Iterable[Tree]) -> Iterator[tuple[Word, Lexeme, int, int]]:
        for word, count in Counter(word for tree in trees for word in tree.words).items():
            if (tag := self._tag_of(word)) and "Typo=Yes" not in word.features:
                yield word, self._pack.lexicon.lexeme(word.form), tag, count

    def _sightings(self, trees: Iterable[Tree]) -> Sightings:
        table, names = self._readings.table, set(self._pack.model.facts["symbols"]["features"])
        sightings: Sightings = defaultdict(lambda: defaultdict(Counter))
        for word, lexeme, tag, count in self._counted(trees):
            is_by_shape = any(
                (table[reading + READING_TAG], table[reading + READING_STRIP]) == (tag, AS_SPELLED)
                for reading in lexeme.readings
            )
            if (
                word.lemma != "_"
                and not lexeme.respelled
                and not (is_by_shape and word.lemma == lexeme.spelling)
            ):
                features = tuple(sorted(names.intersection(word.features)))
                sightings[lexeme.lower][tag][word.lemma, features] += count
        return sightings

    def _classify_forms(self, trees: Iterable[Tree]) -> None:
        """A form with a capital is told apart, as `Lexicon.analyse` does."""
        uses: dict[str, Counter[int]] = defaultdict(Counter)
        for _, lexeme, tag, count in self._counted(trees):
            uses[lexeme.lower + "^" * bool(lexeme.shape & SHAPE_MASK)][tag] += count
        numbers: dict[tuple[int, ...], int] = {}
        for form, tags in uses.items():
            if tags.total() >= MIN_FORM_COUNT:
                (first, count), (second, _), *_ = [*tags.most_common(2), (0, 0)]
                lead = sum(count >= share * tags.total() for share in LEAD_SHARES)
                profile = (first, second if lead < len(LEAD_SHARES) else 0, lead)
                number = numbers.setdefault(profile, FIRST_FORM_CLASS + len(numbers))
                self._keys[M.key_of(M.FORM_CLUSTER, form)] = number

    def _known(self, word: str) -> list[int]:
        readings: list[int] = []
        self._pack.lexicon.morphology.look_up(word, readings)
        return self._listed.get(word, readings)

    def _with_tag(self, word: str, tag: int) -> list[int]:
        return [one for one in self._known(word) if self._readings.table[one + READING_TAG] == tag]

    def _add_tag(self, word: str, tag: int, seen: Counter[tuple[str, tuple[str, ...]]]) -> None:
        if not self._with_tag(word, tag):
            (lemma, features), _ = seen.most_common(1)[0]
            with suppress(InputError):  # No word of the pack has such features.
                self._listed[word] = [*self._known(word), self._reading(word, lemma, tag, features)]

    def _correct_lemma(
        self, word: str, tag: int, seen: Counter[tuple[str, tuple[str, ...]]]
    ) -> None:
        lexicon, table = self._pack.lexicon, self._readings.table
        own = self._with_tag(word, tag)
        if not own or max(own) >= len(lexicon.readings):
            return
        lemmas = {lexicon.lemma(lexicon.lexeme(word), reading) for reading in own}
        if lemmas.isdisjoint(lemma for lemma, _ in seen):
            (lemma, _), _ = seen.most_common(1)[0]
            names = list(enumerate(self._pack.names.features))
            corrected = {}
            for old in own:
                features = tuple(n for bit, n in names if table[old + READING_FEATURES] >> bit & 1)
                corrected[old] = self._reading(word, lemma, tag, features)
            self._listed[word] = [corrected.get(old, old) for old in self._known(word)]

    def _reading(self, word: str, lemma: str, tag: int, features: tuple[str, ...]) -> int:
        row = LexiconRow(word, lemma, self._pack.lexicon.categories[tag], features, None)
        self._readings.check(row)
        return self._readings.add(word, row)
