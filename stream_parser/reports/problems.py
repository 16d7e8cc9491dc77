"""What deserves a second look, by type and with its place."""

import json
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from stream_parser.formats.table_printer import Row, Table
from stream_parser.packs.pack import Pack
from stream_parser.reports.observations import Observation
from stream_parser.results.sentence import Sentence
from stream_parser.results.words import Link, Word

TYPES = ("uncertain", "unattached", "no-subject", "agreement", "no-centre")
COLUMNS = ("type", "file", "sentence", "start", "end", "word", "detail", "context")
KEPT_IN_MEMORY = 1 << 16  # bytes of each type; the rest waits in a temporary file
CONTEXT_TOKENS = 4
SUBJECTS = ("nsubj", "csubj", "expl:subj")
AUXILIARIES = ("aux", "cop")


class Problem(NamedTuple):
    type: str
    word: Word
    detail: str


class ProblemsReport:
    def __init__(self, pack: Pack) -> None:
        self._leftover = pack.names.rules[pack.tables.leftover_rule]
        self._features = pack.names.features
        self._masks = {name: self._mask(name) for name in ("Gender", "Number", "Person")}
        self._spools = {
            type: SpooledTemporaryFile(KEPT_IN_MEMORY, "w+")  # noqa: SIM115, closed once read
            for type in TYPES
        }

    def add(self, seen: Observation) -> None:
        sentence = seen.sentence
        for type, word, detail in self._problems(seen):
            place = (seen.file, sentence.number, word.start, word.end)
            row = (type, *place, word.form, detail, _context(sentence, word))
            self._spools[type].write(json.dumps(row) + "\n")

    def table(self) -> Table:
        return Table("problems", COLUMNS, self._rows())

    def _rows(self) -> Iterator[Row]:
        for spool in self._spools.values():
            with spool:
                spool.seek(0)
                yield from map(json.loads, spool)

    def _problems(self, seen: Observation) -> Iterator[Problem]:
        sentence = seen.sentence
        coordinated = {word.head for word in sentence.words if word.relation == "conj"}
        for link in sentence.links:
            word = link.dependent
            if link.rule == self._leftover:
                yield Problem("unattached", word, "no rule links it")
            elif link.uncertain and word.upos != "PUNCT":
                yield Problem("uncertain", word, f"{_show(link)}, narrowly over {_rival(link)}")
            if word.relation.startswith(("det", "amod")) and word.head not in coordinated:
                yield from self._disagreement(seen, word, link.head, ("Gender", "Number"))
        for verb, subject in _finite_verbs(sentence):
            if subject is None:
                yield Problem("no-subject", verb, "a finite verb with no subject")
            elif subject.relation.startswith("nsubj") and subject.id not in coordinated:
                yield from self._disagreement(seen, verb, subject, ("Number", "Person"))
        structure = sentence.structure
        if structure.centre is None:
            detail = f"the pattern {structure.pattern} stops at {structure.remainder or 'nothing'}"
            yield Problem("no-centre", sentence.words[0], detail)

    def _disagreement(
        self, seen: Observation, word: Word, other: Word, features: tuple[str, ...]
    ) -> Iterator[Problem]:
        """Only if no reading of the two spellings agrees, so a wrong guess is no alarm."""
        one, two = (seen.deductions[each.id - 1].agreement for each in (word, other))
        masks = ((name, self._masks[name]) for name in features)
        failed = [
            name for name, mask in masks if one & mask and two & mask and not one & two & mask
        ]
        if failed:
            yield Problem("agreement", word, f"differs from {other.form} in {' and '.join(failed)}")

    def _mask(self, name: str) -> int:
        pairs = enumerate(self._features)
        return sum(1 << bit for bit, pair in pairs if pair.startswith(f"{name}="))


def _finite_verbs(sentence: Sentence) -> Iterator[tuple[Word, Word | None]]:
    """Each with its subject, which a coordinated verb may share. Imperatives need none."""
    words = sentence.words
    subjects = {word.head: word for word in reversed(words) if word.relation.startswith(SUBJECTS)}
    for verb in words:
        if verb.features.get("VerbForm") == "Fin" and verb.features.get("Mood") != "Imp":
            if verb.relation == "fixed" or "ExtPos" in verb.features:
                continue
            predicate = words[verb.head - 1] if verb.relation.startswith(AUXILIARIES) else verb
            while predicate.id not in subjects and predicate.relation == "conj" and predicate.head:
                predicate = words[predicate.head - 1]
            yield verb, subjects.get(predicate.id)


def _show(link: Link) -> str:
    return f"{link.relation}({link.head.form}, {link.dependent.form})"


def _rival(link: Link) -> str:
    if link.runner_up is None:
        return "no link"
    is_same_pair = link.runner_up in (link.head, link.dependent)
    return "another rule" if is_same_pair else link.runner_up.form


def _context(sentence: Sentence, word: Word) -> str:
    index = next(i for i, token in enumerate(sentence.tokens) if word.id <= token.words[-1].id)
    near = sentence.tokens[max(index - CONTEXT_TOKENS, 0) : index + CONTEXT_TOKENS + 1]
    return " ".join("".join(token.form + " " * token.space_after for token in near).split())
