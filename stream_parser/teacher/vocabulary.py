"""Numbers the treebanks, forms and labels that a teacher knows."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from attrs import frozen

from stream_parser.formats.conllu_records import ConlluSentence, ConlluWord
from stream_parser.text.spelling import clean

ABSENT = "_"
ENDINGS = 4096
ENDING_LENGTH = 3
MIN_FORM_COUNT = 3
MIN_FEATURE_COUNT = 5

Numbers = dict[str, int]


@frozen
class Vocabulary:
    treebanks: Numbers
    forms: Numbers
    categories: Numbers
    relations: Numbers
    features: dict[str, Numbers]  # the values of each, ABSENT first
    lemmas: Numbers  # how often each was seen

    @classmethod
    def of(cls, treebanks: Mapping[str, Sequence[ConlluSentence]]) -> "Vocabulary":
        words = [word for trees in treebanks.values() for tree in trees for word in tree.words]
        forms = Counter(_plain(word.form) for word in words)
        pairs = Counter(pair for word in words for pair in word.feats.items())
        values = defaultdict(list)
        for (name, value), count in sorted(pairs.items()):
            if count >= MIN_FEATURE_COUNT:
                values[name].append(value)
        return cls(
            treebanks=_numbered(treebanks),
            forms=_numbered(["", *(form for form in forms if forms[form] >= MIN_FORM_COUNT)]),
            categories=_numbered(sorted({word.upos for word in words})),
            relations=_numbered(sorted({word.deprel for word in words})),
            features={name: _numbered([ABSENT, *values[name]]) for name in values},
            lemmas=dict(Counter(word.lemma for word in words)),
        )

    def spelling(self, form: str) -> tuple[int, int]:
        """The numbers of a form and of its ending."""
        plain = _plain(form)
        ending = plain[-ENDING_LENGTH:] + "^" * form[:1].isupper()
        return self.forms.get(plain, 0), zlib.crc32(ending.encode(errors="replace")) % ENDINGS

    def values(self, features: Mapping[str, Any]) -> list[int]:
        return [known.get(features.get(name, ABSENT), 0) for name, known in self.features.items()]

    def labels(self, word: ConlluWord) -> list[int]:
        """Head, relation, category, then the value of each feature."""
        known = [word.head or 0, self.relations[word.deprel], self.categories[word.upos]]
        return known + self.values(word.feats)


def _plain(form: str) -> str:
    return clean(form).lower()


def _numbered(names: Iterable[str]) -> Numbers:
    return {name: number for number, name in enumerate(dict.fromkeys(names))}
