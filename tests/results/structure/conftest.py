"""Trees written out, so that these tests do not depend on the weights."""

import pytest

from stream_parser import Sentence, Word
from stream_parser.formats.brackets import BracketsWriter
from stream_parser.packs.loading import load_pack
from stream_parser.results.recovery import tree_of_words

TAGS = {
    "FIN": ("VERB", {"VerbForm": "Fin"}),
    "INF": ("VERB", {"VerbForm": "Inf"}),
    "PAST": ("VERB", {"VerbForm": "Part", "Tense": "Past"}),
    "GER": ("VERB", {"VerbForm": "Part", "Tense": "Pres"}),
    "AUX": ("AUX", {"VerbForm": "Fin"}),
    "REL": ("PRON", {"PronType": "Rel"}),
    "PRS": ("PRON", {"PronType": "Prs"}),
}
LEMMAS = {"est": "être", "n'": "ne"}


def make_sentence(tree, lang="fr"):
    """`tree` has form/tag/head/relation for each word."""
    words = []
    for number, item in enumerate(tree.split(), 1):
        form, tag, head, relation = item.rsplit("/", 3)
        upos, features = TAGS.get(tag, (tag, {}))
        lemma = LEMMAS.get(form, form)
        words.append(Word(number, form, 0, 0, lemma, upos, features, int(head), relation))
    return Sentence(1, "", 0, 0, (), tuple(words), (), (), (), (), (), False, lang=lang)


@pytest.fixture(scope="session")
def bracketed():
    writer = BracketsWriter(load_pack("fr"))

    def write(sentence):
        writer.on_tree(tree_of_words(sentence.words, "fr"))
        return writer.drain().decode().removesuffix("\n")

    return write


@pytest.fixture(scope="session")
def sentence_of():
    return make_sentence
