"""Raw text to CoNLL-U, by this parser and by spaCy."""

import pytest

from stream_parser.measuring.texts import BREAK
from stream_parser.measuring.throughput import outputs
from stream_parser.pipeline import Pipeline

pytestmark = pytest.mark.benchmark(group="whole")

MODEL = "fr_core_news_sm"
# spaCy's memory grows with the length of a document, and it refuses very long ones.
LONGEST_DOCUMENT = 10_000


@pytest.fixture(scope="module")
def nlp():
    spacy = pytest.importorskip("spacy", reason='spaCy is missing: pip install -e ".[bench]"')
    pytest.importorskip(MODEL, reason=f"the model is missing: python -m spacy download {MODEL}")
    loaded = spacy.load(MODEL, exclude=["ner"])
    loaded("Le premier appel remplit des tables.")  # Start-up is not timed.
    return loaded


def documents(text):
    """Paragraphs, a long one being cut at a sentence's end if possible, else at a space."""
    for paragraph in text.split(BREAK):
        rest = " ".join(paragraph.split())
        while len(rest) > LONGEST_DOCUMENT:
            head = rest[:LONGEST_DOCUMENT]
            cut = head.rfind(". ") + 1 or head.rfind(" ") + 1 or len(head)
            yield rest[:cut]
            rest = rest[cut:].lstrip()
        if rest:
            yield rest


def conllu_lines(sentence, number):
    yield f"# sent_id = {number}\n# text = {sentence.text}\n"
    before = sentence.start - 1
    for word in sentence:
        head = 0 if word.head.i == word.i else word.head.i - before
        yield (
            f"{word.i - before}\t{word.text}\t{word.lemma_}\t{word.pos_}\t_\t"
            f"{str(word.morph) or '_'}\t{head}\t{word.dep_}\t_\t"
            f"{'_' if word.whitespace_ else 'SpaceAfter=No'}\n"
        )
    yield "\n"


def test_stream_parser(time_passes, pack, text):
    def parse():
        return sum(map(len, outputs(Pipeline(pack, input="text", format="conllu"), text)))

    assert time_passes("stream-parser", parse) > len(text.split())


def test_spacy(time_passes, nlp, text):
    texts = list(documents(text))

    def parse():
        sentences = (sentence for document in nlp.pipe(texts) for sentence in document.sents)
        return sum(
            len("".join(conllu_lines(sentence, number)).encode())
            for number, sentence in enumerate(sentences, 1)
        )

    assert time_passes("spaCy sm", parse) > len(text.split())
