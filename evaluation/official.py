"""The scores of the official UD scorer, and its alignment of words."""

import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from attrs import frozen

from stream_parser.errors import InputError
from stream_parser.evaluation.links import Place
from stream_parser.evaluation.outcomes import Ratios
from stream_parser.evaluation.spans import bare
from stream_parser.formats.conllu_records import ConlluSentence, ConlluWord

# Our name for each measure, and the scorer's.
MEASURES = {
    "tokens": "Tokens",
    "sentences": "Sentences",
    "words": "Words",
    "upos": "UPOS",
    "xpos": "XPOS",
    "features": "UFeats",
    "lemmas": "Lemmas",
    "uas": "UAS",
    "las": "LAS",
    "elas": "ELAS",
    "eulas": "EULAS",
}
# The measures that are left out where the gold words have nothing in their column.
OPTIONAL = {"xpos": "xpos", "elas": "deps", "eulas": "deps"}
EDGE = re.compile(r"([0-9]{1,9})(\.[0-9]+)?:.+")


@frozen(eq=False)
class _Probe:
    """Stands in a word's XPOS, and notes which word the scorer compares it with.

    The scorer keeps its alignment to itself, but compares the XPOS of each aligned pair.
    """

    xpos: str
    place: Place
    alignment: dict[Place, Place]

    def __eq__(self, system: object) -> bool:
        assert isinstance(system, _Probe)
        self.alignment[system.place] = self.place
        return self.xpos == system.xpos


def official_scores(
    gold: Sequence[ConlluSentence], system: Sequence[ConlluSentence]
) -> tuple[dict[str, Ratios], dict[Place, Place]]:
    """The ratios by measure, and the gold word of each system word that has one."""
    from udtools import udeval  # Late: it is slow to import.

    alignment: dict[Place, Place] = {}
    scores = udeval.evaluate(_probed(gold, alignment), _probed(system, alignment))
    assert len(alignment) == scores["Words"].correct, "the UD scorer's alignment was not seen"
    has_column = {
        column: any(getattr(word, column) != "_" for one in gold for word in one.words)
        for column in set(OPTIONAL.values())
    }
    ratios = {
        name: Ratios(scores[key].correct, scores[key].gold_total, scores[key].system_total)
        for name, key in MEASURES.items()
        if name not in OPTIONAL or has_column[OPTIONAL[name]]
    }
    return ratios, alignment


def _probed(sentences: Sequence[ConlluSentence], alignment: dict[Place, Place]) -> Any:
    from udtools import udeval

    loaded = _load(sentences)
    places = ((index, word.id) for index, each in enumerate(sentences) for word in each.words)
    for word, place in zip(loaded.words, places, strict=True):
        word.columns[udeval.XPOS] = _Probe(word.columns[udeval.XPOS], place, alignment)
    return loaded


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
        _check_graph(sentence)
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
    morphology = (bare(form), lemma, word.upos, word.xpos, feats)
    return "\t".join(map(str, (word.id, *morphology, word.head, word.deprel, word.deps, "_\n")))


def _check_graph(sentence: ConlluSentence) -> None:
    for word in sentence.words:
        for edge in word.deps.split("|") if word.deps != "_" else ():
            found = EDGE.fullmatch(edge)
            if not found or int(found[1]) > len(sentence.words):
                raise InputError(
                    f"{sentence.place}: word {word.id} of this sentence has {edge[:40]!r} in DEPS, "
                    "not the number of a word and a relation, such as 2:obj"
                )
