"""Cut the gold text and the system's where both end a sentence, to score a stretch at a time."""

from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from stream_parser.evaluation.links import Place
from stream_parser.evaluation.spans import Document, bare, check_same_text
from stream_parser.formats.conllu_records import ConlluSentence

STRETCH_WORDS = 5000


class Parsed(NamedTuple):
    """`uncertain` has the dependents of the uncertain links, or None if they are not known."""

    sentence: ConlluSentence
    uncertain: Set[int] | None = None


class Stretch(NamedTuple):
    """`sets` are the numbers of the gold sets that it covers: one, unless a sentence joins two."""

    sets: range
    gold: list[ConlluSentence]
    system: list[ConlluSentence]
    uncertain: Set[Place] | None


def stretches(
    gold: Iterable[tuple[int, ConlluSentence]], system: Iterable[Parsed], words: float
) -> Iterator[Stretch]:
    """Each has about that many `words`. A gold sentence comes with the number of its set."""
    golds, parses = iter(gold), iter(system)
    next_gold, next_parse = next(golds, None), next(parses, None)
    expected: list[tuple[int, ConlluSentence]] = []
    computed: list[Parsed] = []
    gold_text = system_text = ""  # what one side has and the other has yet to match
    size = 0
    while True:
        if next_gold and not gold_text:
            is_due = expected and (size >= words or next_gold[0] != expected[-1][0])
            if is_due and next_parse and not system_text:
                yield _stretch(expected, computed)
                expected, computed, size = [], [], 0
            expected.append(next_gold)
            size += len(next_gold[1].words)
            gold_text, next_gold = _text(next_gold[1]), next(golds, None)
        elif next_parse and not system_text:
            computed.append(next_parse)
            system_text, next_parse = _text(next_parse.sentence), next(parses, None)
        else:  # The texts are at their end, or differ.
            break
        if gold_text.startswith(system_text) or system_text.startswith(gold_text):
            gold_text, system_text = gold_text[len(system_text) :], system_text[len(gold_text) :]
    last = _stretch(expected, computed)
    check_same_text(Document(last.gold), Document(last.system))
    yield last


def _text(sentence: ConlluSentence) -> str:
    return "".join(bare(token.form) for token in sentence.tokens)


def _stretch(gold: list[tuple[int, ConlluSentence]], system: list[Parsed]) -> Stretch:
    uncertain = {(index, word) for index, one in enumerate(system) for word in one.uncertain or ()}
    return Stretch(
        range(gold[0][0], gold[-1][0] + 1),
        [sentence for _, sentence in gold],
        [one.sentence for one in system],
        uncertain if all(one.uncertain is not None for one in system) else None,
    )
