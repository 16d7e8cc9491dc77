"""Texts that press on the parser's bounds. Each function takes about how many words to write."""

from collections.abc import Callable
from itertools import cycle, islice
from random import Random

LETTERS_IN_A_WORD = 6
SYLLABLES = [consonant + vowel for consonant in "bcdfglmnprstv" for vowel in "aeiou"]
ENDINGS = ("", "s", "e", "ent", "ait", "é", "tion", "ique", "ment")
NEW_SENTENCE_WORDS = 20


def no_punctuation(words: int) -> str:
    clauses = "le voisin de ma tante vend son miel et les clients pensent que la récolte est bonne"
    return _repeat(clauses, words)


def nested_relatives(words: int) -> str:
    """Every subject waits for a verb, and the verbs all come in the second half."""
    return f"{_repeat('le chat que le chien que', words * 3 // 4)} {_repeat('voit', words // 4)}"


def nested_brackets(words: int) -> str:
    return f"{_repeat('le chat ( le chien [', words * 3 // 4)} {_repeat('] )', words // 4)}"


def endless_list(words: int) -> str:
    return "Il vend " + _repeat("le miel , la cire , les pommes rouges ,", words)


def one_word(words: int) -> str:
    """As many letters as that many words hold."""
    return "".join(Random(0).choices(SYLLABLES, k=words * LETTERS_IN_A_WORD // 2))


def new_words(words: int) -> str:
    """No word comes twice, so the cache never helps."""
    return " ".join(
        invented_word(number) if number % NEW_SENTENCE_WORDS else ".\n"
        for number in range(1, words + 1)
    )


def invented_word(number: int) -> str:
    ending = ENDINGS[number % len(ENDINGS)]
    return f"z{syllables(number)}z{ending}"


def syllables(number: int) -> str:
    """A spelling that no other number has."""
    rest, digit = divmod(number, len(SYLLABLES))
    return SYLLABLES[digit] + (syllables(rest) if rest else "")


def _repeat(pattern: str, words: int) -> str:
    return " ".join(islice(cycle(pattern.split()), words))


WORST_CASES: dict[str, Callable[[int], str]] = {
    "no punctuation": no_punctuation,
    "nested relatives": nested_relatives,
    "nested brackets": nested_brackets,
    "endless list": endless_list,
    "one word": one_word,
    "every word new": new_words,
}
