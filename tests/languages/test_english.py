"""The English pack, on sentences easy enough to survive a refit."""

import pytest

from stream_parser.cli.main import main


def words(parser, text):
    return [word for sentence in parser.parse(text, input="lines") for word in sentence.words]


@pytest.mark.parametrize(
    ("token", "parts", "lemmas"),
    [
        ("don't", "do n't", "do not"),
        ("Don’t", "Do n’t", "do not"),
        ("DON'T", "DO N'T", "do not"),
        ("dont", "do nt", "do not"),
        ("won't", "wo n't", "will not"),
        ("cannot", "can not", "can not"),
        ("I'm", "I 'm", "I be"),
        ("they'll", "they 'll", "they will"),
        ("gonna", "gon na", "go to"),
        ("shouldn't've", "should n't 've", "should not have"),
    ],
)
def test_a_contraction_is_one_token_of_words_as_typed(english, token, parts, lemmas):
    [sentence] = english.parse(f"{token} stay")
    found = sentence.tokens[0]
    assert found.form == token
    assert [word.form for word in found.words] == parts.split()
    assert [word.lemma for word in found.words] == lemmas.split()


@pytest.mark.parametrize("owner", ["Ann's", "Ann’s", "The farmers'", "McDonald's"])
def test_a_genitive_is_one_token_whose_ending_marks_the_owner(english, owner):
    [sentence] = english.parse(f"{owner} house is old.")
    host, ending = sentence.tokens[-5].words
    assert (ending.xpos, ending.relation, ending.head) == ("POS", "case", host.id)
    assert (host.relation, host.head) == ("nmod:poss", ending.id + 1)


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("a well-known e-mail", "a well - known e-mail"),
        ("from 1990-1995 or 10-12", "from 1990 - 1995 or 10 - 12"),
        ("call 555-0123 or 202-555-0123", "call 555-0123 or 202-555-0123"),
        ("in 200 100 people came", "in 200 100 people came"),
        ("pay $1,200.50 by 5pm :-)", "pay $ 1,200.50 by 5 pm :-)"),
        (
            "see www.a-b.example/c-d or jo-ann@b.example",
            "see www.a-b.example/c-d or jo-ann@b.example",
        ),
        ("he said 'no dogs' twice", "he said ' no dogs ' twice"),
        ("the dogs' bowls", "the dogs' bowls"),
        ("O'Brien at six o'clock", "O'Brien at six o'clock"),
    ],
)
def test_tokens(english, text, tokens):
    [sentence] = english.parse(text)
    assert [token.form for token in sentence.tokens] == tokens.split()
    assert all(text[token.start : token.end] == token.form for token in sentence.tokens)


def test_sentences(english):
    sentences = [
        "Did Dr. Lee leave the U.S. on Jan. 5?",
        "no idea!",
        "It costs a lot - The Times says so. =)",
        '"Why?" she asked.',
    ]
    assert [sentence.text for sentence in english.parse(" ".join(sentences))] == sentences


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("The children went home.", "DT NNS VBD RB ."),
        ("She has written better books.", "PRP VBZ VBN JJR NNS ."),
        ("They will give up.", "PRP MD VB RP ."),
        ('"I know," he said.', "`` PRP VBP , '' PRP VBD ."),
        ("There are two mice.", "EX VBP CD NNS ."),
    ],
)
def test_penn_tags(english, text, tags):
    found = words(english, text)
    assert [word.xpos for word in found] == tags.split()
    assert not any("Xpos" in word.features for word in found)


def test_irregular_forms_have_their_lemmas(english):
    found = words(english, "The women bought knives and were taught.")
    assert [word.lemma for word in found[1:-1]] == ["woman", "buy", "knife", "and", "be", "teach"]


def test_a_pack_with_no_table_gives_no_xpos(french):
    assert not any(word.xpos for word in words(french, "Le chat dort."))


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("The New York office closed.", "compound(office, York)"),
        ("The New York office closed.", "amod(York, New)"),
        ("I met the old man's wife.", "amod(man, old)"),
        ("Did you see it?", "aux(see, Did)"),
        ("She gave him the key.", "iobj(gave, him)"),
        ("There is a problem.", "nsubj(is, problem)"),
        ("The book I bought is long.", "acl:relcl(book, bought)"),
        ("I think he left.", "ccomp(think, left)"),
    ],
)
def test_links(english, text, link):
    [sentence] = english.parse(text)
    assert link in [f"{k.relation}({k.head.form}, {k.dependent.form})" for k in sentence.links]


def test_evaluate_uses_the_english_gold_file(capfd):
    assert main(["evaluate", "--lang", "en", "--json", "--at-least", "las=85"]) == 0
    assert "en.conllu" in capfd.readouterr().out
