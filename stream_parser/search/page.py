"""The sentences that match, as a page of the viewer."""

from functools import cache

from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.formats.readers import open_reader
from stream_parser.formats.viewer import page
from stream_parser.formats.viewer.shelf import Shelf
from stream_parser.formats.viewer.trees import NO_BOOK, Json, plain_tree
from stream_parser.matching.graph import Graph
from stream_parser.matching.request import Block, Edge
from stream_parser.packs.pack import Pack
from stream_parser.search.keys import Match
from stream_parser.search.outputs import Origin, Output, Style


class Page(Output):
    def __init__(self, pattern: Block, style: Style) -> None:
        super().__init__(pattern, style)
        self._edges = [clause for clause in pattern.clauses if isinstance(clause, Edge)]
        self._shelf = cache(Shelf)

    def opening(self) -> str:
        return page.opening(NO_BOOK, "No sentence was found.")

    def preamble(self, pack: Pack) -> str:
        return self._shelf(pack).book

    def sentence(self, graph: Graph, matches: list[Match], origin: Origin) -> str:
        conllu = "\n".join([*graph.comments(), graph.body()])
        [sentence] = parse_conllu(conllu)
        tree = plain_tree(sentence)
        if origin.pack is not None:
            tree = self._traced(origin.pack, sentence.text, tree)
        tree |= {"conllu": conllu, "place": f"Sentence {self._place(graph, origin)}"}
        if self._pattern.nodes:
            tree["matches"] = [self._lit(self._words(match)) for match in matches]
        return page.entry(sentence.text, [tree])

    def closing(self) -> str:
        return page.CLOSING

    def _traced(self, pack: Pack, text: str, plain: Json) -> Json:
        """Tracing is slow, so only the sentences that match are parsed again, and watched."""
        shelf = self._shelf(pack)
        reader = open_reader(pack, shelf.recorder.analyser, "lines", "<text>")
        reader.feed(text)
        reader.close()
        for tree in map(shelf.tree, shelf.recorder.drain()):
            if _skeleton(tree) == _skeleton(plain):  # NFC, for one, could change the parse.
                return tree
        return plain

    def _lit(self, words: dict[str, int]) -> Json:
        arcs = [
            [words[edge.source], words[edge.target], edge.label.in_enhanced]
            for edge in self._edges
            if edge.source and edge.target
        ]
        return {"words": words, "arcs": arcs}


def _skeleton(tree: Json) -> list[tuple[int, str]]:
    return [(link["head"], link["relation"]) for link in tree["links"] if link["layer"] == "tree"]
