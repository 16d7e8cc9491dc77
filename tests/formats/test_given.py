"""`--input conllu`."""

import json
import pickle
import warnings
from functools import cache

import pytest

from stream_parser.api.pipeline import Pipeline
from stream_parser.errors import InputError, InputWarning
from stream_parser.formats.comments import SentenceIds
from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.packs.loading import load_pack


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
        *("5:da", "6:se", "7:lo", "8-9:des", "8:de", "9:les", "10:du"),
    )
    assert list(map(tokens, reparse(given))) == list(map(tokens, parse_conllu(given)))


def test_given_annotations_are_not_used(parse, gold):
    def blank(line):
        cells = line.split("\t")
        return row(cells[0], cells[1], cells[9]) if len(cells) == 10 else line

    given = "".join(one.serialize() for one in gold[:10])
    bare = "\n".join(map(blank, given.split("\n")))
    assert bare != given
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
    assert parsed[3].comments[1] == "# given_sent_id = a"


def test_ids_that_count_upwards_are_told_apart_in_constant_memory():
    ids = SentenceIds()
    names = [f"s{number}" for number in range(1, 5000)] + ["s07", "s9000"]
    for name in names:
        assert ids.identified([f"# sent_id = {name}"], 1) == [f"# sent_id = {name}"]
    assert len(pickle.dumps(ids)) < 500
    for name in ("s1", "s10", "s4999", "s07", "s9000"):
        assert ids.identified([f"# sent_id = {name}"], 3)[0] == f"# sent_id = {name}-3"


def test_offsets_point_into_the_given_text(parse):
    given = sentence("# text = Il  dort.", "1:Il", "2:dort:SpaceAfter=No", "3:.")
    for line in parse(given * 2, "--input", "conllu", "--format", "jsonl").splitlines():
        result = json.loads(line)
        assert [(t["start"], t["end"]) for t in result["tokens"]] == [(0, 2), (4, 8), (8, 9)]
        assert result["comments"] == ["# text = Il  dort."]


french = cache(lambda: load_pack("fr"))


def through(text):
    pipeline = Pipeline(french(), input="conllu")
    pipeline.begin("a.conllu")
    pipeline.feed(text)
    pipeline.end()
    return pipeline.finish().decode()


def column(output, index):
    return [line.split("\t")[index] for line in output.splitlines() if "\t" in line]


RICH = """\
# newdoc id = d1
# global.Entity = eid-etype
# sent_id = s1
# text = Léa va au parc, Max aussi.
1\tLéa\t_\t_\tNPP\t_\t_\t_\t_\tEntity=(e1-person)|SpacesAfter=\\n|TokenRange=100:103
2\tva\t_\t_\tV\t_\t_\t_\t_\tTokenRange=104:106|Gloss=goes
3-4\tau\t_\t_\t_\tTypo=Yes\t_\t_\t_\tNote=x|TokenRange=107:109
3\tà\t_\t_\tP\t_\t_\t_\t_\t_
4\tle\t_\t_\tDET\t_\t_\t_\t_\tEntity=(e2-place
5\tparc\t_\t_\tNC\t_\t_\t_\t_\tEntity=e2)|SpaceAfter=No|TokenRange=110:114
6\t,\t_\t_\t_\t_\t_\t_\t_\tTokenRange=114:115
7\tMax\t_\t_\tNPP\t_\t_\t_\t5:dep|7.1:nsubj\tTokenRange=116:119
7.1\tva\taller\tVERB\tV\t_\t_\t_\t2:conj\tCopyOf=2
8\taussi\t_\t_\tADV\t_\t_\t_\t7.1:advmod\tSpaceAfter=No|TokenRange=120:125
9\t.\t_\t_\t_\t_\t_\t_\t_\tTokenRange=125:126

"""


@pytest.mark.filterwarnings("error")
def test_what_the_parser_does_not_produce_is_kept(assert_valid):
    output = through(RICH)
    assert_valid(output.encode())
    for index in (0, 1, 4):
        assert column(output, index) == column(RICH, index)
    given = column(RICH, 9)
    given[3:5] = "TokenRange=107:109", "Entity=(e2-place|TokenRange=107:109"
    assert column(output, 9) == given
    whole_lines = [line for line in RICH.splitlines() if line.startswith(("#", "3-4", "7.1"))]
    assert [line for line in output.splitlines() if line in whole_lines] == whole_lines
    edges = column(output, 8)[7].split("|")
    assert "7.1:nsubj" in edges
    assert "5:dep" not in edges
    assert through(output) == output


def test_the_given_offsets_are_those_of_the_other_formats(parse):
    result = json.loads(parse(RICH, "--input", "conllu", "--format", "jsonl"))
    assert [(t["start"], t["end"]) for t in result["tokens"][:2]] == [(100, 103), (104, 106)]


def test_what_cannot_be_kept_is_named_in_one_warning():
    faulty = RICH.replace("7.1\tva", "7.2\tva").replace("Typo=Yes", "Number=Sing")
    with pytest.warns(InputWarning) as caught:
        output = through(faulty * 2 + "# the end\n")
    assert [str(one.message) for one in caught] == [
        "a.conllu:7: a multiword token has annotations, which are left out (1 more later); "
        "a.conllu:13: an empty node is out of order, and is left out (1 more later); "
        "a.conllu:33: comments after the last sentence are left out"
    ]
    assert "7.1" not in output


def test_a_cut_file_is_never_read_in_silence():
    whole = sentence("# text = Oui", "1:Oui") + RICH
    for end in range(whole.index("# newdoc") + 1, len(whole) - 1):
        named = pytest.raises((InputError, InputWarning), match=r"^a\.conllu:\d+: ")
        with named, warnings.catch_warnings(action="error"):
            through(whole[:end])


def test_a_file_cut_after_a_word_is_refused_with_its_line():
    with pytest.raises(InputError, match=r"a\.conllu:6: the file is cut in mid-sentence"):
        through(RICH[: RICH.index("3-4")])


@pytest.mark.parametrize(
    ("text", "fault"), [("Tout autre chose", "do not spell"), ("Il dort bien.", "end before")]
)
def test_a_text_that_is_not_the_tokens_is_kept_and_named(text, fault):
    with pytest.warns(InputWarning, match=f"a.conllu:1: the words {fault} '# text'"):
        output = through(sentence(f"# text = {text}", "1:Il", "2:dort"))
    assert output.startswith(f"# text = Il dort\n# given_text = {text}\n")
    assert column(output, 9) == ["TokenRange=0:2", "TokenRange=3:7"]


def test_the_text_settles_the_spaces():
    with pytest.warns(InputWarning, match="a.conllu:2: SpaceAfter disagrees"):
        output = through(sentence("# text = Il dort.", "1:Il:SpaceAfter=No", "2:dort:A=b", "3:."))
    assert column(output, 9)[:2] == ["TokenRange=0:2", "SpaceAfter=No|A=b|TokenRange=3:7"]


def test_a_given_sentence_is_never_cut(reparse):
    [parsed] = reparse(sentence(*(f"{number}:chat" for number in range(1, 501))))
    assert len(parsed.words) == 500


def test_sentences_before_a_fault_are_written(parse):
    output = parse(sentence("1:Oui") + sentence("2:Non"), "--input", "conllu", status=1)
    assert [one.text for one in parse_conllu(output)] == ["Oui"]


def test_a_lone_surrogate_in_a_comment_is_replaced(parse):
    output = parse(sentence("# a+2AA-", "1:Oui"), "--input", "conllu", "--encoding", "utf-7")
    assert output.startswith("# a\ufffd\n")
