"""Index terms: a noun with its adjectives, alone and with its complements."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from stream_parser.formats.table_printer import Row, Table
from stream_parser.reports.observations import Observation
from stream_parser.results.sentence import Sentence
from stream_parser.results.words import Word

Dependents: TypeAlias = Mapping[int, Sequence[Word]]
NOUNS = ("NOUN", "PROPN")
MAX_COMPLEMENTS = 2  # each depends on the one before


class TermsReport:
    """Variants with the same lemmas are one term, shown in its most frequent spelling."""

    def __init__(self) -> None:
        self._spellings: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)

    def add(self, seen: Observation) -> None:
        for head, words in _terms(seen.sentence):
            lemmas = " ".join(word.lemma for word in words if word.upos != "DET")
            self._spellings[head.lemma, lemmas][_spelling(seen.sentence, words)] += 1

    def table(self) -> Table:
        return Table("terms", ("term", "count", "head", "lemmas"), self._rows())

    def _rows(self) -> Iterator[Row]:
        for key in sorted(self._spellings, key=lambda key: (-self._spellings[key].total(), key)):
            spellings = self._spellings[key]
            yield (spellings.most_common(1)[0][0], spellings.total(), *key)


def _terms(sentence: Sentence) -> Iterator[tuple[Word, Sequence[Word]]]:
    """Each term is an unbroken run of words, so it can be found in the text."""
    dependents: dict[int, list[Word]] = defaultdict(list)
    for word in sentence.words:
        dependents[word.head].append(word)
    for head in sentence.words:
        if head.upos in NOUNS and not head.relation.startswith(("flat", "fixed")):
            first = _extent(head, dependents)[0]
            noun: Word | None = head
            for _ in range(MAX_COMPLEMENTS + 1):
                if noun is None:
                    break
                last = _extent(noun, dependents)[1]
                yield head, sentence.words[first - 1 : last]
                noun = _complement(noun, sentence.words[last:], dependents)


def _extent(noun: Word, dependents: Dependents) -> tuple[int, int]:
    """The ids of the first and last of the adjectives and names that touch a noun."""
    touching = {
        word.id for word in dependents[noun.id] if word.relation.startswith(("amod", "flat"))
    }
    first = last = noun.id
    while first - 1 in touching:
        first -= 1
    while last + 1 in touching:
        last += 1
    return first, last


def _complement(noun: Word, following: Sequence[Word], dependents: Dependents) -> Word | None:
    """The noun that complements it next, with only a preposition and an article in between."""
    for word in dependents[noun.id]:
        if word.id > noun.id and word.upos in NOUNS and word.relation.startswith("nmod"):
            gap = _extent(word, dependents)[0] - following[0].id if following else -1
            if gap >= 0 and all(map(_is_joint, following[:gap])):
                return word
    return None


def _is_joint(word: Word) -> bool:
    return word.upos == "ADP" or word.features.get("PronType") == "Art"


def _spelling(sentence: Sentence, words: Sequence[Word]) -> str:
    first, last = words[0], words[-1]
    tokens = [token for token in sentence.tokens if first.start <= token.start < last.end]
    text = " ".join("".join(token.form + " " * token.space_after for token in tokens).split())
    is_plain = first.lemma.islower() and first.form.istitle()
    return text[0].lower() + text[1:] if is_plain else text
