import unicodedata
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser.text.bounds import MAX_SENTENCE_TOKENS, MAX_TOKEN_LENGTH
from stream_parser.text.spelling import clean, printed

BITS = [
    *" \n\r\t\u00a0\u2028\x1c\x00\u200b\u00ad\u0301\u0338\u1100\u1161\ud800\ufeff\u200d",
    *"aAl1.,'’-\"«»()=?…:/@#•👍🇫",
    *["12", "500", " 000", "-t-il", "-\n", "M.", "p.", "etc.", "Le ", "km", "du", "http://", "n°"],
    *["x" * (MAX_TOKEN_LENGTH - 2), "a," * 260, " " * 70],
]
TEXTS = st.lists(st.sampled_from(BITS) | st.characters(), max_size=25).map("".join)
SEEDED = settings(derandomize=True, deadline=None, max_examples=200, database=None)


@SEEDED
@given(TEXTS, st.lists(st.integers(1, 40), max_size=30), st.booleans())
def test_pieces_do_not_matter(cut, text, sizes, lines):
    points = [sum(sizes[:count]) for count in range(len(sizes) + 1)]
    pieces = [text[start:end] for start, end in pairwise([*points, None])]
    assert cut(*pieces, lines=lines).calls == cut(text, lines=lines).calls


@SEEDED
@given(TEXTS, st.booleans())
def test_tokens_cover_the_text_exactly(cut, text, lines):
    result = cut(text, lines=lines)
    text = text.removeprefix("\ufeff")
    end = 0
    for form, start, spaced in result.tokens:
        assert form == form.strip() == text[start : start + len(form)]
        assert 0 < len(form) <= MAX_TOKEN_LENGTH
        assert start >= end and not text[end:start].strip()
        assert spaced == (start > end or end == 0)
        end = start + len(form)
    assert not text[end:].strip()
    assert sum(map(len, result.sentences)) == len(result.tokens)


@SEEDED
@given(TEXTS, st.booleans())
def test_any_sentence_can_be_written_as_conllu(cut, text, lines):
    for tokens in cut(text, lines=lines).sentences:
        assert 0 < len(tokens) <= MAX_SENTENCE_TOKENS
        line = "".join(" " * spaced + printed(form) for form, _, spaced in tokens)
        assert unicodedata.is_normalized("NFC", line)
        for spelling in [spell(form) for form, _, _ in tokens for spell in (clean, printed)]:
            assert spelling.encode() and spelling == " ".join(spelling.split())
            assert unicodedata.is_normalized("NFC", spelling)
