"""How the words and the links of a sentence are named in an explanation."""

from collections.abc import Iterator

from stream_parser.results.sentence import Sentence
from stream_parser.results.tracing.records import Arc
from stream_parser.results.words import Link


class Wording:
    def __init__(self, sentence: Sentence) -> None:
        self._words = sentence.words

    def name(self, word: int) -> str:
        return f"{self._words[word - 1].form}/{word}" if word else "root"

    def arc(self, arc: Arc) -> str:
        layer = "" if arc.layer == "tree" else f" in {arc.layer}"
        return f"{arc.relation}({self.name(arc.head)}, {self.name(arc.dependent)}){layer}"


def layered_links(sentence: Sentence) -> Iterator[tuple[Arc, Link]]:
    """The link of each word in order, then those beyond the tree."""
    layers = {
        "tree": sentence.links,
        "enhanced": sentence.enhanced,
        "antecedence": sentence.antecedents,
    }
    for layer, links in layers.items():
        for link in links:
            yield Arc(link.dependent.id, link.head.id, link.relation, layer), link
