import warnings

import pytest

from stream_parser import InputError, UsageError


def test_pipe_gives_what_parse_would_for_each_text(french, tmp_path):
    (tmp_path / "a.txt").write_text("Il neige", "utf-8")
    texts = ["Le chat dort. Il pleut", "", tmp_path / "a.txt", "Léa va au parc.".encode()]
    assert list(french.pipe(texts)) == [list(french.parse(text)) for text in texts]


def test_pipe_is_lazy_and_names_the_text_at_fault(french):
    results = french.pipe(iter(["Il pleut.", None]))
    assert [sentence.text for sentence in next(results)] == ["Il pleut."]
    with pytest.raises(UsageError, match=r"texts\[1\].*NoneType"):
        next(results)
    with pytest.raises(InputError, match=r"texts\[0\]"):
        next(french.pipe([b"\xff\xfe\xfd"], encoding="utf-8"))
    with pytest.raises(UsageError, match="use `parse`"):
        french.pipe("Il pleut.")


def test_a_path_tells_its_kind_unless_one_is_stated(french, tmp_path):
    page, records = tmp_path / "a.html", tmp_path / "b.jsonl"
    page.write_text("<p>Il <b>pleut</b>.</p>", "utf-8")
    records.write_text('{"id": 7, "text": "Il neige."}', "utf-8")
    [first], [second] = french.pipe([page, records])
    assert (first.text, first.root.start, first.document) == ("Il pleut.", 9, None)
    assert (second.text, second.document) == ("Il neige.", 7)
    assert list(french.parse(page)) == [first]
    assert next(french.parse(page, input="text")).text.startswith("<p>")


def test_given_tokens_are_kept_and_make_one_sentence(french):
    tokens = ["Léa", "va", "au", "Grand Palais", ".", "Il", "pleut"]
    sentence = french.parse_tokens(tokens)
    assert [sentence.text[token.start : token.end] for token in sentence.tokens] == tokens
    assert [word.form for word in sentence.tokens[2].words] == ["à", "le"]


def test_given_spaces_give_the_sentence_of_the_text(french):
    sentence = french.parse_tokens(["L'", "eau", "bout", "."], [False, True, False, True])
    assert [sentence] == list(french.parse("L'eau bout."))


def test_a_long_sentence_of_given_tokens(french):
    assert len(french.parse_tokens(["le", "chat", "dort"] * 400).words) == 1200


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Il pleut"], "use `parse`"),
        ([[]], "at least one"),
        ([["Il", 3]], r"tokens\[1\] is a"),
        ([["Il", " "]], r"tokens\[1\] is empty"),
        ([["Il", "pleut"], [True]], "2 tokens, but 1 spaces"),
    ],
)
def test_wrong_tokens_are_named(french, arguments, message):
    with pytest.raises(UsageError, match=message):
        french.parse_tokens(*arguments)


@pytest.mark.parametrize(
    "texts",
    [
        ["Le chat dort.", "Il pleut."],
        ("Le chat dort", "Il pleut ", "Léa rit", "Paul chante"),
        ["Léa", "dort", "."],
        ["trop bien ce film"] * 20,
    ],
)
def test_separate_texts_are_joined_with_a_warning(french, texts):
    with pytest.warns(UserWarning, match="pipe") as caught:
        sentences = list(french.parse(texts))
    assert sentences == list(french.parse("".join(texts)))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "pieces",
    [
        ["Le ch", "at dort."],
        ["Le chat dort.\n", "Il pleut.\n"],
        list("Le chat dort."),
        ["Le chat dort."],
        iter(["Le chat dort.", "Il pleut."]),
    ],
)
def test_pieces_of_one_text_get_no_warning(french, pieces):
    with warnings.catch_warnings(action="error"):
        assert next(french.parse(pieces)).text.startswith("Le chat dort.")
