"""`--input conllu`."""

import json

import pytest

from stream_parser.formats.conllu_reader import parse_conllu


def sentence(*lines):
    """Comments, and rows written as ID:FORM or ID:FORM:MISC."""
    rows = [line if line[0] == "#" else row(*line.split(":")) for line in lines]
    return "\n".join([*rows, "", ""])


def row(number, form, misc="_"):
    return "\t".join([number, form, *"_______", misc])


def tokens(sentence):
    return [(t.form, t.space_after, [word.form for word in t.words]) for t in sentence.tokens]


@pytest.fixture
def reparse(parse, assert_valid):
    def run(text):
        output = parse(text, "--input", "conllu")
        assert_valid(output.encode())
        return list(parse_conllu(output))

    return run


def test_gold_sentences_keep_their_tokens_and_comments(reparse, gold):
    parsed = reparse("".join(one.serialize() for one in gold))
    assert list(map(tokens, parsed)) == list(map(tokens, gold))
    assert [sorted(one.comments) for one in parsed] == [sorted(one.comments) for one in gold]
    for one in parsed:
        for token in one.tokens:
            start, end = map(int, token.misc.partition("TokenRange=")[2].split(":"))
            assert one.text[start:end] == token.form


def test_tokens_are_imposed_even_against_the_conventions(reparse):
    given = sentence(
        *("1:l'eau", "2:au", "3:pomme de terre", "4:.", "5-7:dáselo:SpaceAfter=No"),
        *("5:da", "6:se", "7:lo", "7.1:vide", "8-9:des", "8:de", "9:les", "10:du"),
    )
    assert list(map(tokens, reparse(given))) == list(map(tokens, parse_conllu(given)))


def test_given_annotations_are_not_used(parse, gold):
    def blank(line):
        cells = line.split("\t")
        return row(cells[0], cells[1], cells[9]) if len(cells) == 10 else line

    given = "".join(one.serialize() for one in gold[:10])
    bare = "\n".join(map(blank, given.split("\n")))
    assert parse(bare, "--input", "conllu") == parse(given, "--input", "conllu")


def test_each_sentence_gets_an_id_of_its_own(reparse):
    comments = [
        ["# sent_id = 2"],
        [],
        ["# sent_id=a"],
        ["# sent_id = a"],
        ["# sent_id ="],
    ]
    parsed = reparse("".join(sentence(*lines, "1:Oui") for lines in comments))
    ids = [one.comments[0].removeprefix("# sent_id = ") for one in parsed]
    assert ids == ["2", "2-2", "a", "a-4", "5"]


def test_offsets_point_into_the_given_text(parse):
    given = sentence("# text = Il  dort.", "1:Il", "2:dort:SpaceAfter=No", "3:.")
    for line in parse(given * 2, "--input", "conllu", "--format", "jsonl").splitlines():
        result = json.loads(line)
        assert [(t["start"], t["end"]) for t in result["tokens"]] == [(0, 2), (4, 8), (8, 9)]
        assert result["comments"] == ["# text = Il  dort."]


def test_a_text_that_is_not_the_tokens_is_written_again(reparse):
    [parsed] = reparse(sentence("# text = Tout autre chose", "1:Il", "2:dort"))
    assert parsed.text == "Il dort"
    assert [token.misc for token in parsed.tokens] == ["TokenRange=0:2", "TokenRange=3:7"]


def test_a_given_sentence_is_never_cut(reparse):
    [parsed] = reparse(sentence(*(f"{number}:chat" for number in range(1, 501))))
    assert len(parsed.words) == 500


def test_sentences_before_a_fault_are_written(parse):
    output = parse(sentence("1:Oui") + sentence("2:Non"), "--input", "conllu", status=1)
    assert [one.text for one in parse_conllu(output)] == ["Oui"]


def test_a_lone_surrogate_in_a_comment_is_replaced(parse):
    output = parse(sentence("# a+2AA-", "1:Oui"), "--input", "conllu", "--encoding", "utf-7")
    assert output.startswith("# a\ufffd\n")
