"""The CoNLL-U of a text holds all that it takes to restore that text."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser.formats.conllu_writer import ConlluWriter
from stream_parser.packs.loading import load_pack
from stream_parser.text.bounds import MAX_GAP_LENGTH
from stream_parser.text.prose import Origin, Prose

ESCAPES = {"s": " ", "t": "\t", "r": "\r", "n": "\n", "p": "|", "\\": "\\"}
PIECES = [
    *" \n\r\t\xa0\x85\u2029.?-|",
    " ",
    "\r\n",
    "\n\n",
    "Il",
    "du",
    "M.",
    "2",
    "450",
    "e\u0301",
]


@pytest.fixture(scope="module")
def pack():
    return load_pack("fr")


def written(pack, pieces, input="text", is_live=False):
    writer = ConlluWriter(pack)
    prose = Prose(pack.conventions, writer.analyser, Origin("a", None, input, is_live))
    for piece in pieces:
        prose.feed(piece)
    prose.close()
    return writer.drain().decode()


def unescaped(value):
    return re.sub(r"\\(u....|.)", lambda m: ESCAPES.get(m[1]) or chr(int(m[1][1:], 16)), value)


def restored(conllu):
    rows = [line.split("\t") for line in conllu.split("\n") if line[:1].isdigit()]
    text, space, skipped = "", "", 0
    for row in rows:
        if skipped:
            skipped -= 1
            continue
        first, _, last = row[0].partition("-")
        skipped = int(last) - int(first) + 1 if last else 0
        misc = {k: unescaped(v) for k, _, v in (one.partition("=") for one in row[9].split("|"))}
        text += space + misc.get("SpacesBefore", "") + misc.get("SpacesInToken", row[1])
        text += misc.get("SpacesAfter", "")
        space = "" if {"SpaceAfter", "SpacesAfter"} & misc.keys() else " "
    return text


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), st.booleans(), st.booleans())
def test_any_text_is_restored_however_it_arrives(pack, text, lines, is_live):
    # A stream's last sentence is gone before the white space after its break has come.
    text += "fin" if is_live or not text.strip() else ""
    options = ("lines" if lines else "text", is_live)
    conllu = written(pack, [text], *options)
    assert restored(conllu) == text
    assert written(pack, text, *options) == conllu


@pytest.mark.parametrize("is_live", [False, True])
@pytest.mark.parametrize("input", ["text", "lines"])
def test_a_blank_line_opens_a_paragraph(pack, input, is_live):
    conllu = written(pack, ["Un.\r\nDeux.\r\n \r\nTrois.\n\n\nQuatre."], input, is_live)
    assert re.findall(r"# newpar\n.*\n# text = (.*)", conllu) == ["Un.", "Trois.", "Quatre."]


def test_a_gap_is_kept_up_to_its_bound(pack):
    gap = ["\t" * 1000] * 50
    conllu = written(pack, pieces := ["et", *gap, "Il", *gap, "A.", *gap, "dort\tla"])
    assert restored(conllu) == ("\t" * MAX_GAP_LENGTH).join(["et", "Il", "A.", "dort\tla"])
    assert conllu == written(pack, ["".join(pieces)]) and "TokenRange=150006:150010" in conllu
