"""The scores of the official UD scorer."""

import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from stream_parser.errors import InputError
from stream_parser.evaluation.outcomes import Ratios
from stream_parser.evaluation.spans import bare
from stream_parser.formats.conllu_records import ConlluSentence, ConlluWord

# Our name for each measure, and the scorer's.
MEASURES = {
    "tokens": "Tokens",
    "sentences": "Sentences",
    "words": "Words",
    "upos": "UPOS",
    "features": "UFeats",
    "lemmas": "Lemmas",
    "uas": "UAS",
    "las": "LAS",
}


def official_scores(
    gold: Sequence[ConlluSentence], system: Sequence[ConlluSentence]
) -> dict[str, Ratios]:
    from udtools import udeval  # Late: it is slow to import.

    scores = udeval.evaluate(_load(gold), _load(system))
    return {
        name: Ratios(scores[key].correct, scores[key].gold_total, scores[key].system_total)
        for name, key in MEASURES.items()
    }


def _load(sentences: Sequence[ConlluSentence]) -> Any:
    from udtools import udeval

    name = sentences[0].name if sentences else ""
    try:
        return udeval.load_conllu(
            io.StringIO("".join(_lines(sentences))), name, {"multiple_roots_okay": True}
        )
    except RecursionError:
        raise InputError(f"{name}: a tree is too deep for the UD scorer") from None


def _lines(sentences: Iterable[ConlluSentence]) -> Iterator[str]:
    """Rewritten, since the scorer takes only clean files and compares code points."""
    for sentence in sentences:
        for token in sentence.tokens:
            if len(token.words) > 1:
                ids = f"{token.words[0].id}-{token.words[-1].id}"
                yield f"{ids}\t{bare(token.form)}" + "\t_" * 8 + "\n"
                yield from (_row(word, word.form) for word in token.words)
            else:
                yield _row(token.words[0], token.form)
        yield "\n"


def _row(word: ConlluWord, form: str) -> str:
    lemma = unicodedata.normalize("NFC", word.lemma)
    feats = "|".join(f"{name}={value}" for name, value in word.feats.items()) or "_"
    cells = (word.id, bare(form), lemma, word.upos, "_", feats, word.head, word.deprel, "_", "_")
    return "\t".join(map(str, cells)) + "\n"
