"""Builds the lexical part of a model from a pack's word lists, a base of forms and treebanks."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from stream_parser.engine.lexicon import morphology as M
from stream_parser.engine.lexicon.shapes import SHAPE_NAMES
from stream_parser.errors import PackError
from stream_parser.packs.container import Container
from stream_parser.training.lexicon.bases import Form
from stream_parser.training.lexicon.enclitics import contraction_facts, enclitic_facts
from stream_parser.training.lexicon.endings import ending_keys, guess_keys, verb_keys
from stream_parser.training.lexicon.fine_tags import fine_tag_facts
from stream_parser.training.lexicon.frequencies import Frequencies
from stream_parser.training.lexicon.inventory import Inventory, mask_of
from stream_parser.training.lexicon.spelling import accent_keys, spelling_facts

WORD_LIST = "words.tsv"
FILTER_BITS_PER_WORD = 24  # several spellings of a word are tried, and each may pass by chance
HIDDEN_RATIO = 50


class LexiconBuilder:
    def __init__(
        self,
        folder: Path,
        settings: dict[str, Any],
        base: Iterable[Form],
        frequencies: Frequencies | None = None,
    ) -> None:
        self.settings = settings
        self.inventory = Inventory(settings)
        self.names: set[str] = set()
        self.verbs: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        self.others: dict[str, list[int]] = defaultdict(list)
        self.every: dict[str, list[int]] = defaultdict(list)
        self.listed: dict[str, list[int]] = defaultdict(list)
        frequencies = frequencies or Frequencies()
        kept = set(settings.get("homographs", "").split())
        for form in _current_forms(base, frequencies, kept):
            for complete in _completed(form, settings.get("either", {})):
                self._add(complete)
        self._read_word_list(folder / WORD_LIST)
        for word in settings["open_words"].split():
            self.listed[word] += self.every.get(word, [])
        paradigms = {w: self.inventory.paradigm(sorted(r)) for w, r in self.others.items()}
        self.keys = verb_keys(self.verbs, self.inventory) | ending_keys(paradigms)
        self.keys |= guess_keys(self.every, self.inventory)
        ambiguous = (w for w, r in self.every.items() if len(set(map(self.inventory.tag, r))) > 1)
        self.keys |= ending_keys({word: frequencies.usual(word) for word in ambiguous}, M.USUAL)

    def model(self) -> Container:
        inventory = self.inventory
        listed = {M.key_of(M.WORD, w): inventory.paradigm(r) for w, r in self.listed.items() if r}
        lexicon = self._lexicon_facts()
        spelling = self.settings.get("spelling")
        arrays = {
            "keys": hash_table(self.keys | listed),
            "paradigms": array("i", inventory.paradigms),
            "attested": _filter(
                [M.key_of(M.ATTESTED, word) for word in self.others]
                + [M.key_of(M.NAME, name) for name in self.names]
                + (accent_keys(spelling, [*self.every, *self.listed]) if spelling else [])
            ),
            "readings": array("q", inventory.reading_table()),
        }
        symbols = {"tags": inventory.tags, "features": inventory.features}
        return Container({"symbols": symbols, "lexicon": lexicon}, arrays)

    def _add(self, entry: Form) -> None:
        word = entry.form.lower()
        if entry.upos == "PROPN":
            self.names.add(word)
            return
        if word != entry.form or not any(map(str.isalpha, word)):
            return
        categories = [entry.upos]
        if entry.upos == "VERB" and entry.lemma in self.settings["auxiliaries"]:
            categories.append("AUX")
        for upos in categories:
            reading = self.inventory.reading(word, entry.lemma, upos, entry.features)
            if reading not in self.every[word]:
                self.every[word].append(reading)
                (self.verbs[entry.lemma] if entry.upos == "VERB" else self.others)[word] += [
                    reading
                ]

    def _read_word_list(self, path: Path) -> None:
        for number, line in enumerate(path.read_text("utf-8-sig").splitlines(), 1):
            if not line.strip() or line.startswith("#"):
                continue
            if line.count("\t") != 2:
                raise PackError(
                    f"{path}:{number}: expected category, features and words, with tabs"
                )
            upos, features, items = line.split("\t")
            pairs = tuple(sorted(features.split("|"))) if features != "_" else ()
            for item in items.split():
                word, _, lemma = item.partition(">") if len(item) > 1 else (item, "", "")
                self.listed[word].append(self.inventory.reading(word, lemma or word, upos, pairs))

    def _lexicon_facts(self) -> dict[str, Any]:
        settings, inventory = self.settings, self.inventory
        by_shape = {
            key: [list(map(self._shape_reading, settings[key].get(s, []))) for s in SHAPE_NAMES]
            for key in ("by_shape", "by_shape_if_new")
        }
        amalgams = {
            word: [
                [part.split()[0] for part in entry["words"]],
                [mask_of(inventory.tags, part.split()[1:]) for part in entry["words"]],
                word in self.listed,
            ]
            for word, entry in settings["amalgams"].items()
        }
        facts: dict[str, Any] = dict(by_shape)
        if "enclitics" in settings:
            facts["enclitics"] = enclitic_facts(settings["enclitics"], inventory)
        if "contractions" in settings:
            facts["contractions"] = contraction_facts(settings["contractions"], inventory)
        if "xpos" in settings:
            facts |= fine_tag_facts(settings["xpos"], inventory)
        if "spelling" in settings:
            facts["spelling"] = spelling_facts(settings["spelling"])
        return facts | {
            "suffixes": list(inventory.suffixes),
            "categories": inventory.categories,
            "respellings": [list(pair) for pair in settings.get("respellings", {}).items()],
            "bare_capitals": settings.get("bare_capitals", {}),
            "amalgams": amalgams,
        }

    def _shape_reading(self, pattern: str) -> int:
        upos, *features = pattern.split()
        # A word that is its own lemma gives the reading whose lemma is the lower-case form.
        word = "a" if self.settings.get("lower_case_lemmas") else ""
        return self.inventory.reading(word, word or None, upos, tuple(sorted(features)))


def _current_forms(base: Iterable[Form], frequencies: Frequencies, kept: set[str]) -> list[Form]:
    """Leave out verbs that are not in use, and lemmas that a homograph all but hides."""
    forms = [(form, frequencies.of_lemma(form.lemma, form.upos)) for form in base]
    highest: Counter[tuple[str, str]] = Counter()
    for form, count in forms:
        highest[form.form, form.upos] = max(highest[form.form, form.upos], count)
    return [
        form
        for form, count in forms
        if form.lemma in kept
        or (
            (count or form.upos != "VERB") and count * HIDDEN_RATIO >= highest[form.form, form.upos]
        )
    ]


def _completed(form: Form, either: dict[str, str]) -> list[Form]:
    """A form that has none of the values that its category needs comes once with each."""
    values = either.get(form.upos, "").split()
    if not values or any(value in form.features for value in values):
        return [form]
    return [form._replace(features=tuple(sorted((*form.features, value)))) for value in values]


def hash_table(entries: dict[int, int]) -> "array[int]":
    size = 2 * len(entries) + 1
    table = array("q", [0]) * size
    for key in sorted(entries):
        place = next(p for p in range(key, key + size) if not table[p % size])
        if place - key >= M.MAX_PROBES or entries[key] > M.VALUE_MASK:
            raise PackError("the base of forms is too large for this format of pack")
        table[place % size] = key << M.VALUE_BITS | entries[key]
    return table


def _filter(keys: list[int]) -> "array[int]":
    bits = array("B", [0]) * (len(keys) * FILTER_BITS_PER_WORD // 8 | 1)
    for key in keys:
        for probe in range(M.FILTER_PROBES):
            bit = M.filter_bit(key, probe, 8 * len(bits))
            bits[bit >> 3] |= 1 << (bit & 7)
    return bits
