import pytest

from stream_parser.engine.lexicon.shapes import SHAPE_MASK, SHAPE_NAMES, shape_of


@pytest.mark.parametrize(
    ("shape", "spellings"),
    [
        ("lower", ["été", "arc-en-ciel", "l'"]),
        ("capitalised", ["Été", "À", "iPod"]),
        ("upper", ["ÉTÉ", "S.N.C.F."]),
        ("number", ["7", "2 450,50"]),
        ("code", ["2e", "a@b.fr"]),
        ("sign", ["…", "«", "-"]),
        ("symbol", ["€", "+", "👍"]),
    ],
)
def test_shapes(shape, spellings):
    assert {SHAPE_NAMES[shape_of(spelling) & SHAPE_MASK] for spelling in spellings} == {shape}
