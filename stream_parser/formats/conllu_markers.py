"""CoNLL-U whose DEPS labels end with the case marker, as in `obl:in` and `conj:and`."""

from collections import defaultdict

from stream_parser.formats.conllu_writer import ConlluWriter
from stream_parser.packs.pack import Pack
from stream_parser.text.conllu_columns import DEPREL, DEPS, FEATS, FORM, HEAD, ID, LEMMA, UPOS

# For each relation that takes a marker, the relations that one may have.
MARKERS = {
    "nmod": ("case",),
    "obl": ("case",),
    "acl": ("mark", "case"),
    "advcl": ("mark", "case"),
    "conj": ("cc",),
}
# These subtypes already say what a marker would.
UNMARKED = ("relcl", "poss", "agent")


class MarkedConlluWriter:
    def __init__(self, pack: Pack) -> None:
        self._writer = ConlluWriter(pack)
        self.analyser = self._writer.analyser

    def drain(self) -> bytes:
        return with_markers(self._writer.drain().decode("utf-8")).encode("utf-8")

    def finish(self) -> bytes:
        return b""


def with_markers(conllu: str) -> str:
    """Takes whole sentences, as the parser writes them."""
    return "".join(f"{_Sentence(lines).marked()}\n\n" for lines in conllu.split("\n\n")[:-1])


class _Sentence:
    def __init__(self, lines: str) -> None:
        self._lines = [line.split("\t") for line in lines.split("\n")]
        self._words = {row[ID]: row for row in self._lines if row[ID].isdigit()}
        self._children: dict[str, list[list[str]]] = defaultdict(list)
        for word in self._words.values():
            self._children[word[HEAD]].append(word)
        # In "a, b and c", the conjunction of "c" is that of "b" too.
        self._conjunctions = {
            word[HEAD]: conjunction
            for word in self._words.values()
            if word[DEPREL] == "conj" and (conjunction := self._own_marker(word, "conj"))
        }

    def marked(self) -> str:
        for word in self._words.values():
            word[DEPS] = "|".join(self._edge(word, edge) for edge in word[DEPS].split("|"))
        return "\n".join(map("\t".join, self._lines))

    def _edge(self, word: list[str], edge: str) -> str:
        head, relation, *subtypes = edge.split(":", 2) if ":" in edge else (edge, "")
        if relation not in MARKERS or head not in self._words or set(subtypes) & set(UNMARKED):
            return edge
        if head != word[HEAD] and word[DEPREL] != "conj":  # An antecedent's role has no marker.
            return edge
        marker = self._own_marker(word, relation)
        if not marker and relation == "conj":
            marker = self._conjunctions.get(head, "")
        elif not marker and word[DEPREL] == "conj":
            marker = self._own_marker(self._words[word[HEAD]], relation)
        return f"{edge}:{marker}" if marker else edge

    def _own_marker(self, word: list[str], relation: str) -> str:
        """Of several, the last counts. A clause with none may have an adverb such as "when"."""
        children = self._children[word[ID]]
        markers = [child for child in children if child[DEPREL] in MARKERS[relation]]
        if not markers and relation == "advcl":
            markers = [c for c in children if c[DEPREL] == "advmod" and "PronType=Int" in c[FEATS]]
        if not markers:
            return ""
        fixed = [part for part in self._children[markers[-1][ID]] if part[DEPREL] == "fixed"]
        parts = [part[FORM if part[UPOS] == "VERB" else LEMMA] for part in (markers[-1], *fixed)]
        # A label holds only small letters.
        return "_".join(parts).lower() if all(map(str.isalpha, parts)) else ""
