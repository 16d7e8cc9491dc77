"""The component is found through its entry point: nothing here imports it."""

import pickle
import random
from itertools import pairwise

import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc, Span
from spacy.training import Example

from stream_parser import UsageError

TEXT = "Le chat dort. Il va au parc."


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("fr")
    nlp.add_pipe("stream_parser")
    return nlp


def summary(doc):
    rows = [
        (t.text, t.pos_, t.lemma_, str(t.morph), t.head.i, t.dep_, t.is_sent_start) for t in doc
    ]
    return rows, [(span.start, span.end, span.label_) for span in doc.spans["phrases"]]


def assert_trees(doc):
    for sentence in doc.sents:
        assert [token for token in sentence if token.dep_ == "ROOT"] == [sentence.root]
        assert sorted(sentence.root.subtree) == list(sentence)
    assert all(token.pos_ and token.lemma_ for token in doc)


def test_the_annotations_are_the_parsers(nlp, french, gold):
    plain = [s for g in gold[:60] for s in french.parse(g.text) if len(s.words) == len(s.tokens)]
    assert len(plain) > 10
    for sentence in plain:
        spaces = [token.space_after for token in sentence.tokens]
        doc = nlp(Doc(nlp.vocab, [token.form for token in sentence.tokens], spaces))
        for token, word in zip(doc, sentence.words, strict=True):
            assert (token.pos_, token.tag_, token.lemma_) == (word.upos, word.upos, word.lemma)
            assert token.morph.to_dict() == word.features
            link = (word.head - 1, word.relation) if word.head else (token.i, "ROOT")
            assert (token.head.i, token.dep_) == link
        phrases = [(p.words[0].id - 1, p.words[-1].id, p.kind) for p in sentence.phrases]
        assert summary(doc)[1] == phrases


def test_sentences_and_an_amalgam(nlp):
    doc = nlp(TEXT)
    assert [sentence.text for sentence in doc.sents] == ["Le chat dort.", "Il va au parc."]
    au = doc[6]
    assert (au.text, au.lemma_, au.pos_, au.dep_, au.head.text) == (
        "au",
        "à",
        "ADP",
        "case",
        "parc",
    )
    assert au.morph.get("Definite") == ["Def"]


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n",
        "\ufeff",
        "\ufeffIl dort.",
        "\ufeff Oui",
        "\n Il  dort.\r\n\r\nViendra-t-elle ? 2 450 €\t",
    ],
)
def test_odd_text_is_unchanged(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert_trees(doc)


def test_any_tokens_get_trees(nlp, gold_text):
    chance, text = random.Random(0), gold_text[:3000]
    assert_trees(nlp(gold_text))
    for count in (30, 300, 1500):
        cuts = [0, *sorted(chance.sample(range(1, len(text)), count)), len(text)]
        words = [text[start:end] for start, end in pairwise(cuts)]
        doc = nlp(Doc(nlp.vocab, words, [False] * len(words)))
        assert [token.text for token in doc] == words
        assert_trees(doc)


def test_earlier_entities_stay_and_earlier_sentences_are_replaced(nlp):
    doc = nlp.make_doc(TEXT)
    doc.ents = [Span(doc, 1, 2, "ANIMAL")]
    doc[2].is_sent_start = True
    assert summary(nlp(doc)) == summary(nlp(TEXT))
    assert [entity.text for entity in doc.ents] == ["chat"]


def test_displacy_and_the_dependency_matcher(nlp):
    doc = nlp(TEXT)
    assert ">nsubj</textPath>" in displacy.render(doc, style="dep")
    assert "nominal" in displacy.render(doc, style="span", options={"spans_key": "phrases"})
    matcher = DependencyMatcher(nlp.vocab)
    verb = {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "dormir"}}
    subject = {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "s", "RIGHT_ATTRS": {"DEP": "nsubj"}}
    matcher.add("subject", [[verb, subject]])
    assert [tokens for _, tokens in matcher(doc)] == [[2, 1]]


def test_several_processes(nlp, gold):
    texts = [sentence.text for sentence in gold[60:72]]
    docs = list(nlp.pipe(texts, n_process=2, batch_size=3))
    assert list(map(summary, docs)) == [summary(nlp(text)) for text in texts]


def test_saving_loading_and_options(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    assert summary(loaded(TEXT)) == summary(nlp(TEXT))
    component = pickle.loads(pickle.dumps(nlp.get_pipe("stream_parser")))
    assert summary(component(nlp.make_doc(TEXT))) == summary(nlp(TEXT))
    other = spacy.blank("xx")
    with pytest.raises(UsageError, match="unknown language 'xx'"):
        other.add_pipe("stream_parser")
    other.add_pipe("stream_parser", config={"lang": "fr", "input": "lines", "spans_key": "mine"})
    doc = other(TEXT)
    assert len(list(doc.sents)) == 1 and list(doc.spans) == ["mine"]


def pipeline(lang="fr", **config):
    nlp = spacy.blank(lang)
    nlp.add_pipe("stream_parser", config=config)
    return nlp


CHUNKS = {
    "fr": ["Le petit chat", " mange ", "une souris grise", " dans ", "le jardin", "."],
    "es": ["El gato negro", " come ", "un ratón pequeño", " en ", "el jardín", "."],
    "en": ["The little cat", " eats ", "a grey mouse", " in ", "the garden", "."],
}


@pytest.mark.parametrize("lang", CHUNKS)
def test_noun_chunks_outlast_copies_and_merges(lang):
    nlp, text, chunks = pipeline(lang), "".join(CHUNKS[lang]), CHUNKS[lang][::2]
    doc = nlp(f"{text} {text}")
    second = list(doc.sents)[1]
    for each in (
        second,
        second.as_doc(copy_user_data=True),
        Doc(nlp.vocab).from_bytes(nlp(text).to_bytes()),
    ):
        assert [chunk.text for chunk in each.noun_chunks] == chunks
    nlp.add_pipe("merge_noun_chunks")
    merged = nlp(text)
    assert [token.text for token in merged] == [part.strip() for part in CHUNKS[lang]]
    assert [chunk.text for chunk in merged.noun_chunks] == chunks
    assert_trees(merged)
    stored = Doc(nlp.vocab).from_bytes(merged.to_bytes())
    phrases = [span.text for span in stored.spans["phrases"]]
    assert phrases == [span.text for span in merged.spans["phrases"]]
    assert phrases[-2:] == ["".join(CHUNKS[lang][3:5]).strip(), "."]


def test_noun_chunks_are_the_parsers_and_any_can_be_merged(french, gold_text):
    nlp = pipeline()
    expected = [
        chunk.text for sentence in french.parse(gold_text) for chunk in sentence.noun_chunks
    ]
    found = [chunk.text for chunk in nlp(gold_text).noun_chunks]
    assert len(set(expected) & set(found)) > 0.95 * len(set(expected)) > 100
    nlp.add_pipe("merge_noun_chunks")
    assert_trees(nlp(gold_text))


def test_english_has_its_own_tags_and_contractions_keep_their_words():
    doc = pipeline("en")("She doesn't like John's dog.")
    assert [(token.text, token.tag_, token.dep_) for token in doc[1:6]] == [
        ("does", "VBZ", "aux"),
        ("n't", "RB", "advmod"),
        ("like", "VB", "ROOT"),
        ("John", "NNP", "nmod:poss"),
        ("'s", "POS", "case"),
    ]


def test_preset_sentences_can_be_kept():
    nlp = pipeline(keep_sentences=True)

    def sentences(words, starts):
        doc = nlp(Doc(nlp.vocab, words, sent_starts=starts))
        assert_trees(doc)
        return [len(sentence) for sentence in doc.sents]

    words = ["Il", "dort", ".", "\n\n", "Elle", "rit", "il", "part"]
    assert sentences(words, None) == [4, 4]
    assert sentences(words, [True] + [False] * 7) == [8]
    assert sentences(words, [True, False, False, True, False, False, True, False]) == [3, 3, 2]
    assert sentences(words, [True, *[None] * 5, True, None]) == [4, 2, 2]
    assert sentences(["chat"] * 500, [True] + [False] * 499) == [500]


def test_a_lexicon_is_saved_with_the_pipeline(tmp_path):
    path = tmp_path / "own.lexicon"
    header = "# stream-parser lexicon, format 1\nform\tlemma\tcategory\tfeatures\tcount\n"
    path.write_text(f"{header}zorgs\tzorglub\tNOUN\tNumber=Plur\n")
    nlp = pipeline(lexicon=str(path))
    nlp.to_disk(tmp_path / "saved")
    path.unlink()
    for each in (nlp, spacy.load(tmp_path / "saved")):
        assert each("Les zorgs dorment.")[1].lemma_ == "zorglub"
    with pytest.raises(UsageError, match="no such file"):
        pipeline(lexicon=str(path))(TEXT)


def test_labels_and_scores(nlp):
    assert {"ROOT", "nsubj", "dep"} <= set(nlp.pipe_labels["stream_parser"])
    reference = nlp("Le chat dort")
    reference[1].dep_, reference[1].pos_ = "obj", "ADJ"
    scores = nlp.evaluate([Example(nlp.make_doc(reference.text), reference)])
    assert [scores[key] for key in ("dep_uas", "sents_f", "lemma_acc", "morph_acc")] == [1] * 4
    assert scores["dep_las"] == pytest.approx(2 / 3) == scores["pos_acc"]
