"""Read cases: sentences in JSON Lines, each with its subject-verb pairs by surface form."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

from attrs import frozen

from stream_parser.errors import InputError
from stream_parser.formats.conllu_blocks import BYTE_ORDER_MARK
from stream_parser.formats.conllu_records import ConlluSentence, ConlluToken, ConlluWord

T = TypeVar("T")
NO_KIND = "unsorted"
CLITIC_HYPHEN = re.compile(r"^-?t-(?=(?:ils?|elles?|on)$)|^-(?=\w)")
SURROGATE = re.compile(r"[\ud800-\udfff]")
PLAIN_MARKS = str.maketrans("’‐‑", "'--")


class FormPair(NamedTuple):
    subject: str
    verb: str


@frozen
class Case:
    """`sentence` holds the text and its place; it is cut at white space and has no tree."""

    kind: str
    sentence: ConlluSentence
    pairs: tuple[FormPair, ...]


def plain(form: str) -> str:
    """A form without the differences that come from typography or from where a clitic is cut."""
    composed = unicodedata.normalize("NFC", "".join(form.split()))
    return CLITIC_HYPHEN.sub("", composed.translate(PLAIN_MARKS))


def parse_cases(text: str, name: str) -> Iterator[Case]:
    return read_records(text, name, _case)


def read_records(text: str, name: str, build: Callable[[Any, str, int], T]) -> Iterator[T]:
    """`build` takes a record, its file and its line, and raises ValueError to refuse it."""
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if line := line.removeprefix(BYTE_ORDER_MARK).strip():
            try:
                yield build(json.loads(line), name, number)
            except (json.JSONDecodeError, RecursionError):
                raise InputError(f"{name}:{number}: not JSON; give one object a line") from None
            except ValueError as error:
                raise InputError(f"{name}:{number}: {error}") from None


def kind_and_text(record: Any) -> tuple[str, str]:
    if not isinstance(record, dict) or not is_text(record.get("text")):
        raise ValueError('a case is an object with a "text"')
    kind = record.get("kind", NO_KIND)
    if not is_text(kind):
        raise ValueError('"kind" must be a name')
    return kind, record["text"]


def _case(record: Any, name: str, line: int) -> Case:
    kind, text = kind_and_text(record)
    text = " ".join(text.splitlines())
    return Case(kind, unparsed(text, name, line), _pairs(record.get("links"), text))


def _pairs(links: Any, text: str) -> tuple[FormPair, ...]:
    if not isinstance(links, list) or not all(map(_is_pair, links)):
        raise ValueError('"links" must be a list of [subject, verb] pairs')
    for link in links:
        for form in link:
            if plain(form) not in plain(text):
                raise ValueError(f'{form!r} is in "links" but not in "text"')
    return tuple(FormPair(*link) for link in links)


def _is_pair(link: Any) -> bool:
    return isinstance(link, list) and len(link) == 2 and all(map(is_text, link))


def is_text(value: Any) -> bool:
    if isinstance(value, str) and SURROGATE.search(value):
        raise ValueError(f"{value!a} holds half of a surrogate pair, which is no character")
    return isinstance(value, str) and bool(value.strip())


def unparsed(text: str, name: str, line: int) -> ConlluSentence:
    forms = enumerate(text.split(), 1)
    words = tuple(ConlluWord(number, form, "_", "_", {}, None, "_") for number, form in forms)
    tokens = tuple(ConlluToken(word.form, True, "_", (word,)) for word in words)
    # Each case is a paragraph, so that in running text it does not join the next.
    return ConlluSentence(("# newpar",), text, line, tokens, words, name)
