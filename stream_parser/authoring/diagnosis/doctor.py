"""Says where and why an example failed."""

from array import array
from collections.abc import Sequence

from stream_parser.authoring.diagnosis.link_witness import LinkWitness
from stream_parser.authoring.diagnosis.suspect import WORD_ACTIONS, Suspect, ends, is_attach
from stream_parser.authoring.diagnosis.witness import Obstacle, Witness
from stream_parser.authoring.diagnosis.word_witness import WordWitness
from stream_parser.authoring.trial import analyse, written
from stream_parser.packs.container import Container
from stream_parser.packs.grammar.compiler import Compiler
from stream_parser.packs.grammar.reader import Node, Place, Text
from stream_parser.packs.grammar.rules import LEFTOVERS, WORDS
from stream_parser.packs.loading import GRAMMAR, find_pack
from stream_parser.packs.pack import Pack
from stream_parser.results.sentence import Sentence

Cause = tuple[Place, str]


class Doctor:
    """Compiles the grammar again, since the stored one keeps no column and no test apart."""

    def __init__(self, pack: Pack) -> None:
        path = find_pack(pack.lang) / GRAMMAR
        self._compiler = compiler = Compiler(path, pack.model.facts["symbols"])
        compiler.compile()
        self._suspects = [Suspect(compiler, number) for number in range(len(compiler.rules))]
        tables = {name: array("q", table) for name, table in compiler.emitter.tables.items()}
        grammar = Container(pack.grammar.facts, tables)
        self._pack = Pack(pack.language, pack.conventions, pack.model, grammar, pack.lang)

    def diagnose(self, rule: int, example: int) -> Cause:
        suspect = self._suspects[rule]
        text, *link = self._compiler.examples(suspect.rule)[example]
        relation, head, dependent = link
        action = suspect.action_for(relation) if relation else None
        named = dict(zip(ends(action), (dependent, head), strict=True))
        witness: Witness
        if suspect.rule.step == WORDS:
            witness = WordWitness(self._pack, suspect, named)
        else:
            witness = LinkWitness(self._pack, suspect, named, written(*link))
        sentences = analyse(self._pack, witness.analyser, witness, text)
        if relation and (misnamed := _misnamed(sentences, link, action)):
            return misnamed
        furthest = max(witness.obstacles, key=Obstacle.progress, default=None)
        if furthest and furthest.cause:
            return furthest.place, furthest.cause
        if relation and (furthest or witness.analyser.fired[rule]):
            return _wrong_link(sentences, suspect, link, action)
        if furthest:
            return furthest.place, "no word came for it to lean on"
        is_last = suspect.rule.step == LEFTOVERS
        return text.place, "no phrase is left for it" if is_last else "no phrase comes to its step"


def _misnamed(sentences: Sequence[Sentence], link: list[Text], action: Node | None) -> Cause | None:
    """A form that no word has, or that names no phrase where the rule needs one."""
    _, head, dependent = link
    forms = [word.form for sentence in sentences for word in sentence.words]
    phrases = [phrase for sentence in sentences for phrase in sentence.phrases]
    for form, path in zip((dependent, head), ends(action), strict=True):
        if form and form not in forms:
            return form.place, f"no word has this form; the words are {' | '.join(forms)}"
        is_between_phrases = action is not None and action.sort not in WORD_ACTIONS
        if form and is_between_phrases and (path == "here" or is_attach(action)):
            holders = [one for one in phrases if form in (word.form for word in one.words)]
            if all(phrase.head.form != form for phrase in holders):
                words = " ".join(word.form for word in holders[0].words)
                return form.place, f"this word is inside [{words}], and the rule sees its head only"
    return None


def _wrong_link(
    sentences: Sequence[Sentence], suspect: Suspect, link: list[Text], action: Node | None
) -> Cause:
    """The rule fired where it should, and gave something else."""
    relation, head, dependent = link
    if action is None:
        return relation.place, "no action of this rule makes such a link"
    tree = [one for sentence in sentences for one in sentence.links]
    found = [one for one in tree if one.dependent.form == dependent]
    for one in found:
        if one.head.form == head and one.rule == suspect.rule.name:
            if len(suspect.rule.labels) > 1:
                remedy = "a rule with one relation gives it, and so does `relabel`"
                return action.place, f"the weights chose {one.relation}; {remedy}"
            return relation.place, f"the rule gives {one.relation}"
    has = ", ".join(
        f"{written(one.relation, one.head.form, dependent)} by {one.rule}" for one in found
    )
    return action.place, f"this action did not link those words; the tree has {has}"
