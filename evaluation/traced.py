"""The system's trees for the page of misses, with a trace where the system is this parser."""

from stream_parser.api.traces import trace_text
from stream_parser.evaluation.inputs import parser_input
from stream_parser.formats.conllu_records import ConlluSentence
from stream_parser.formats.viewer.trees import NO_BOOK, Json, book_data, plain_tree, traced_tree
from stream_parser.packs.loading import load_pack
from stream_parser.results.tracing.rulebook import Rulebook


class SystemTrees:
    """Those of a file, which has no trace."""

    book = NO_BOOK

    def tree(self, sentence: ConlluSentence) -> Json:
        return plain_tree(sentence)


class TracedTrees(SystemTrees):
    """Sentences are independent, so only those that are shown are parsed again and traced."""

    def __init__(self, lang: str, kind: str) -> None:
        self._pack = load_pack(lang)
        self._rulebook = Rulebook(self._pack)
        self._kind = "conllu" if kind == "conllu" else "lines"
        self.book = book_data(self._pack, self._rulebook)

    def tree(self, sentence: ConlluSentence) -> Json:
        scored = [(word.head, word.deprel) for word in sentence.words]
        for trace in trace_text(self._pack, parser_input([sentence], self._kind), self._kind):
            # CoNLL-U normalises the text, which could change the parse: show what was scored.
            if [(word.head, word.relation) for word in trace.sentence.words] == scored:
                return traced_tree(trace, self._rulebook)
        return plain_tree(sentence)
