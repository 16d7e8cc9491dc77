"""Read cases of facts: texts in JSON Lines, each with what its parse must show."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from attrs import frozen

from stream_parser.evaluation.cases import is_text, kind_and_text, read_records, unparsed
from stream_parser.formats.conllu_records import ConlluSentence

FACTS = ("sentences", "tokens", "words")
WORD_FACTS = ("upos", "lemma", "feats", "deprel", "head")
FEATURE = re.compile(r"[^\s=|]+=[^\s=|]+")


@frozen
class WordFacts:
    """`wanted` has some of WORD_FACTS."""

    form: str
    wanted: dict[str, str]


@frozen
class FactCase:
    """`sentence` holds the place and the characters; `text` keeps the line breaks too."""

    kind: str
    lang: str | None
    text: str
    sentence: ConlluSentence
    sentences: int | None
    tokens: tuple[str, ...]
    words: tuple[WordFacts, ...]


def printed(form: str) -> str:
    """As CoNLL-U prints it."""
    return unicodedata.normalize("NFC", " ".join(form.split()))


def holds_facts(text: str, name: str) -> bool:
    """The first case tells which of the two formats a file has."""
    return next(read_records(text, name, _states_facts))


def parse_fact_cases(text: str, name: str) -> Iterator[FactCase]:
    return read_records(text, name, _case)


def _states_facts(record: Any, _name: str, _line: int) -> bool:
    kind_and_text(record)
    if record.keys().isdisjoint(("links", *FACTS)):
        raise ValueError(f'a case has "links", or some of {_listed(FACTS)}')
    return "links" not in record


def _case(record: Any, name: str, line: int) -> FactCase:
    kind, text = kind_and_text(record)
    if "links" in record:
        raise ValueError('cases with "links" are scored otherwise; put them in a file of their own')
    lang, count = record.get("lang"), record.get("sentences")
    if lang is not None and not is_text(lang):
        raise ValueError('"lang" must be a language code, such as "fr"')
    if count is not None and (type(count) is not int or count < 1):
        raise ValueError('"sentences" must be a whole number above 0')
    tokens = tuple(_token(token, text) for token in _list(record, "tokens"))
    words = tuple(map(_word, _list(record, "words")))
    if not (count or tokens or words):
        raise ValueError(f"this case states nothing; give it some of {_listed(FACTS)}")
    return FactCase(kind, lang, text, unparsed(text, name, line), count, tokens, words)


def _list(record: dict[str, Any], key: str) -> list[Any]:
    items = record.get(key, [])
    if not isinstance(items, list):
        raise ValueError(f'"{key}" must be a list')
    return items


def _token(token: Any, text: str) -> str:
    if not is_text(token):
        raise ValueError('each of "tokens" must be a string')
    if printed(token) not in printed(text):
        raise ValueError(f'{token!r} is in "tokens" but not in "text"')
    return printed(token)


def _word(word: Any) -> WordFacts:
    """The form need not be in the text: it may be a part of an amalgam."""
    if not isinstance(word, dict) or "form" not in word:
        raise ValueError('each of "words" must be an object with a "form"')
    for key, value in word.items():
        if key not in ("form", *WORD_FACTS):
            raise ValueError(f'a word has no "{key}"; choose among {_listed(WORD_FACTS)}')
        if not is_text(value):
            raise ValueError(f'the "{key}" of a word must be a string that is not empty')
    if "feats" in word and not all(map(FEATURE.fullmatch, word["feats"].split("|"))):
        raise ValueError(f'write "feats" as in "Mood=Ind|Person=1", not {word["feats"]!r}')
    wanted = {key: printed(word[key]) for key in WORD_FACTS if key in word}
    return WordFacts(printed(word["form"]), wanted)


def _listed(keys: tuple[str, ...]) -> str:
    return ", ".join(f'"{key}"' for key in keys)
