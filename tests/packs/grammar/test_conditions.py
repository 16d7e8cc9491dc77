import pytest

TEXT = "Chat voit loups ; 12 dort"


@pytest.mark.parametrize(
    ("condition", "forms"),
    [
        ("noun", "Chat loups"),
        ('is "loup" | "voit"', "voit loups"),
        ("is PUNCT | NUM", "; 12"),
        ("is Number=Plur", "loups"),
        ("is capitalised", "Chat"),
        ("may be FIN", "voit dort"),
        ("not noun, not verb", "; 12"),
        ("not (noun or verb)", "; 12"),
        ("verb or noun and preceding", "voit loups dort"),
        ("verb or noun, preceding is other", "dort"),
        ("noun and not noun", ""),
        ("not preceding", "Chat"),
        ("not next", "dort"),
        ("preceding.preceding is nominal", "loups 12"),
        ("previous is after_noun", "loups 12"),
        ("same(kind, preceding.kind)", "12"),
        ("preceding, here within 2 of root", "voit"),
    ],
)
def test_conditions(toy, condition, forms):
    toy.load(f"""
        define after_noun = preceding is noun
        rule probe in link
          when {condition}
          set Probe=Yes
    """)
    found = [word.form for word in toy.sentence(TEXT).words if "Probe" in word.features]
    assert found == forms.split()
