import pytest

from stream_parser.authoring.examples import failed_examples
from stream_parser.packs.loading import load_pack
from stream_parser.packs.manifest import LANGUAGES

RULE = "rule subject in link\n  when verbal\n  attach preceding to here as nsubj\n  example "


@pytest.mark.parametrize("lang", sorted(path.parent.name for path in LANGUAGES.glob("*/pack.toml")))
def test_every_example_of_a_shipped_grammar_holds(lang):
    assert "\n".join(failed_examples(load_pack(lang))) == ""


@pytest.mark.parametrize(
    ("example", "faults"),
    [
        ('"chat dort"', []),
        ('"chat dort" -> nsubj("dort", "chat")', []),
        ('"dort chat"', ["subject does not fire on 'dort chat'"]),
        ('"chat dort"\n  example "rat"', ["subject does not fire on 'rat'"]),
        (
            '"rat dort" -> obj("dort", "rat")',
            ["on 'rat dort', subject leaves nsubj(dort, rat), not obj(dort, rat)"],
        ),
        (
            '"rat dort" -> root("", "dort")',
            ["on 'rat dort', subject leaves nsubj(dort, rat), not root(, dort)"],
        ),
    ],
)
def test_a_wrong_example_is_caught(toy, example, faults):
    toy.load(RULE + example)
    headlines = [one.partition("\n")[0] for one in failed_examples(load_pack(toy.folder))]
    assert [headline.split(": ", 1)[1] for headline in headlines] == faults
