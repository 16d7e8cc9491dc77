import copy
import json
import pickle
import re
from xml.etree import ElementTree

import attrs
import pytest

import stream_parser
from stream_parser import Sentence, UsageError, Word
from stream_parser.api.pipeline import Pipeline
from stream_parser.packs.loading import load_pack

TEXT = "Le chat qui dort va au parc et mange une souris grise."


@pytest.fixture(params=["parsed", "unpickled"])
def parse(request, french):
    """A parser's sentence has only its tree, and an unpickled one only its fields."""

    def parse(text=TEXT, **options):
        [sentence] = french.parse(text, **options)
        return sentence if request.param == "parsed" else pickle.loads(pickle.dumps(sentence))

    return parse


def forms(words):
    return " ".join(word.form for word in words)


def test_moving_in_the_tree(parse):
    sentence = parse()
    root, cat = sentence.root, sentence.words[1]
    assert (root.form, sentence.parent(root), sentence.parent(cat)) == ("va", None, root)
    assert forms(sentence.children(root)) == "chat parc mange ."
    assert forms(sentence.children(root, "obl", "nsubj")) == "chat parc"
    assert forms(sentence.subtree(cat)) == "Le chat qui dort"
    assert sentence.subtree(root) == sentence.words


def test_spans_have_their_text_and_offsets(parse):
    sentence = parse()
    park, words = sentence.words[7], sentence.words
    for span, text in [
        (sentence.span(park), "au parc"),
        (sentence.span([park, words[6]]), "au parc"),
        (sentence.span(words[11:]), "souris grise."),
    ]:
        assert str(span) == span.text == TEXT[span.start : span.end] == text
    assert sentence.span(words[10:13]).head.form == "souris"


def test_a_token_that_its_words_spell_is_cut_between_them(spanish):
    text = "Quiere comprarlo."
    [sentence] = spanish.parse(text)
    for words, expected in [(sentence.words[:2], "Quiere comprar"), (sentence.words[2], "lo")]:
        span = sentence.span(words)
        assert span.text == text[span.start : span.end] == expected


def test_a_foreign_word_is_refused(parse):
    sentence, other = parse(), parse("Il pleut.")
    for wrong in (other.root, 2, sentence.links[4].head):
        with pytest.raises(UsageError, match="word"):
            sentence.children(wrong)
    with pytest.raises(UsageError, match="at least one"):
        sentence.span([])


@pytest.mark.parametrize(
    ("lang", "text", "chunks"),
    [
        ("fr", TEXT, ["Le chat", "parc", "une souris grise"]),
        (
            "fr",
            "Marie Curie est une très grande savante.",
            ["Marie Curie", "une très grande savante"],
        ),
        ("es", "Ella habla del gato negro de mi tía.", ["Ella", "gato negro", "mi tía"]),
    ],
)
def test_noun_chunks(lang, text, chunks):
    [sentence] = stream_parser.load(lang).parse(text)
    assert [chunk.text for chunk in sentence.noun_chunks] == chunks
    for chunk in sentence.noun_chunks:
        assert text[chunk.start : chunk.end] == chunk.text and chunk.head in chunk.words


def test_search_names_words(parse):
    found = parse().search("pattern { V -[E:nsubj]-> S; S [upos=NOUN] }")
    assert [forms([match["S"], match["V"]]) for match in found] == [
        "chat dort",
        "chat va",
        "chat mange",
    ]


@pytest.mark.parametrize("text", [TEXT, "L’e\u0301te\u0301 coûte 1\u00a0000 €, dit-il \ud800"])
def test_conllu_is_that_of_the_command_less_the_white_space(parse, text):
    pipeline = Pipeline(load_pack("fr"))
    pipeline.feed(text)
    pipeline.end()
    expected = re.sub(r"Spaces\w+=[^|]*\||# newpar\n", "", pipeline.finish().decode())
    assert parse(text).to_conllu() == expected


def test_conllu_keeps_given_comments(parse):
    given = "# sent_id = a1\n# note = b\n1\tViens\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
    written = parse(given, input="conllu").to_conllu()
    assert written.startswith("# sent_id = a1\n# note = b\n# text = Viens\n1\tViens\t")


def test_rows_for_a_data_frame_are_flat(parse):
    rows = parse().to_dicts()
    expected = {"sentence": 1, "id": 2, "head_lemma": "aller", "rule": "subject.attach"}
    assert rows[1].items() >= (expected | {"features": "Gender=Masc|Number=Sing"}).items()
    assert len(rows) == 14 and len({tuple(row) for row in rows}) == 1


def test_every_repr_is_short(french):
    stream = french.stream()
    *events, last = stream.feed("le chat dort et " * 50) + stream.close()
    sentence = last.result
    structure = sentence.structure
    parts = (sentence.tokens, sentence.words, sentence.phrases, sentence.links, structure.blocks)
    others = (structure, *structure.chains, *structure.segments, sentence.span(sentence.root))
    for record in (last, sentence, *events, *others, *sum(parts, ())):
        assert len(repr(record)) < 130


def test_the_picture_has_every_word_as_text(parse):
    sentence = parse("Il voit <b>&amp; $x$ \x1b")
    picture = ElementTree.fromstring(sentence._repr_html_())
    texts = ["".join(one.itertext()) for one in picture.iter() if one.tag.endswith("}text")]
    assert {one.tag.partition("}")[2] for one in picture.iter()} <= {
        "",
        "svg",
        "text",
        "tspan",
        "path",
    }
    for word in sentence.words:
        assert word.form.replace("\x1b", "\\x1b") in texts and word.relation in texts


def test_a_sentence_not_yet_read_is_an_ordinary_record(french):
    def fresh():
        return next(french.parse(TEXT))

    fields = {one.alias: getattr(fresh(), one.name) for one in attrs.fields(Sentence)}
    built = Sentence(**fields)
    assert fresh() == built == copy.deepcopy(fresh()) == attrs.evolve(fresh())
    assert hash(fresh()) == hash(built)
    assert json.dumps(attrs.asdict(fresh())) == json.dumps(attrs.asdict(built))
    assert attrs.evolve(fresh(), number=7).to_conllu().startswith("# sent_id = 7\n")
    for record, name in ((fresh(), "words"), (fresh().root, "form")):
        with pytest.raises(attrs.exceptions.FrozenInstanceError):
            setattr(record, name, ())
    assert not hasattr(fresh(), "wordz")


def test_each_word_has_its_own_features(french):
    first, second = french.parse("Le chat dort. Le chat dort.")
    first.words[1].features["Number"] = "Dual"
    assert second.words[1].features["Number"] == "Sing"


def test_words_built_by_hand_may_be_wrong():
    def sentence(*heads):
        words = [
            Word(id, "a", 0, 1, "a", "NOUN", {}, head, "det") for id, head in enumerate(heads, 1)
        ]
        return Sentence(1, "", 0, 0, (), tuple(words), (), (), (), (), (), False)

    circular = sentence(2, 1)
    assert circular.subtree(circular.words[0]) == circular.words
    assert circular.structure.pattern == "G"
    assert sentence().structure.pattern == ""
    with pytest.raises(UsageError, match="no root"):
        _ = circular.root
    with pytest.raises(UsageError, match="is 9, but"):
        _ = sentence(9).structure
