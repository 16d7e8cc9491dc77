"""Named paths, and lists of features."""

from stream_parser.packs.loading import load_pack
from stream_parser.results.tracing.rulebook import Rulebook


def compiled(toy, rules):
    toy.load(rules)
    return load_pack(toy.folder)


def test_a_named_path_is_a_step_anywhere(toy):
    toy.load("""
        path far = back.preceding
        path back = preceding
        path latest = nouns
        memory nouns holds 2
        rule keep in keep
          when nominal
          store in nouns
        rule subject in link
          when verbal, back is ",", far.form, latest is far, latest.back
          take it from nouns where it.back is "loup"
          attach it to far.back as nmod
    """)
    assert toy.links("loup chat , dort") == ["nmod(loup, chat)"]
    assert toy.links("loup chat ; dort") == []


def test_naming_a_path_keeps_the_weights_of_its_features(toy):
    lines = 'memory m holds 2\n  weigh it.{0}.form + [{0} is "obj" and {0} has obj], [not {0}]'
    plain = compiled(toy, lines.format("left.first"))
    named = compiled(toy, "path obj = left.first\n" + lines.format("obj"))
    assert named.grammar.arrays["seeds"] == plain.grammar.arrays["seeds"]
    assert "[not obj]" in Rulebook(named).memories[0].features


def test_lists_nest_and_a_feature_is_weighed_once(toy):
    pack = compiled(
        toy,
        """
        path before_it = it.previous
        features base
          weigh form, it.previous.tag
        features more
          weigh like base, tag
        memory stored holds 2
          weigh form
        memory view holds 2 climbing from preceding
        valuation stored
          weigh like more, like base, before_it.tag
        valuation view
          weigh like more
        """,
    )
    for memory in Rulebook(pack).memories:
        assert memory.features == ["bias", "form", "tag", "it.previous.tag"]


def test_the_words_of_the_syntax_are_free_as_names(toy):
    toy.load("""
        words path = { chat }
        slot relabel = leftmost obj
        marks always
        rule path in link
          when path, not always, not relabel
          set always
          attach here to preceding as obj
    """)
    assert toy.links("voit chat") == ["obj(voit, chat)"]
