import warnings
from contextlib import suppress
from itertools import islice

import pytest

import stream_parser
from stream_parser import InputError, UsageError
from stream_parser.engine.analyser import BATCH_TOKENS


def test_pipe_gives_what_parse_would_for_each_text(french, tmp_path):
    (tmp_path / "a.txt").write_text("Il neige", "utf-8")
    texts = ["Le chat dort. Il pleut", "", tmp_path / "a.txt", "Léa va au parc.".encode()]
    assert list(french.pipe(texts)) == [list(french.parse(text)) for text in texts]


@pytest.mark.parametrize("input", ["text", "lines"])
def test_short_texts_of_a_list_share_batches_and_keep_their_own_sentences(french, gold, input):
    sentences = [sentence.text for sentence in gold]
    texts = ["\n".join(sentences[at : at + at % 4]) for at in range(len(sentences))] * 2
    alone = [list(french.parse(text, input=input)) for text in texts]
    assert sum(len(sentence.words) for own in alone for sentence in own) > 3 * BATCH_TOKENS
    assert list(french.pipe(texts, input=input)) == alone


@pytest.mark.parametrize(("bad", "error"), [("{", InputError), (None, UsageError)])
def test_the_texts_of_a_list_come_out_before_a_later_error(french, bad, error):
    texts = ['{"text": "Il pleut."}', "", '{"text": "Oui. Non."}', bad]
    results = french.pipe(texts, input="jsonl")
    assert list(map(len, islice(results, 3))) == [1, 0, 2]
    with pytest.raises(error, match=r"texts\[3\]"):
        next(results)


def test_a_list_may_grow_while_it_is_piped(french):
    texts, seen = ["Un.", "Deux."], []
    for [sentence] in french.pipe(texts):
        seen.append(sentence.text)
        texts += ["Trois."] * (sentence.text == "Deux.")
    assert seen == ["Un.", "Deux.", "Trois."]


def test_no_call_changes_another_however_it_ends(french):
    text, tokens = "Le chat va au parc. Il pleut", ["Il", "dort"]
    fresh = stream_parser.load("fr")
    expected = list(fresh.parse(text)), stream_parser.load("fr").parse_tokens(tokens)
    given = "# note\n" + expected[0][0].to_conllu()
    unfinished = french.parse("Il neige. " * 2000)
    next(unfinished)
    calls = [
        lambda: list(french.parse(given, input="conllu")),
        lambda: list(french.parse('{"id": 7, "text": "Oui"}', input="jsonl")),
        lambda: list(french.parse(iter(["Le chat qui ", None]))),
        lambda: list(french.pipe(["Oui", "Non. Si."])),
        lambda: french.parse_tokens(["Oui", ""]),
        lambda: next(french.parse("Oui. Non.")),
        lambda: next(french.pipe(["Oui", "Non"])),
    ]
    for call in calls:
        with suppress(UsageError):
            call()
        assert (list(french.parse(text)), french.parse_tokens(tokens)) == expected
    assert [sentence.number for sentence in unfinished] == list(range(2, 2001))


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
