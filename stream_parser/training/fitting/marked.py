"""Reads sentences marked for subjects: `Le chat<1 dort>1 et rêve>1`.

`>0` is on an imperative, and `>_` on any other finite verb that has no subject.
"""

import re
from array import array
from collections.abc import Iterator
from pathlib import Path

from stream_parser.errors import InputError
from stream_parser.text.conventions import Conventions
from stream_parser.text.sink import TokenSink
from stream_parser.text.tokeniser import Tokeniser
from stream_parser.training.fitting import subject_oracle as S
from stream_parser.training.fitting.oracle import Oracle, Sample

MARK = re.compile(r"(?<=\S)([<>=])(\d|(?<=>)_|(?<==)\+)")
IDIOM_MARKS = {"0": S.LITERAL, "+": S.IDIOMATIC}
FRONTED_REACH = 8  # tokens before a subject or verb that may depend on that verb


class _Tokens(TokenSink):
    def __init__(self) -> None:
        self.found: list[tuple[str, int, bool]] = []

    def token(self, form: str, start: int, spaced: bool) -> None:
        self.found.append((form, start, spaced))

    def end_sentence(self, spaced: bool, cut: bool) -> None:
        pass


def marked_samples(path: Path, conventions: Conventions) -> Iterator[Sample]:
    for number, line in enumerate(path.read_text("utf-8-sig").splitlines(), 1):
        if line.strip() and not line.startswith("# "):
            try:
                yield marked_sample(line, conventions)
            except ValueError as error:
                raise InputError(f"{path}:{number}: {error}") from None


def marked_sample(line: str, conventions: Conventions) -> Sample:
    sink = _Tokens()
    tokeniser = Tokeniser(conventions, sink, True)
    tokeniser.feed(MARK.sub("", line))
    tokeniser.close()
    ends = {start + len(form): place for place, (form, start, _) in enumerate(sink.found, 1)}
    subjects: dict[str, int] = {}
    verbs: dict[int, str] = {}
    readings: dict[int, str] = {}
    for count, mark in enumerate(MARK.finditer(line)):
        place = ends.get(mark.start() - 2 * count)
        if place is None:
            raise ValueError(f"the mark at column {mark.start() + 1} does not end a token")
        if mark[1] == "=":
            readings[place] = mark[2]
        elif mark[1] == ">":
            verbs[place] = mark[2]
        elif subjects.setdefault(mark[2], place) != place:
            raise ValueError(f"two subjects have the number {mark[2]}")
    if set(subjects) != set(verbs.values()) - {"0", "_"}:
        raise ValueError("the numbers of the subjects and of the verbs differ")
    sample = Sample()
    sample.forms = [form for form, _, _ in sink.found]
    sample.spaces = [spaced for _, _, spaced in sink.found]
    records = _records(len(sink.found), subjects, verbs)
    for place, reading in readings.items():
        if reading in IDIOM_MARKS:
            records[place][S.IDIOM] = IDIOM_MARKS[reading]
        else:
            records[place][S.WORD_COUNT] = int(reading)
    sample.tokens = array("i", [cell for record in records for cell in record])
    return sample


def _records(length: int, subjects: dict[str, int], verbs: dict[int, str]) -> list[list[int]]:
    records = [[0] * S.TOKEN_WIDTH for _ in range(length + 1)]
    first_verbs: dict[int, int] = {}
    for verb, number in verbs.items():
        records[verb][S.VERB] = S.IMPERATIVE if number == "0" else S.FINITE
        if subject := subjects.get(number):
            records[subject][S.IS_SUBJECT] = 1
            records[verb][S.SUBJECT] = subject * S.TOKEN_WIDTH
            records[verb][S.SHARES] = first_verbs.setdefault(subject, verb) != verb
    for subject, verb in sorted(first_verbs.items()):
        for between in range(subject + 1, verb):
            records[between][S.FLOOR] = subject * S.TOKEN_WIDTH
    marked = {*verbs, *subjects.values()}
    for place in range(min(verbs, default=length) + 1, length + 1):
        is_far = marked.isdisjoint(range(place, place + FRONTED_REACH))
        records[place][S.IS_GOVERNED] = is_far and not records[place][S.FLOOR]
    return records


def configure(oracle: Oracle, symbols: dict[str, list[str]], uses: dict[str, str]) -> None:
    """Tell the oracle which of the pack's tags and relations the marks speak of."""

    def mask(sort: str, use: str) -> int:
        wanted = uses[use].split()
        names = enumerate(symbols[sort])
        return sum(
            1 << bit for bit, name in names if name in wanted or name.split(":")[0] in wanted
        )

    oracle.finite_tags = mask("tags", "finite_tags")
    oracle.functional_tags = mask("tags", "functional_tags")
    oracle.governed_kinds = mask("kinds", "governed_kinds")
    oracle.imperative = mask("features", "imperative")
    oracle.subject_relations = mask("relations", "subject_relations")
    oracle.auxiliary_relations = mask("relations", "auxiliary_relations")
    oracle.expletive = mask("relations", "expletive")
    oracle.coordination = mask("relations", "coordination")
