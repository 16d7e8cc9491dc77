"""Inflects a user's lemma like a word that the pack knows: one named, or its usual rhymes."""

from collections import Counter
from collections.abc import Iterator
from itertools import product
from os.path import commonprefix
from typing import NamedTuple

from stream_parser.engine.lexicon import morphology as M
from stream_parser.errors import InputError
from stream_parser.packs.pack import Pack
from stream_parser.packs.user_lexicon.file import LIKE, LexiconRow
from stream_parser.packs.user_lexicon.known_words import KnownWords

CONJUGATED = "VERB"
DECLINED = ("NOUN", "ADJ")
MAX_RHYME = 5  # last letters compared
QUORUM = 4  # rhymes that make a vote


class Cell(NamedTuple):
    """A form has `new` where the lemma ends in `old`."""

    old: str
    new: str
    features: frozenset[str]


class Inflector:
    def __init__(self, pack: Pack, known: KnownWords) -> None:
        self._lexicon = pack.lexicon
        self._known = known
        self._patterns: dict[tuple[str, str], frozenset[Cell]] = {}

    def root(self, row: LexiconRow) -> dict[int, int]:
        """The key that gives a verb's root the endings of its model; none for a known verb."""
        lemma, known = self._plain(row.lemma), self._known
        if row.features or " " in lemma:
            raise InputError(
                f"{row.place}: a verb to inflect is one word, with no feature but {LIKE}VERB"
            )
        if not row.like and known.is_lemma(lemma, CONJUGATED):
            return {}
        found = filter(None, map(known.conjugation, self._models(lemma, row)))
        fitting = [pair for pair in found if lemma[1:].endswith(pair[0])]
        if not fitting:
            raise _unlike(row)
        # A new verb is regular, and the more regular a verb, the longer its root.
        ending = min((own for own, _ in fitting), key=len)
        table = self._fullest([table for own, table in fitting if own == ending])
        root = lemma.removesuffix(ending)
        key = M.key_of(M.ROOT, root)
        if known.entries.get(key, table) != table and not known.is_lemma(lemma, CONJUGATED):
            raise InputError(
                f"{row.place}: another verb has the root {root!r}; give this one a row a form"
            )
        return {key: table}

    def forms(self, row: LexiconRow) -> Iterator[LexiconRow]:
        """A row for each form of a lemma that is no verb. A term varies from its first word on."""
        first, *others = row.lemma.split(" ")
        if row.category not in DECLINED:
            if row.like:
                raise InputError(f"{row.place}: a {row.category} has one form; take out {LIKE}")
            yield row._replace(form=row.lemma)
            return
        lemma = self._plain(first)
        for old, new, features in sorted(self._cells(lemma, row), key=_order):
            form = lemma.removesuffix(old) + new
            form = form.capitalize() if others and first[0].isupper() else form
            for rest in product(*self._agreeing(others, features)):
                words = " ".join((form, *rest))
                yield row._replace(form=words, features=tuple(sorted(features)))

    def _fullest(self, tables: list[int]) -> int:
        """A base lacks forms of some verbs, so take the table that has most of the others."""
        endings = self._known.endings
        votes = Counter(ending for table in tables for ending in endings(table))
        common = {ending for ending, count in votes.items() if 2 * count >= len(tables)}
        return max(tables, key=lambda one: (len(endings(one) & common), -len(endings(one))))

    def _plain(self, word: str) -> str:
        return self._lexicon.analyse(word, False).lower

    def _models(self, lemma: str, row: LexiconRow) -> list[str]:
        known = self._known
        if row.like:
            if not known.is_lemma(model := self._plain(row.like), row.category):
                raise InputError(f"{row.place}: this pack has no {row.category} {row.like!r}")
            return [model]
        if known.is_lemma(lemma, row.category):
            return [lemma]
        rhymes: list[str] = []
        for size in range(min(len(lemma), MAX_RHYME), 0, -1):
            # The pack takes a few spellings for words by chance, but never with a second form.
            rhymes += [
                rhyme
                for rhyme in known.lemmas_ending(lemma[-size:], row.category)
                if row.category == CONJUGATED or len(self._pattern(rhyme, row.category)) > 1
            ]
            if len(set(rhymes)) >= QUORUM:
                break
        return rhymes

    def _cells(self, lemma: str, row: LexiconRow) -> frozenset[Cell]:
        patterns = (self._pattern(model, row.category) for model in self._models(lemma, row))
        votes = Counter(
            _declared(pattern, row.features)
            for pattern in patterns
            if all(lemma.endswith(cell.old) for cell in pattern)
        )
        if not votes and row.like:
            raise _unlike(row)
        alone = frozenset([Cell("", "", frozenset(row.features))])
        # A base lists some words with forms missing, so a fuller pattern counts for more.
        return max(votes, key=lambda pattern: votes[pattern] * len(pattern), default=alone)

    def _pattern(self, model: str, category: str) -> frozenset[Cell]:
        if (model, category) not in self._patterns:
            cells = []
            for form, features in self._known.forms(model, category):
                shared = len(commonprefix([form, model]))
                cells.append(Cell(model[shared:], form[shared:], features))
            self._patterns[model, category] = frozenset(cells)
        return self._patterns[model, category]

    def _agreeing(self, words: list[str], features: frozenset[str]) -> Iterator[list[str]]:
        """The spellings of each word. Nouns and adjectives may agree, up to any other word."""
        is_open = True
        for word in words:
            readings = self._known.readings(self._plain(word))
            lemmas = {one[:2] for one in readings if one.category in DECLINED}
            is_open = is_open and bool(lemmas) and word.islower()
            forms = (pair for lemma in lemmas if is_open for pair in self._known.forms(*lemma))
            yield sorted({word, *(form for form, own in forms if own and own <= features)})


def _declared(pattern: frozenset[Cell], features: tuple[str, ...]) -> frozenset[Cell]:
    """A feature that the user gives does not vary: forms that change it are left out."""
    names = {feature.partition("=")[0] for feature in features}

    def fixed(cell: Cell) -> frozenset[str]:
        return frozenset(one for one in cell.features if one.partition("=")[0] in names)

    own = {frozenset(), *(fixed(cell) for cell in pattern if cell.old == cell.new)}
    return frozenset(
        cell._replace(features=cell.features - fixed(cell) | set(features))
        for cell in pattern
        if fixed(cell) in own
    )


def _order(cell: Cell) -> tuple[str, list[str]]:
    return cell.new, sorted(cell.features)


def _unlike(row: LexiconRow) -> InputError:
    model = repr(row.like) if row.like else f"any {row.category} of this pack"
    return InputError(f"{row.place}: {row.lemma!r} does not end like {model}")
