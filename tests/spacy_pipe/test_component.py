"""The component is found through its entry point: nothing here imports it."""

import pickle
import random
from itertools import pairwise

import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc, Span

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
