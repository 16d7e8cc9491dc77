"""Token and sentence F1 by the official UD scorer, on running text, beside spaCy's.

Usage: segmentation.py GOLD.conllu...
"""

import io
import sys
from collections.abc import Iterable
from pathlib import Path

import spacy
from udtools import udeval

import stream_parser
from stream_parser.formats.conllu_reader import read_conllu

SENTENCES_IN_A_PARAGRAPH = 5
PEER = "fr_core_news_md"
Sentences = Iterable[list[str]]


def paragraphs(texts: list[str]) -> list[str]:
    starts = range(0, len(texts), SENTENCES_IN_A_PARAGRAPH)
    return [" ".join(texts[at : at + SENTENCES_IN_A_PARAGRAPH]) for at in starts]


def flat_trees(sentences: Sentences) -> object:
    """Surface tokens only, so that no system gains or loses by expanding amalgams."""
    lines = []
    for forms in sentences:
        for number, form in enumerate(filter(str.strip, forms), 1):
            lines.append(f"{number}\t{form}\t_\t_\t_\t_\t{int(number > 1)}\tdep\t_\t_\n")
        lines += ["\n"] * any(map(str.strip, forms))
    return udeval.load_conllu(io.StringIO("".join(lines)), "sentences", {})


def main(paths: list[str]) -> None:
    parser, peer = stream_parser.load("fr"), spacy.load(PEER, exclude=["ner", "lemmatizer"])
    print("| Set | System | Tokens | Sentences |\n| --- | --- | --- | --- |")
    sets = {path.stem: [list(read_conllu(path))] for path in map(Path, paths)}
    if len(sets) > 1:
        sets["pooled"] = [file for files in sets.values() for file in files]
    for title, files in sets.items():
        gold = [sentence for file in files for sentence in file]
        texts = [text for file in files for text in paragraphs([one.text for one in file])]
        systems = {
            "stream-parser": (
                [token.form for token in one.tokens] for one in parser.parse("\n\n".join(texts))
            ),
            PEER: ([token.text for token in one] for doc in peer.pipe(texts) for one in doc.sents),
        }
        expected = flat_trees([token.form for token in one.tokens] for one in gold)
        for name, sentences in systems.items():
            scores = udeval.evaluate(expected, flat_trees(sentences))
            tokens, ends = (100 * scores[measure].f1 for measure in ("Tokens", "Sentences"))
            print(f"| {title} | {name} | {tokens:.2f} | {ends:.2f} |")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
