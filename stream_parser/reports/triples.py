"""Who does what to what: subject, verb and object, through the enhanced graph."""

from collections.abc import Iterator
from itertools import product

from stream_parser.formats.table_printer import Table
from stream_parser.packs.pack import Pack
from stream_parser.reports.observations import Batches, Finder
from stream_parser.reports.phrasing import Phrasing
from stream_parser.reports.spooling import Spool
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.structure.word_sets import DENIED, WordSets
from stream_parser.results.trees import Node, Tree

COLUMNS = (
    *("subject", "verb", "object", "passive", "negated"),
    *("subject_phrase", "verb_phrase", "object_phrase"),
    *("file", "sentence", "start", "end", "document"),
)
ARGUMENTS = ("nsubj", "obj", "obl:agent")


class TriplesFinder(Finder):
    def __init__(self, pack: Pack) -> None:
        super().__init__(pack)
        self._words = WordSets(rules_of(pack.lang).program)

    def on_tree(self, tree: Tree) -> None:
        nodes, triples = tree.nodes, list(_triples(tree))
        if not triples:
            return
        self._words.read(tree)
        phrasing = Phrasing(tree)
        for subject, verb, object, is_passive in triples:
            verbs = _with_governors(nodes, verb)
            self.found.append(
                (
                    *(_name(nodes[subject]), phrasing.verb_lemma(verb), _name(nodes[object])),
                    is_passive,
                    any(self._words.holds(DENIED, one.id) for one in verbs),
                    *(phrasing.noun(subject), phrasing.verbs(verbs), phrasing.noun(object)),
                    *(self.source, tree.number, verb.start, verb.end, tree.document),
                )
            )


def triples_table(batches: Batches) -> Table:
    spool = Spool()
    for batch in batches:
        spool.add(batch)
    return Table("triples", COLUMNS, spool)


def _name(word: Node) -> str:
    """A pronoun's lemma would hide its gender or its number."""
    return word.form.lower() if word.upos == "PRON" and not word.lemma.isupper() else word.lemma


def _triples(tree: Tree) -> Iterator[tuple[int, Node, int, bool]]:
    """A passive is turned round, so the subject is always who acts. It is 0 if none is named."""
    for head, arguments in sorted(_arguments(tree).items()):
        verb = tree.nodes[head]
        if verb.upos != "VERB":
            continue
        roles: dict[str, list[int]] = {"subject": [], "object": [], "agent": [], "patient": []}
        for id, relation in sorted(arguments.items()):
            roles[_role(relation)].append(id)
        subjects, objects, agents, patients = roles.values()
        if agents and not (patients or objects):  # A participle, with no auxiliary.
            patients = subjects or [verb.head] * (verb.relation == "acl")
        if patients:
            yield from product(agents or [0], [verb], patients, [True])
        elif objects and (subjects or _is_finite(tree.nodes, verb)):
            yield from product(subjects or [0], [verb], objects, [False])


def _role(relation: str) -> str:
    if relation.startswith("nsubj"):
        return "patient" if ":pass" in relation else "subject"
    return "agent" if relation == "obl:agent" else "object"


def _arguments(tree: Tree) -> dict[int, dict[int, str]]:
    """By head, each argument's relation. A relative pronoun gives way to its antecedent."""
    pronouns = {edge.dependent for edge in tree.enhanced if edge.relation == "ref"}
    links = [
        (one.head, one.id, one.relation) for one in tree.nodes if one.relation.startswith(ARGUMENTS)
    ]
    links += [(one.head, one.dependent, one.relation) for one in tree.enhanced]
    arguments: dict[int, dict[int, str]] = {}
    for head, dependent, relation in links:
        if relation.startswith(ARGUMENTS) and dependent not in pronouns:
            arguments.setdefault(head, {})[dependent] = relation
    return arguments


def _is_finite(nodes: list[Node], verb: Node) -> bool:
    """Such a verb has a subject, even where the text leaves it out."""
    verbs = {one.id for one in _with_governors(nodes, verb)}
    return any(
        "VerbForm=Fin" in one.feats
        and (one.id in verbs or (one.head in verbs and one.upos == "AUX"))
        for one in nodes
    )


def _with_governors(nodes: list[Node], verb: Node) -> list[Node]:
    """The verbs that it completes, as in "does not want to pay", say whether it holds."""
    verbs = [verb]
    while verb.relation == "xcomp":
        verb = nodes[verb.head]
        verbs.append(verb)
    return verbs
