import pytest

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


DETACH = """
rule doubt in link
  when is "?"
  take it from claimed
  detach it
"""


def test_detach_withdraws_a_link_with_what_followed_from_it(toy):
    toy.load(RULES + DETACH)
    assert toy.history("chat et chien ?")[2:] == ["-nmod(chat, chien)", "-det(chien, et)"]
    assert toy.links("chat et chien ? ici") == ["advmod(chat, ici)"]


def test_detach_leaves_alone_a_phrase_with_no_link(toy):
    toy.load(f'{RULES}rule doubt in link\n  when is "?"\n  detach preceding')
    assert toy.history("? chat ?") == []


def test_detach_reaches_back_no_further_than_its_bound(toy):
    toy.load(RULES + DETACH)
    near, far = (f"chat et chien {'; ' * gap}?" for gap in (MAX_REVISION - 1, MAX_REVISION))
    assert toy.links(near) == []
    assert toy.links(far) == ["det(chien, et)", "nmod(chat, chien)"]


TRANSFER = """
memory verbs holds 1
rule subject in link
  when verbal, preceding is nominal
  attach preceding to here as nsubj
rule adverb in link
  when is "ici"
  take it from verbs
  attach here to it as advmod
rule succeed in link
  when is "mange"
  take it from verbs
  transfer it to here
rule store in keep
  when verbal
  store in verbs
"""


def test_transfer_moves_dependents_with_their_relations(toy):
    toy.load(TRANSFER)
    text = "chat dort ici mange"
    assert toy.links(text) == ["nsubj(mange, chat)", "advmod(mange, ici)"]
    assert toy.history(text)[2:] == [
        "-advmod(dort, ici)",
        "+advmod(mange, ici)",
        "-nsubj(dort, chat)",
        "+nsubj(mange, chat)",
    ]
    links = toy.sentence(text).links
    assert {link.rule for link in links if link.dependent.id in (1, 3)} == {"succeed"}


def test_transfer_makes_no_cycle(toy):
    toy.load(TRANSFER.replace("transfer it", "attach here to it as obj\n  transfer it"))
    assert toy.links("chat dort mange") == ["nsubj(mange, chat)", "obj(dort, mange)"]


@pytest.mark.parametrize("taker", ["it", "here.head"], ids=["itself", "nothing"])
def test_transfer_needs_another_phrase(toy, taker):
    toy.load(TRANSFER.replace("transfer it to here", f"transfer it to {taker}"))
    assert toy.history("chat dort mange") == ["+nsubj(dort, chat)"]


def test_transfer_moves_no_more_dependents_than_its_bound(toy):
    toy.load(TRANSFER)
    links = toy.links(f"dort {'ici ' * (MAX_REVISION + 1)}mange")
    assert links == ["advmod(dort, ici)"] + ["advmod(mange, ici)"] * MAX_REVISION
