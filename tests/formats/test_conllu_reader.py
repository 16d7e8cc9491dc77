from itertools import chain, count, repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser.errors import InputError, InputWarning
from stream_parser.formats import conllu_blocks
from stream_parser.formats.comments import comment_value
from stream_parser.formats.conllu_reader import ConlluReader, parse_conllu, read_conllu


def row(number, form, head="_", feats="_", misc="_"):
    return f"{number}\t{form}\t_\t_\t_\t{feats}\t{head}\t_\t_\t{misc}\n"


FIRST = (
    "# sent_id = a\n"
    "# text_en = She talks about summer.\n"
    "# text = Elle parle du bel été.\n"
    "1\tElle\til\tPRON\t_\tGender=Fem|Number=Sing\t2\tnsubj\t_\t_\n"
    "2\tparle\tparler\tVERB\t_\tVerbForm=Fin\t0\troot\t_\t_\n"
    + row("3-4", "du")
    + row(3, "de", 6)
    + row(4, "le", 6)
    + row(5, "bel", 6)
    + row(6, "été", 2, misc="Note=x|SpaceAfter=No")
    + row(7, ".", 2)
    + "\n"
)
SECOND = row(1, "10 000") + row("1.1", "vide") + row(2, "_", misc="SpaceAfter=No") + row(3, "#")
BOTH = FIRST + SECOND + "\n"


def test_words_tokens_and_comments():
    (sentence,) = parse_conllu(FIRST, "a.conllu")
    assert (sentence.text, sentence.place) == ("Elle parle du bel été.", "a.conllu:1")
    assert sentence.comments[0] == "# sent_id = a"
    assert [token.form for token in sentence.tokens] == ["Elle", "parle", "du", "bel", "été", "."]
    assert [word.form for word in sentence.tokens[2].words] == ["de", "le"]
    assert [token.form for token in sentence.tokens if not token.space_after] == ["été"]
    word = sentence.words[0]
    assert (word.id, word.lemma, word.upos, word.head, word.deprel) == (1, "il", "PRON", 2, "nsubj")
    assert word.feats == {"Gender": "Fem", "Number": "Sing"}
    assert sentence.words[5].misc == "Note=x|SpaceAfter=No"
    assert sentence.serialize() == FIRST


def test_unannotated_sentence_with_no_text_and_no_final_line_end():
    with pytest.warns(InputWarning, match="<text>:16: no blank line ends the file"):
        _, sentence = parse_conllu(BOTH.rstrip("\n"))
    assert (sentence.text, sentence.line) == ("10 000 _#", 13)
    assert [word.form for word in sentence.words] == ["10 000", "_", "#"]
    assert [word.head for word in sentence.words] == [None, None, None]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@settings(max_examples=30, derandomize=True, deadline=None)
@given(cuts=st.lists(st.integers(0, len(BOTH) + 20), max_size=40))
def test_line_ends_byte_order_mark_and_cuts_change_nothing(line_end, cuts):
    text = "\ufeff" + BOTH.replace("\n", line_end)
    reader, found = ConlluReader("<text>"), []
    for start, end in zip([0, *sorted(cuts)], [*sorted(cuts), None], strict=True):
        found += reader.feed(text[start:end])
    assert [*found, *reader.close()] == list(parse_conllu(BOTH))


def test_a_sentence_leaves_with_its_blank_line():
    reader = ConlluReader("pipe")
    assert list(reader.feed(FIRST[:-1])) == []
    assert [sentence.line for sentence in reader.feed("\n")] == [1]
    assert list(reader.close()) == []


def test_a_lone_comment_goes_with_the_next_sentence():
    (sentence,) = parse_conllu("\n# newdoc\n\n \n" + row(1, "Oui") + "\n\n")
    assert sentence.comments == ("# newdoc",)


def test_a_form_may_hold_a_unicode_line_separator():
    (sentence,) = parse_conllu(row(1, "a\u2028b") + "\n")
    assert sentence.text == "a\u2028b"


@pytest.mark.parametrize(
    ("bad", "line", "cause"),
    [
        ("1\tOui\t_\n", 13, "3 columns where CoNLL-U has 10"),
        (row(1, "Oui").replace("\t", " "), 13, "separated by spaces"),
        ("Du texte \x1b[2J brut.\n", 13, "not CoNLL-U: 'Du texte \\x1b[2J brut.'"),
        (row("x", "Oui"), 13, "ID is 'x'"),
        (row("9" * 5000, "Oui"), 13, "ID is '999"),
        (row("2-1", "du"), 13, "ID is '2-1'"),
        (row(1, " "), 13, "FORM is empty"),
        (row(1, "a") + row(3, "b"), 14, "word 3 where word 2 should be"),
        (row(1, "a") + row(1, "b"), 14, "blank line missing"),
        (row(1, "a") + "# text = b\n", 14, "a comment inside a sentence"),
        (row(1, "a", head="-1"), 13, "HEAD is '-1'"),
        (row(1, "a", head=3) + row(2, "b", head=0), 13, "the sentence ends at word 2"),
        (row(1, "a", feats="Sing"), 13, "FEATS is 'Sing'"),
        (row("1-2", "du") + row(1, "de"), 13, "1-2 lacks words"),
        (row("1-2", "du") + row(1, "de") + row("2-3", "au"), 15, "2-3 starts inside 1-2"),
        ("# text = Perdu.\n", 13, "the sentence has no words"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_placed_and_named_after_the_good_sentences(bad, line, cause):
    sentences = parse_conllu(FIRST + bad, "bad.conllu")
    assert next(sentences).text == "Elle parle du bel été."
    with pytest.raises(InputError) as caught:
        next(sentences)
    assert str(caught.value).startswith(f"bad.conllu:{line}: ")
    assert cause in str(caught.value)


@pytest.mark.parametrize(
    ("saved", "named"), [("utf-8-sig", None), ("utf-16", None), ("cp850", "cp850")]
)
def test_reads_a_file(tmp_path, saved, named):
    path = tmp_path / "a.conllu"
    path.write_bytes(BOTH.encode(saved))
    assert list(read_conllu(path, named)) == list(parse_conllu(BOTH, str(path)))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.conllu"):
        list(read_conllu(tmp_path / "absent.conllu"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "slip",
    [
        lambda text: text + "\n\n",
        lambda text: text.removesuffix("\n"),
        lambda text: text.replace("\n\n", "\n \t\t\n"),
        lambda text: text.replace("\t_\n", "\t_\t\n"),
        lambda text: text.replace("\t_\n", "\t\n"),
        lambda text: text.replace("\tnsubj\t", "\t nsubj \t"),
    ],
)
def test_a_harmless_slip_is_read(slip):
    assert slip(FIRST) != FIRST
    assert list(parse_conllu(slip(FIRST))) == list(parse_conllu(FIRST))


@pytest.mark.parametrize(
    ("rows", "line", "cause", "kept"),
    [
        (row(1, "a", head=""), 1, "HEAD is empty", ["1"]),
        (row(1, "a") + row("1.2", "b"), 2, "an empty node is out of order", ["1"]),
        (row(1, "a") + row("2.1", "b") + row(2, "c"), 2, "an empty node is out of", ["1", "2"]),
        (
            row("1-2", "du") + row("0.1", "b") + row(1, "de") + row(2, "le"),
            2,
            "an empty node",
            None,
        ),
        (row(1, "a") + row("1.1", "b", head=1), 2, "an empty node has a HEAD", ["1", "1.1"]),
        (row("1-2", "du", head=1) + row(1, "de") + row(2, "le"), 1, "a multiword token has", None),
        (row("1-1", "a") + row(1, "a"), 1, "a multiword token of one word", ["1"]),
        (row(1, "a") + "\n# the end\n", 3, "comments after the last sentence", ["1"]),
    ],
)
def test_a_slip_that_loses_something_is_named_with_its_line(rows, line, cause, kept):
    with pytest.warns(InputWarning, match=f"^a.conllu:{line}: {cause}"):
        (sentence,) = parse_conllu(rows + "\n", "a.conllu")
    assert [one.split("\t")[0] for one in sentence.rows] == (kept or ["1-2", "1", "2"])


def test_other_columns_than_the_usual_are_refused():
    with pytest.raises(InputError, match="<text>:1: CoNLL-U Plus is not read"):
        list(parse_conllu("# global.columns = ID LEMMA FORM\n" + FIRST))


@pytest.mark.parametrize(
    ("pieces", "cause"),
    [
        (lambda: (row(number, "a") for number in count(1)), "more than 10,000 rows"),
        (lambda: repeat("# a\n\n" * 1000), "more than 100,000 comments"),
        (lambda: repeat("a" * 50_000), "a line has more than 2,000,000 characters"),
        (lambda: repeat("#" * 50_000 + "\n"), "more than 10,000,000 characters"),
        (lambda: [row(1, "a" * 10_001) + "\n"], "FORM has more than 10,000 characters"),
        (lambda: repeat(row(1, "a") * 1000), "is a blank line missing"),
    ],
)
def test_endless_input_is_refused_at_a_bound(pieces, cause):
    reader = ConlluReader("a.conllu")
    with pytest.raises(InputError, match=f"^a.conllu:[12]: .*{cause}"):
        list(chain.from_iterable(map(reader.feed, pieces())))


def test_each_comment_is_looked_at_once(monkeypatch):
    looked_at = []

    def counted(comments, key):
        looked_at.append(len(comments))
        return comment_value(comments, key)

    monkeypatch.setattr(conllu_blocks, "comment_value", counted)
    (sentence,) = parse_conllu("# a\n\n" * 20_000 + FIRST)
    assert len(sentence.comments) == sum(looked_at) == 20_003
