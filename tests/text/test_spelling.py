import pytest

from stream_parser.text.spelling import clean, printed


@pytest.mark.parametrize(
    ("typed", "cleaned", "shown"),
    [
        ("Œuvré", "Œuvré", "Œuvré"),
        ("L’", "L'", "L’"),
        ("e\u0301te\u00ad\u0301", "été", "éte\u00ad\u0301"),
        ("ﬁn", "fin", "ﬁn"),
        ("sous\u2011sol", "sous-sol", "sous\u2011sol"),
        ("sous-\r\nsol", "sous-sol", "sous- sol"),
        ("3\u202f000", "3 000", "3 000"),
        ("\u200b", "\u200b", "\u200b"),
        ("\u200b du", "du", "\u200bdu"),
        ("a\ud800", "a\ufffd", "a\ufffd"),
    ],
)
def test_spellings(typed, cleaned, shown):
    assert (clean(typed), printed(typed)) == (cleaned, shown)
