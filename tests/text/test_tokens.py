"""In the cases, | marks a boundary between tokens and ~ a space inside a token."""

import unicodedata

import pytest

from stream_parser.text.bounds import MAX_SENTENCE_TOKENS, MAX_TOKEN_LENGTH
from stream_parser.text.spelling import clean

CASES = [
    "L'|ourse n'|ira pas jusqu'|au lac lorsqu'|il gèle|.",
    "QU'|EST|-CE QU'|IL VEUT ?",
    "aujourd'hui quelqu'un visite la presqu'île que l'on voit",
    "N'Djamena|, O'Connor et L'|Yonne",
    "un chef-d'œuvre|, c'est-à-dire l'|arc-en-ciel",
    "Viendra|-t-il ? Prends|-le|-lui|, vas|-y|, va|-t'|en|, donne|-m'|en",
    "Bourg-en-Bresse|, Pont-l'Abbé et Aix-les-Bains",
    "celle-ci a un rendez-vous ce soir|-là",
    "du pain au sel des îles auquel il tient",
    "2~450~000,50 € soit 7,5|% en 2021 300 fois",
    "de 1990-1995 au 3/11/2004 à 10:45|, -4 °C (|-12|)",
    "à 9|h|30|, 12|km et 40|m2 pour le 2e en 4G",
    "MM. Roy et J.-P. Sol (|cf. p. 4|, art. 7|, etc.|)",
    "la S.N.C.F. en 52 av. J.-C.",
    "il aime l'|art|.",
    "la vitamine C|.",
    "(|https://example.org/a_(b)?c=1|)|, www.example.org|, jo.ly@example.org|.",
    "Node.js|, C++ et R&D au n°|5",
    "@le_phare|, #marée2030 et # 3",
    "les invité(e)(s) et les élu·e·s (|sic|)",
    "Non|...|, non|… quoi ?! ah !!!",
    "👨‍👩‍👧|👍🏿|🇧🇪|🇨🇭 bien|❤️ 1️⃣ :-)",
    '«|oui|» "|non|" --|peut-être|--',
    "fin|.|Le début",
]
TYPINGS = {
    "plain": lambda text: text,
    "curly": lambda text: text.replace("'", "’"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "no-break": lambda text: text.replace(" ", "\u00a0").replace("~", "\u202f"),
    "soft hyphens": lambda text: text.replace("e", "e\u00ad"),
    "zero width": lambda text: text.replace(" ", " \u200b"),
    "wrapped": lambda text: text.replace(" ", "\r\n").replace("~", "\n"),
}


def expected_forms(case):
    return [form.replace("~", " ") for form in case.replace("|", " ").split()]


@pytest.mark.parametrize("typing", TYPINGS)
@pytest.mark.parametrize("case", CASES)
def test_tokens_do_not_depend_on_typography(cut, case, typing):
    text = TYPINGS[typing](case.replace("|", "")).replace("~", " ")
    assert list(map(clean, cut(text).forms)) == list(map(clean, expected_forms(case)))


def test_offsets_skip_the_byte_order_mark_and_count_carriage_returns(cut):
    assert cut("", "\ufeffIl\r\nl'a.").calls == [
        ("Il", 0, True),
        ("l'", 4, True),
        ("a", 6, False),
        (".", 7, False),
        (True, False),
    ]


def test_a_line_wrapped_at_a_hyphen_keeps_its_words(cut):
    forms = cut("peut-\nêtre dira-\r\nt-elle ou dira-t-\nelle").forms
    assert list(map(clean, forms)) == ["peut-être", "dira", "-t-elle", "ou", "dira", "-t-elle"]


def test_a_lone_invisible_character_joins_the_next_word(cut):
    assert cut("le \u200b toit").forms == ["le", "\u200b toit"]


def test_columns_of_figures_stay_apart(cut):
    assert cut("12   500").forms == ["12", "500"]
    assert cut("12\n500", lines=True).forms == ["12", "500"]


def test_a_word_is_out_as_soon_as_a_space_follows(cut):
    assert cut("Le vent, d'un coup ", close=False).forms == ["Le", "vent", ",", "d'", "un", "coup"]


@pytest.mark.parametrize("lines", [False, True])
def test_a_long_sentence_is_cut_and_marked(cut, lines):
    result = cut("mot " * (MAX_SENTENCE_TOKENS * 2), lines=lines)
    assert list(map(len, result.sentences)) == [MAX_SENTENCE_TOKENS] * 2
    assert result.ends == [(True, True), (True, False)]


def test_a_long_word_is_cut_and_marked(cut):
    result = cut("z" * (MAX_TOKEN_LENGTH + 5))
    assert result.calls == [
        ("z" * MAX_TOKEN_LENGTH, 0, True),
        (False, True),
        ("zzzzz", MAX_TOKEN_LENGTH, False),
        (True, False),
    ]


def test_a_long_run_without_spaces_keeps_its_words_whole(cut):
    assert cut("pomme," * 500).forms == ["pomme", ","] * 500
