import pytest

from stream_parser.formats.conllu_spaces import escaped
from stream_parser.formats.conllu_writer import ConlluWriter
from stream_parser.packs.loading import load_pack
from stream_parser.text.sink import Layout


def test_the_layout_is_written(assert_valid):
    writer = ConlluWriter(load_pack("fr"))
    writer.analyser.lay_out(Layout("a", "my\nnotes.txt", True, True, {0: " ", 2: "\t", 3: "\r\n"}))
    for form, start in (("Va", 1), ("au", 4), ("lit", 7)):
        writer.analyser.token(form, start, True)
    writer.analyser.end_sentence(True, False)
    output = writer.drain()
    assert_valid(output)
    lines = output.decode().splitlines()
    assert lines[:4] == [
        "# newdoc id = my notes.txt",
        "# newpar",
        "# sent_id = 1",
        "# text = Va au lit",
    ]
    assert [line.rpartition("\t")[2] for line in lines[4:-1]] == [
        r"SpacesBefore=\s|TokenRange=1:3",
        r"SpacesAfter=\t|TokenRange=4:6",
        "TokenRange=4:6",
        "TokenRange=4:6",
        r"SpacesAfter=\r\n|TokenRange=7:10",
    ]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("é |\\\u2028", r"é\s\p\\\u2028"),
        ("\U0001f600\u0301e\u0301\ud800", r"\uD83D\uDE00\u0301e\u0301\uD800"),
    ],
    ids=["composed", "decomposed"],
)
def test_escapes(text, written):
    assert escaped(text).decode() == written


def test_a_relative_pronoun_has_only_ref_in_deps(parse):
    rows = [line.split("\t") for line in parse("Le chat qui dort ronfle.").splitlines()]
    edges = {row[1]: row[8] for row in rows if len(row) > 1}
    assert (edges["chat"], edges["qui"]) == ("4:nsubj|5:nsubj", "2:ref")
