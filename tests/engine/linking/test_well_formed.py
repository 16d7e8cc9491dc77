"""`projective`, passes over words, and `lift`."""

import pytest

from stream_parser.engine.bounds import MAX_SPAN

# The subject and the object are linked first; "ici" then tries "chat", "voit" and "rat" in turn.
CROSSING = """
memory hosts holds 4
pass late
step first_try
step second_try
step third_try
rule keep in keep
  when nominal or verbal
  store in hosts
rule subject in link
  when verbal
  attach hosts to here as nsubj
rule object in link
  when nominal, hosts is verbal
  attach here to hosts as obj
"""
CROSSING += "".join(
    f'rule {step} in {step}\n  when is "ici"\n  take it from hosts where it is "{word}"\n'
    "  attach here to it as advmod\n"
    for step, word in (("first_try", "chat"), ("second_try", "rat"), ("third_try", "voit"))
)


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("chat voit rat ici", "rat"),  # not over the governor of "chat"
        ("chat voit ici loup", "voit"),  # not out from under a link
        ("ici chat voit rat", "chat"),
    ],
)
def test_a_projective_link_crosses_no_other(toy, text, head):
    toy.load(CROSSING)
    assert "advmod(chat, ici)" in toy.links(text)
    toy.load("projective advmod\n" + CROSSING)
    assert f"advmod({head}, ici)" in toy.links(text)


def test_a_projective_link_has_a_bound(toy):
    parser = toy.load("projective advmod\n" + CROSSING)
    for between, relation in ((MAX_SPAN - 1, "advmod"), (MAX_SPAN, "dep")):
        forms = ["chat", *";" * between, "ici"]
        rows = "".join(f"{n}\t{form}" + "\t_" * 8 + "\n" for n, form in enumerate(forms, 1))
        [sentence] = parser.parse(rows + "\n", input="conllu")
        assert sentence.words[-1].relation == relation


CHAIN = """
pass late over words
step mend
rule degree in words
  when is "très" | "trop" | "si"
  always lean on next as advmod
rule article in words
  when is "le"
  always lean on head as det
"""


def test_a_pass_over_words_takes_those_inside_phrases(toy):
    toy.load(CHAIN + "rule rename in mend\n  when as det\n  relabel here as amod\n")
    assert toy.links("le chat") == ["amod(chat, le)"]


def test_lift_passes_each_governor_with_such_a_relation(toy):
    toy.load(CHAIN + 'rule up in mend\n  when is "si"\n  lift here above advmod | det\n')
    assert toy.history("si très le chat")[-2:] == ["-advmod(très, si)", "+advmod(chat, si)"]
    assert toy.history("si chat") == ["+advmod(chat, si)"]
