import pytest
from attrs import evolve

from stream_parser.errors import InputError
from stream_parser.evaluation.inputs import parser_input
from stream_parser.formats.conllu_reader import parse_conllu


@pytest.fixture
def gold(trees):
    first, second, third = trees(
        "Au=à/ADP/3/case le/DET/3/det lit/NOUN/0/root", "Non/INTJ/0/root", "Si/INTJ/0/root"
    )
    return [
        evolve(first, comments=("# newdoc id = a",)),
        second,
        evolve(third, comments=("# newpar",)),
    ]


def test_lines_and_running_text(gold):
    assert parser_input(gold, "lines") == "Au lit\nNon\nSi\n"
    assert parser_input(gold, "text") == "Au lit Non\n\nSi\n"


def test_gold_tokens_come_without_their_answers(gold):
    given = list(parse_conllu(parser_input(gold, "conllu")))
    assert [sentence.text for sentence in given] == ["Au lit", "Non", "Si"]
    assert [word.form for word in given[0].words] == ["à", "le", "lit"]
    assert {(w.lemma, w.upos, w.head, w.deprel) for w in given[0].words} == {("_", "_", None, "_")}


def test_a_text_comment_at_odds_with_the_forms_is_the_gold_file_s_fault(gold):
    with pytest.raises(InputError, match="gold:1: `# text` and the forms"):
        parser_input([evolve(gold[0], text="Au dodo")], "lines")
