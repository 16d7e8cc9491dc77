"""spaCy from text to CoNLL-U. As a program: `peer.py MODEL text|lines` < text."""

import sys
from collections.abc import Iterable, Iterator
from typing import Any

# spaCy's memory grows with the length of a document, and it refuses very long ones.
LONGEST_DOCUMENT = 10_000
BATCH_SIZE = 256


def load(model: str) -> Any:
    import spacy

    return spacy.load(model, exclude=["ner"])


def documents(text: str) -> Iterator[str]:
    """Paragraphs, a long one being cut at a sentence's end if possible, else at a space."""
    for paragraph in text.split("\n\n"):
        rest = " ".join(paragraph.split())
        while len(rest) > LONGEST_DOCUMENT:
            head = rest[:LONGEST_DOCUMENT]
            cut = head.rfind(". ") + 1 or head.rfind(" ") + 1 or len(head)
            yield rest[:cut]
            rest = rest[cut:].lstrip()
        if rest:
            yield rest


def whole_sentences(nlp: Any, text: str) -> Iterator[Any]:
    """Documents that the parser may not split, as with our `--input lines`."""
    for line in documents(text):
        document = nlp.make_doc(line)
        for token in document:
            token.is_sent_start = token.i == 0
        yield document


def conllu(nlp: Any, texts: Iterable[Any]) -> Iterator[bytes]:
    parsed = nlp.pipe(texts, batch_size=BATCH_SIZE)
    sentences = (sentence for document in parsed for sentence in document.sents)
    for number, sentence in enumerate(sentences, 1):
        yield "".join(_lines(sentence, number)).encode()


def _lines(sentence: Any, number: int) -> Iterator[str]:
    yield f"# sent_id = {number}\n# text = {sentence.text}\n"
    before = sentence.start - 1
    for word in sentence:
        head = 0 if word.head.i == word.i else word.head.i - before
        spaced = word.whitespace_ or word.i == len(word.doc) - 1
        yield (
            f"{word.i - before}\t{word.text}\t{word.lemma_}\t{word.pos_}\t_\t"
            f"{str(word.morph) or '_'}\t{head}\t{word.dep_ if head else 'root'}\t_\t"
            f"{'_' if spaced else 'SpaceAfter=No'}\n"
        )
    yield "\n"


def main(model: str, input: str) -> None:
    from stream_parser.cli.measured import peak_bytes

    nlp, text = load(model), sys.stdin.buffer.read().decode()
    texts = whole_sentences(nlp, text) if input == "lines" else documents(text)
    sys.stdout.buffer.writelines(conllu(nlp, texts))
    print(peak_bytes(), file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
