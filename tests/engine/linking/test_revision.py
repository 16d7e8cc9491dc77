from stream_parser.engine.bounds import MAX_REVISION

# A noun after "et" is first taken for a second object; a verb may then claim it.
RULES = """
memory nouns holds 4
memory claimed holds 1
rule conjunct in link
  when nominal, preceding is "et"
  take it from nouns
  attach here to it as nmod
  discard it from nouns
  store in claimed
rule conjunction in link
  when nominal, head
  attach preceding to here as det
rule store in keep
  when nominal, not head
  store in nouns
rule revise in link
  when verbal
  take it from claimed
  reattach it to here as nsubj
rule recall in link
  when is "ici"
  take it from nouns
  attach here to it as advmod
"""


def test_a_link_stands_until_a_rule_revises_it(toy):
    toy.load(RULES)
    assert toy.links("chat et chien ici") == ["det(chien, et)", "nmod(chat, chien)"]


def test_a_revision_withdraws_the_link_and_those_that_followed_from_it(toy):
    toy.load(RULES)
    assert toy.history("chat et chien dort") == [
        "+nmod(chat, chien)",
        "+det(chien, et)",
        "-nmod(chat, chien)",
        "-det(chien, et)",
        "+nsubj(dort, chien)",
    ]
    assert toy.links("chat et chien dort") == ["nsubj(dort, chien)"]


def test_a_revision_brings_back_what_the_link_had_discarded(toy):
    toy.load(RULES)
    assert toy.links("chat et chien dort ici") == ["nsubj(dort, chien)", "advmod(chat, ici)"]


def test_a_plain_attach_revises_nothing(toy):
    toy.load(RULES.replace("reattach", "attach"))
    assert toy.history("chat et chien dort") == ["+nmod(chat, chien)", "+det(chien, et)"]


def test_a_revision_reaches_back_no_further_than_its_bound(toy):
    toy.load(RULES)
    near, far = (f"chat et chien {'; ' * gap}dort" for gap in (MAX_REVISION - 1, MAX_REVISION))
    assert toy.links(near) == ["nsubj(dort, chien)"]
    assert toy.links(far) == ["det(chien, et)", "nmod(chat, chien)"]
