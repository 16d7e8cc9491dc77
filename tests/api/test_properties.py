"""What holds for any text, with each bundled pack."""

import unicodedata
from itertools import pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import stream_parser
from stream_parser.api.pipeline import Pipeline
from stream_parser.evaluation.gold import bundled_gold
from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.formats.writers import FORMATS
from stream_parser.packs.loading import load_pack

WORDS = (
    "le la les des du au aux Au DU duquel l' d' qu' que qui dont où il elle on se ne pas y en et "
    "ou mais ni si comme parce bien à de par pour a est été ont fait porte ferme dort mangent vu "
    'dire chat voisins Marie très petit trois -t-il -le , , . ? : ; ( ) « » " - … M. 12 % _ # '
    "el los lo del al Del AL le me es ha no donde cual como dámelo DÁMELO Haciéndolo irse vámonos "
    "sentaos Dame pelo vino llegan casa sin embargo ya ¿ ¡ Sr. 1.200,5 "
    "the The and of to that is has not can't DON’T dont it's Ann's dogs' 's ' gonna well-known - "
    "e-mail 10-12 red stock plans saw given what there up $ :) Mr. U.S."
)
PROSE = st.lists(st.sampled_from([*WORDS.split(), "\n", "\n\n"]), min_size=8, max_size=50).map(
    " ".join
)
ODD = st.sampled_from(" \t\r\n\x00\x1c\x85\u00a0\u00ad\u0301\u200b\u2028\ufeffİßǅﬁ|=")
# The validator takes U+FFFD for a fault of encoding, even where the text itself holds it.
CHARACTERS = st.characters(codec="utf-8", exclude_characters="\ufffd")
NOISE = st.lists(ODD | CHARACTERS | st.sampled_from(WORDS.split()), max_size=30)
TEXTS = PROSE | NOISE.map("".join)
INPUTS = st.sampled_from(["text", "lines"])
SIZES = st.lists(st.integers(0, 12), max_size=40)
SEEDED = settings(derandomize=True, deadline=None, max_examples=150, database=None)


@pytest.fixture(scope="module", params=["fr", "es", "en"])
def pack(request):
    return load_pack(request.param)


@pytest.fixture(scope="module")
def parser(pack):
    return stream_parser.load(pack.language)


@pytest.fixture(scope="module")
def gold_text(pack):
    return "".join(f"{sentence.text}\n" for sentence in bundled_gold(pack.language).sentences)


def cut(text, sizes):
    points = [sum(sizes[:count]) for count in range(len(sizes) + 1)]
    return [text[start:end] for start, end in pairwise([*points, None])]


def events_of(parser, pieces, input):
    stream = parser.stream(input=input)
    return [event for piece in pieces for event in stream.feed(piece)] + stream.close()


def written(pack, pieces, input, format):
    pipeline = Pipeline(pack, input, format)
    output = []
    for piece in pieces:
        pipeline.feed(piece)
        output.append(pipeline.drain())
    pipeline.end()
    return b"".join([*output, pipeline.drain()])


def assert_replay_gives_the_links(events):
    def key(link):
        return link.head.id, link.relation, link.rule

    links, phrases = {}, []
    for event in events:
        if event.event == "link":
            assert event.dependent.id not in links
            links[event.dependent.id] = key(event)
        elif event.event == "unlink":
            assert links.pop(event.dependent.id) == key(event)
        elif event.event == "phrase":
            phrases.append([word.id for word in event.words])
        else:
            assert links == {link.dependent.id: key(link) for link in event.result.links}
            assert phrases == [[word.id for word in one.words] for one in event.result.phrases]
            assert [n for phrase in phrases for n in phrase] == sorted(links)
            links, phrases = {}, []
    assert not links and not phrases


@SEEDED
@given(TEXTS, SIZES, INPUTS)
def test_any_cut_gives_the_same_events_and_sentences(parser, text, sizes, input):
    events = events_of(parser, cut(text, sizes), input)
    assert events == events_of(parser, [text], input)
    results = [event.result for event in events if event.event == "sentence"]
    assert results == list(parser.parse(text, input=input))


@SEEDED
@given(TEXTS, SIZES, INPUTS, st.sampled_from(list(FORMATS)))
def test_any_cut_gives_the_same_output(pack, text, sizes, input, format):
    assert written(pack, cut(text, sizes), input, format) == written(pack, [text], input, format)


@SEEDED
@given(TEXTS, INPUTS)
def test_replayed_events_give_the_final_links(parser, text, input):
    assert_replay_gives_the_links(events_of(parser, [text], input))


def test_replayed_events_give_the_final_links_of_real_sentences(parser, gold_text):
    assert_replay_gives_the_links(events_of(parser, [gold_text], "lines"))


@SEEDED
@given(TEXTS, INPUTS)
def test_no_character_is_lost(parser, pack, text, input):
    def bare(text):
        return unicodedata.normalize("NFD", "".join(text.split()))

    tokens = [token for sentence in parser.parse(text, input=input) for token in sentence.tokens]
    conllu = parse_conllu(written(pack, [text], input, "conllu").decode())
    text = text.removeprefix("\ufeff")
    assert all(token.form == text[token.start : token.end] for token in tokens)
    assert bare("".join(token.form for token in tokens)) == bare(text)
    assert bare("".join(token.form for one in conllu for token in one.tokens)) == bare(text)


def test_any_text_gives_valid_ud(pack, gold_text, assert_valid):
    texts = []

    # The validator is slow to start, so it sees all the texts at once.
    @settings(SEEDED, max_examples=400)
    @given(TEXTS)
    @example(gold_text)
    @example("le chat qui " * 200 + "x" * 2500 + " (" * 100)
    def collect(text):
        texts.extend([text, "\n\n"])

    collect()
    for input in ("text", "lines"):
        assert_valid(written(pack, texts, input, "conllu"), pack.language)
