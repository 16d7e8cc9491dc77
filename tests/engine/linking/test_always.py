"""Rules that win with no fitted weight, and rules that change a relation."""

import pytest

from stream_parser.api.traces import trace_text
from stream_parser.engine import codes as C
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Listener
from stream_parser.engine.scorer import OPTION_WIDTH
from stream_parser.packs.loading import load_pack
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.scorer import watched_scorer
from stream_parser.results.tracing.story import Story
from stream_parser.text.tokeniser import Tokeniser

CONTEST = """
step choice: contest
memory verbs holds 3
  weigh it.form, it.tag, form
memory plain holds 3
  require not it is "voit"
  prefer it is "dort"
rule keep in keep
  when verbal
  store in verbs plain
rule mine in choice
  when is "rat"
  {}
rule object in choice
  when nominal
  take it from verbs
  attach here to it as obj
"""
TAKE = "take it from {}\n  always attach here to it as nmod"
OUTRIGHT = "always attach here to preceding as nmod"


@pytest.mark.parametrize("weight", [-9, 0, 9])
@pytest.mark.parametrize("action", [TAKE.format("verbs"), TAKE.format("plain"), OUTRIGHT])
def test_always_beats_every_rival_and_none(toy, action, weight):
    toy.load(CONTEST.format(action), weight)
    assert toy.links("mange rat") == ["nmod(mange, rat)"]
    assert toy.links("mange chat") == ([] if weight < 0 else ["obj(mange, chat)"])


def test_constraints_still_hold_and_then_the_rivals_are_weighed(toy):
    toy.load(CONTEST.format(TAKE.format("plain")), 1)
    assert toy.links("voit rat") == ["obj(voit, rat)"]
    assert toy.links("dort mange rat") == ["nmod(dort, rat)"]
    assert toy.links("dorment mange rat") == ["nmod(mange, rat)"]


def test_the_first_always_rule_wins(toy):
    later = "rule later in choice\n  always attach here to preceding as amod"
    toy.load(CONTEST.format(OUTRIGHT) + later)
    assert toy.links("mange rat chat") == ["nmod(mange, rat)", "amod(rat, chat)"]


def test_it_is_tried_in_each_round_of_a_repeated_contest(toy):
    toy.load("""
        step choice: contest, repeated
        memory nouns holds 3
          weigh it.form
        rule keep in keep
          when nominal
          store in nouns
        rule second in choice
          when has obj
          take it from nouns
          always attach it to here as nsubj
        rule first in choice
          when verbal
          take it from nouns
          attach it to here as obj
    """)
    assert toy.links("chat rat voit") == ["nsubj(voit, chat)", "obj(voit, rat)"]


def test_it_revises_in_a_step_that_is_no_contest(toy):
    revise = "step late\nrule revise in late\n  take it from verbs\n  always reattach here to it"
    toy.load(f"{CONTEST.format(OUTRIGHT)}{revise} as amod", -1)
    assert toy.history("dort rat") == ["+nmod(dort, rat)", "-nmod(dort, rat)", "+amod(dort, rat)"]


def test_a_fit_is_shown_no_rival(toy):
    toy.load(CONTEST.format(TAKE.format("verbs")))
    pack, sizes = load_pack(toy.folder), []

    def note(question):
        if question == C.LINKS:
            sizes.append(scorer.size // OPTION_WIDTH)

    scorer = watched_scorer(pack, note)
    tokeniser = Tokeniser(pack.conventions, Analyser(pack.lexicon, scorer, Listener()), True)
    tokeniser.feed("mange rat chat")
    tokeniser.close()
    assert sizes == [1, 2]


def test_the_trace_says_that_nothing_was_weighed_against_it(toy):
    toy.load(CONTEST.format(TAKE.format("plain")), 1)
    pack = load_pack(toy.folder)
    [trace] = trace_text(pack, "mange rat", "lines")
    story = "\n".join(Story(trace, Rulebook(pack), 0).lines())
    assert "always: no rival is weighed\n    won  mange/1 from plain by mine" in story
    assert "lost" not in story


RELABEL = """
slot object = leftmost obj
slot modifier = leftmost nmod
rule article in words
  when is "le"
  always lean on head as det
rule object in link
  when nominal, preceding is verbal
  attach here to preceding as obj
rule mend in keep
  when is "rat"
  relabel {} as nmod
rule witness in keep
  when is "rat", head has nmod, not head has obj, head.modifier is here, not head.object
  attach head to root as root
"""


def test_a_new_relation_is_an_unlink_and_a_link_by_its_rule(toy):
    toy.load(RELABEL.format("here"))
    assert toy.history("voit rat") == [
        *("+obj(voit, rat)", "-obj(voit, rat)", "+nmod(voit, rat)"),
        "+root(, voit)",
    ]
    assert toy.sentence("voit rat").links[1].rule == "mend"


def test_a_link_inside_a_phrase_is_relabelled_once_it_is_announced(toy):
    toy.load(RELABEL.format("first"))
    assert toy.history("le rat") == ["+det(rat, le)", "-det(rat, le)", "+nmod(rat, le)"]
    toy.load(RELABEL.format("next"))
    assert toy.history("rat le chat") == ["+det(chat, le)"]


def test_a_word_with_no_link_is_left_alone(toy):
    toy.load(RELABEL.format("here"))
    assert toy.history("rat") == []
