"""The work for each phrase is bounded on the worst texts. Steps are counted, never timed."""

import gc
import json
import sys

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.bench.throughput import outputs
from stream_parser.bench.worst_cases import WORST_CASES, invented_word, new_words
from stream_parser.engine import codes as C
from stream_parser.engine.bounds import MAX_OPTIONS, MAX_PREFERENCES, MAX_REPEATS, MAX_SYMBOLS
from stream_parser.engine.chart import Listener
from stream_parser.packs.loading import load_pack
from stream_parser.text.bounds import MAX_SENTENCE_TOKENS, MAX_TOKEN_LENGTH
from stream_parser.text.tokeniser import Tokeniser

SMALL, LARGE = 2 * MAX_SENTENCE_TOKENS, 20 * MAX_SENTENCE_TOKENS
MAX_GROWTH = 1.3
ENDLESS = [case for case in WORST_CASES if case != "every word new"]


@pytest.fixture(scope="module")
def pack():
    pack = load_pack("fr")
    pack.tables.use_routines({})  # They try the same rules, but keep no count.
    return pack


class Meter(Listener):
    """Notes the words, phrases and steps of each sentence."""

    def __init__(self, pack):
        self.analyser = pack.analyser(self)
        self.sentences = []
        self.totals = dict.fromkeys(("tries", "visits", "offers", "fired"), 0)

    def sentence(self, chart):
        linker = self.analyser.linker
        totals = {
            "tries": linker.queries.tries,
            "visits": linker.selection.visits,
            "offers": linker.scorer.offers,
            "fired": sum(self.analyser.fired),
        }
        steps = {name: totals[name] - self.totals[name] for name in totals}
        self.sentences.append((chart.word_count, chart.phrase_count, steps))
        self.totals = totals

    def for_each_phrase(self):
        phrases = sum(phrases for _, phrases, _ in self.sentences)
        return {name: total / phrases for name, total in self.totals.items()}


def as_text(pack, text):
    meter = Meter(pack)
    tokeniser = Tokeniser(pack.conventions, meter.analyser, False)
    tokeniser.feed(text)
    tokeniser.close()
    return meter


def as_one_sentence(pack, text):
    """Past the tokeniser, so that the cut of long sentences cannot hide a growth in the engine."""
    meter = Meter(pack)
    for start, form in enumerate(text.split()):
        meter.analyser.token(form, start, True)
    meter.analyser.end_sentence(True, False)
    return meter


def phrase_bounds(tables):
    """The most steps that the linker's rules can take for one phrase."""
    bounds = {"tries": 0, "visits": 0, "offers": 0, "fired": 1}  # A leftover is linked too.
    for rule in range(tables.passes[0], tables.passes[len(tables.passes) - 1]):
        memory = tables.rules[rule * C.RULE_WIDTH + C.RULE_MEMORY]
        is_repeated = tables.rules[rule * C.RULE_WIDTH + C.RULE_FLAGS] & C.REPEATED
        rounds = MAX_REPEATS if is_repeated else 1
        bounds["fired"] += rounds
        bounds["tries"] += 1
        if memory != C.NONE:
            size = tables.memories[memory * C.MEMORY_WIDTH + C.MEMORY_SIZE]
            levels = rounds * (MAX_PREFERENCES + 1)
            bounds["tries"] += levels + rounds
            bounds["visits"] += levels * size
            # A candidate is offered at one level; "none" at each; then come the relations.
            bounds["offers"] += rounds * size + levels + rounds * MAX_SYMBOLS
    return bounds


def word_bounds(tables):
    """A word is asked each question once at most, and one rule joins it to its phrase."""
    questions = len(tables.valuations) // C.VALUATION_WIDTH
    return {"tries": tables.passes[0], "visits": 0, "offers": questions * MAX_OPTIONS, "fired": 1}


@pytest.mark.parametrize("feed", [as_text, as_one_sentence])
@pytest.mark.parametrize("case", WORST_CASES)
def test_steps_are_bounded_and_do_not_grow(pack, case, feed):
    small, large = (feed(pack, WORST_CASES[case](words)) for words in (SMALL, LARGE))
    per_phrase, per_word = phrase_bounds(pack.tables), word_bounds(pack.tables)
    for words, phrases, steps in small.sentences + large.sentences:
        for name, count in steps.items():
            assert count <= phrases * per_phrase[name] + words * per_word[name], name
    assert large.totals["tries"] > 0
    for name, count in large.for_each_phrase().items():
        assert count <= MAX_GROWTH * small.for_each_phrase()[name] + 1, name


@pytest.mark.parametrize("case", ENDLESS)
def test_a_cut_is_marked_and_loses_no_character(french, case):
    text = WORST_CASES[case](SMALL + 100)
    sentences = list(french.parse(text))
    assert [sentence.cut for sentence in sentences] == [True] * (len(sentences) - 1) + [False]
    assert len(sentences) > 2
    tokens = [token for sentence in sentences for token in sentence.tokens]
    assert "".join(token.form for token in tokens) == "".join(text.split())
    assert all(text[token.start : token.end] == token.form for token in tokens)
    assert max(len(token.form) for token in tokens) <= MAX_TOKEN_LENGTH
    assert max(len(sentence.tokens) for sentence in sentences) <= MAX_SENTENCE_TOKENS


@pytest.mark.parametrize("case", ENDLESS)
def test_every_format_marks_the_cuts_before_the_text_ends(pack, case):
    written = {}
    for format in ("conllu", "jsonl", "events"):
        pipeline = Pipeline(pack, format=format)
        pipeline.feed(WORST_CASES[case](SMALL + 100))
        written[format] = pipeline.drain()
    cuts = written.pop("conllu").count(b"# cut = yes\n")
    assert cuts >= 2
    for lines in written.values():
        assert sum(json.loads(line).get("cut", False) for line in lines.splitlines()) == cuts


@pytest.mark.parametrize("format", ["conllu", "events"])
def test_nothing_but_the_cache_keeps_words(pack, format):
    pipeline = Pipeline(pack, format=format)

    def objects_after(text):
        assert sum(map(len, outputs(pipeline, text)))
        pack.lexicon.forget()
        gc.collect()  # Python's own free lists count as blocks too.
        return sys.getallocatedblocks()

    first, _, rest = new_words(LARGE).partition(invented_word(LARGE // 2 + 1))
    before = objects_after(first)
    assert objects_after(rest) - before < LARGE // 20
