"""Writes links as TSV, one a row: the tree, then the enhanced graph, then antecedents."""

from collections.abc import Iterator

from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector
from stream_parser.results.events import SentenceEvent
from stream_parser.results.sentence import Sentence
from stream_parser.results.words import Link, Word
from stream_parser.text.cells import Cell, tsv_line

WORD_COLUMNS = ("id", "form", "lemma", "upos", "start", "end")
COLUMNS = (
    *("sentence", "layer", "relation"),
    *(f"{side}_{column}" for side in ("head", "dependent") for column in WORD_COLUMNS),
    *("rule", "uncertain"),
)


class RelationsWriter:
    def __init__(self, pack: Pack) -> None:
        self._collector = SentenceCollector(pack)
        self.analyser = pack.analyser(self._collector)
        self._header = tsv_line(COLUMNS)

    def drain(self) -> bytes:
        rows = "".join(
            tsv_line(_row(event.sentence, layer, link))
            for event in self._collector.drain()
            if isinstance(event, SentenceEvent)
            for layer, link in layered_links(event.result)
        )
        return self.finish() + rows.encode() if rows else b""

    def finish(self) -> bytes:
        """The header, if it is not written yet: a text with no sentence still has one."""
        header, self._header = self._header, ""
        return header.encode()


def layered_links(sentence: Sentence) -> Iterator[tuple[str, Link]]:
    yield from (("tree", link) for link in sentence.links)
    yield from (("enhanced", link) for link in sentence.enhanced)
    yield from (("antecedence", link) for link in sentence.antecedents)


def _row(number: int, layer: str, link: Link) -> tuple[Cell, ...]:
    words = (*_word(link.head), *_word(link.dependent))
    return (number, layer, link.relation, *words, link.rule, link.uncertain)


def _word(word: Word) -> tuple[Cell, ...]:
    return (word.id, " ".join(word.form.split()), word.lemma, word.upos, word.start, word.end)
