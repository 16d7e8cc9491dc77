"""The words that go with a noun or a verb, as text for a cell."""

from stream_parser.results.trees import Node, Tree

NOUN_PARTS = (
    *("det", "amod", "nummod", "nmod", "advmod"),
    *("flat", "compound", "fixed", "goeswith", "punct"),
)
CLAUSES = ("acl", "advcl", "appos", "parataxis")
VERB_PARTS = ("aux", "expl:pv", "expl:pass", "expl:comp", "compound:prt")
PAIRED = frozenset('"()[]')  # as lemmas, in which every quotation mark is plain


def spelling(tree: Tree, first: int, last: int) -> str:
    """As typed, but for the words of an amalgam that is cut at either end."""
    nodes, before, after = tree.nodes, list[str](), list[str]()
    while first <= last and nodes[first].part > 1:
        before.append(nodes[first].form)
        first += 1
    while first <= last and nodes[last].part and tree.token_end(last) > last:
        after.insert(0, nodes[last].form)
        last -= 1
    whole = tree.text(first, last).split() if first <= last else []
    return " ".join(before + whole + after)


class Phrasing:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._nodes = tree.nodes

    def noun(self, id: int) -> str:
        """With its complements, but with no clause, later conjunct or preposition of its own."""
        if not id:
            return ""
        nodes, first, last = self._nodes, self._reach(id, -1), self._reach(id, 1)
        if sum(one.lemma in PAIRED for one in nodes[first : last + 1]) % 2:
            if last + 1 < len(nodes) and nodes[last + 1].lemma in PAIRED:
                last += 1
            elif nodes[first - 1].lemma in PAIRED:
                first -= 1
        return spelling(self._tree, first, last)

    def verbs(self, verbs: list[Node]) -> str:
        """With their auxiliaries, adverbs and particles. The first completes the others."""
        heads = {verb.id for verb in verbs}
        inner = {verb.id for verb in verbs[:-1]}
        runs: list[list[int]] = []
        for word in self._nodes:
            if word.id in heads or (word.head in heads and _is_verb_part(word, word.head in inner)):
                if not runs or runs[-1][-1] + 1 < word.id:
                    runs.append([])
                runs[-1].append(word.id)
        return " ".join([spelling(self._tree, run[0], run[-1]) for run in runs])

    def verb_lemma(self, verb: Node) -> str:
        later = self._nodes[verb.id :]
        particles = [one for one in later if one.head == verb.id and one.relation == "compound:prt"]
        return " ".join([verb.lemma, *[one.lemma for one in particles]])

    def _reach(self, noun: int, step: int) -> int:
        """The furthest word on one side that is no punctuation."""
        nodes, edge, id = self._nodes, noun, noun + step
        while 0 < id < len(nodes) and self._belongs(nodes[id], noun):
            if nodes[id].upos != "PUNCT":
                edge = id
            id += step
        return edge

    def _belongs(self, word: Node, noun: int) -> bool:
        while word.head and word.head != noun and not word.relation.startswith(CLAUSES):
            word = self._nodes[word.head]
        return word.head == noun and word.relation.startswith(NOUN_PARTS)


def _is_verb_part(word: Node, completes_another: bool) -> bool:
    if word.relation == "mark":
        return completes_another
    if word.relation == "advmod":
        return "PronType=Int" not in word.feats and "PronType=Rel" not in word.feats
    return word.relation.startswith(VERB_PARTS)
