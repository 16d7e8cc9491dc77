"""Check the facts of each case against its parse. A case passes if they all hold."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from attrs import frozen

from stream_parser.evaluation.fact_cases import FactCase, WordFacts, printed
from stream_parser.evaluation.links import universal
from stream_parser.formats.conllu_records import ConlluSentence, ConlluWord

Parse = Sequence[ConlluSentence]


class Failure(NamedTuple):
    """`form` is the word or token at stake, or None for the number of sentences."""

    fact: str
    form: str | None
    expected: str
    found: str


@frozen
class Verdict:
    case: FactCase
    failures: list[Failure]


class Tally(NamedTuple):
    total: int
    passed: int

    @property
    def rate(self) -> float:
        return 100 * self.passed / self.total


@frozen
class FactScore:
    """`skipped` counts the cases of other languages than the one asked for."""

    system: str
    verdicts: list[Verdict]
    skipped: int

    @property
    def tally(self) -> Tally:
        return _tally(self.verdicts)

    @property
    def failed(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.failures]

    def by(self, key: Callable[[FactCase], str]) -> dict[str, Tally]:
        groups: dict[str, list[Verdict]] = {}
        for verdict in self.verdicts:
            groups.setdefault(key(verdict.case), []).append(verdict)
        return {name: _tally(group) for name, group in groups.items()}

    def figures(self) -> dict[str, float]:
        return {"cases": self.tally.rate}


def judge(case: FactCase, parse: Parse) -> Verdict:
    failures = []
    if case.sentences not in (None, len(parse)):
        failures.append(Failure("sentences", None, str(case.sentences), str(len(parse))))
    tokens = [printed(token.form) for sentence in parse for token in sentence.tokens]
    for token in case.tokens:
        if token not in tokens:
            failures.append(Failure("token", token, "such a token", " | ".join(tokens)))
    for word in case.words:
        failures += _word_failures(word, parse)
    return Verdict(case, failures)


def _tally(verdicts: list[Verdict]) -> Tally:
    return Tally(len(verdicts), sum(not verdict.failures for verdict in verdicts))


def _word_failures(facts: WordFacts, parse: Parse) -> list[Failure]:
    """Of several words with the form, the one that fits best answers for it."""
    words = [(word, sentence) for sentence in parse for word in sentence.words]
    attempts = [
        list(_differences(facts, word, sentence))
        for word, sentence in words
        if printed(word.form) == facts.form
    ]
    if attempts:
        return min(attempts, key=len)
    return [Failure("word", facts.form, "such a word", " | ".join(w.form for w, _ in words))]


def _differences(facts: WordFacts, word: ConlluWord, sentence: ConlluSentence) -> Iterator[Failure]:
    features = [f"{name}={value}" for name, value in word.feats.items()]
    found = {
        "upos": word.upos,
        "lemma": printed(word.lemma),
        "feats": "|".join(features) or "_",
        "deprel": word.deprel,
        "head": printed(sentence.words[word.head - 1].form) if word.head else "no word",
    }
    for fact, expected in facts.wanted.items():
        if fact == "feats":
            holds = set(expected.split("|")) <= set(features)
        elif fact == "deprel":
            holds = expected in (word.deprel, universal(word.deprel))
        else:
            holds = expected == found[fact]
        if not holds:
            yield Failure(fact, facts.form, expected, found[fact])
