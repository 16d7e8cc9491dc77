"""The data that the page's script reads: a grammar's wording, and trees with or without a trace."""

import re
from array import array
from base64 import b64encode
from collections.abc import Iterator, Mapping
from typing import Any

from stream_parser.formats.conllu_records import ConlluSentence, ConlluWord
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.records import Arc, Candidate, Step, Trace
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.wording import layered_links
from stream_parser.results.words import Link

Json = dict[str, Any]
ENHANCED_EDGE = re.compile(r"(?:^|\|)([0-9]{1,9}):([^|]+)")
RULE_KEYS = ("name", "place", "step", "lines", "memory", "always")
NO_BOOK: Json = {"language": "", "kinds": [], "stages": [], "rules": [], "memories": []}


def book_data(pack: Pack, book: Rulebook) -> Json:
    return {
        "language": pack.language,
        "kinds": pack.names.kinds[1:],
        "stages": book.stages,
        "rules": [{name: getattr(rule, name) for name in RULE_KEYS} for rule in book.rules],
        "memories": [
            {"name": memory.name, "sort": memory.sort, "features": memory.features}
            for memory in book.memories
        ],
    }


def traced_tree(trace: Trace, book: Rulebook) -> Json:
    """`links` starts with the link of each word, in order."""
    sentence = trace.sentence
    return {
        "words": [
            _word(word.form, word.upos, word.lemma, word.features)
            | {"tags": trace.tags.get(word.id)}
            for word in sentence.words
        ],
        "phrases": [
            _phrase(phrase.kind, phrase.head.id, phrase.words[0].id, phrase.words[-1].id)
            for phrase in sentence.phrases
        ],
        "links": [_link(arc, link, book) for arc, link in layered_links(sentence)],
        "steps": [_step(step) for step in trace.steps],
        "conllu": sentence.to_conllu(),
    }


def plain_tree(sentence: ConlluSentence) -> Json:
    """CoNLL-U has no phrases, so each word gets a box."""
    words = sentence.words
    links = [_arc(word.id, word.head or 0, word.deprel, "tree") for word in words]
    return {
        "words": [_word(word.form, word.upos, word.lemma, word.feats) for word in words],
        "phrases": [_phrase("", word.id, word.id, word.id) for word in words],
        "links": [*links, *(arc for word in words for arc in _enhanced(word, len(words)))],
        "steps": [],
        "conllu": sentence.serialize(),
    }


def _enhanced(word: ConlluWord, size: int) -> Iterator[Json]:
    """What DEPS adds to the tree, empty nodes aside."""
    for head, relation in dict.fromkeys(ENHANCED_EDGE.findall(word.deps)):
        if int(head) <= size and (int(head), relation) != (word.head, word.deprel):
            yield _arc(word.id, int(head), relation, "enhanced")


def _word(form: str, tag: str, lemma: str, features: Mapping[str, str]) -> Json:
    pairs = " ".join(f"{name}={value}" for name, value in features.items())
    return {"form": form, "tag": tag, "lemma": lemma, "features": pairs}


def _phrase(kind: str, head: int, first: int, last: int) -> Json:
    return {"kind": kind, "head": head, "first": first, "last": last}


def _arc(dependent: int, head: int, relation: str, layer: str) -> Json:
    return {"dependent": dependent, "head": head, "relation": relation, "layer": layer}


def _link(arc: Arc, link: Link, book: Rulebook) -> Json:
    return _arc(*arc) | {"rule": book.numbers[link.rule], "uncertain": link.uncertain}


def _step(step: Step) -> list[Any]:
    """In the order that `toStep` in app.js reads."""
    return [
        *(step.stage, step.phrase, step.rule, [_candidate(each) for each in step.candidates]),
        *(int(step.may_abstain), step.margin, step.labels),
        *(step.made, step.withdrawn, step.memories),
    ]


def _candidate(candidate: Candidate) -> list[Any]:
    weights = b64encode(array("b", candidate.weights)).decode()
    return [
        *(candidate.rule, candidate.word, int(candidate.is_offered), int(candidate.won)),
        *(candidate.constraint, candidate.score, weights),
    ]
