import pickle

import pytest

from stream_parser.errors import PackError
from stream_parser.text.conventions import Conventions
from stream_parser.text.lists import Lists
from stream_parser.text.spelling import clean


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({}, "format is None"),
        ({"format": 3}, "reads 1 to 2"),
        ({"format": 1, "token": {}}, "unknown section 'token'"),
        ({"format": 1, "tokens": 3}, "tokens must be a table"),
        ({"format": 1, "tokens": {"elision": ""}}, "unknown key tokens.elision"),
        ({"format": 1, "tokens": {"units": [1]}}, "tokens.units must be a string"),
        ({"format": 1, "abbreviations": {"plain": "etc"}}, "'etc' in abbreviations.plain"),
    ],
)
def test_bad_settings_are_refused_with_the_cause(settings, cause):
    with pytest.raises(PackError, match=cause):
        Conventions(settings)


def test_the_language_is_only_in_the_settings(cut):
    other = Conventions({"format": 1, "abbreviations": {"titles": "sra."}})
    result = cut("¿Vino la Sra. Paz? ¡Sí! L'eau dit-il", conventions=other)
    assert " ".join(result.forms) == "¿ Vino la Sra. Paz ? ¡ Sí ! L'eau dit-il"
    assert list(map(len, result.sentences)) == [6, 3, 2]


def test_conventions_are_immutable_and_picklable(french):
    with pytest.raises(AttributeError):
        french.units = frozenset()
    copy = pickle.loads(pickle.dumps(french))
    assert vars(copy) | {"lists": copy.lists.words} == vars(french) | {"lists": french.lists.words}


def test_a_list_is_searched_for_the_clean_spelling_in_lower_case():
    for code in range(1, 0x2100):
        typed = f"A{chr(code)}b"
        lists = Lists(
            [frozenset({"ab"} - {clean(typed).lower()}), frozenset({clean(typed).lower()})]
        )
        assert lists.holding(f"<{typed}>", 1, 4) == 2, hex(code)
