"""Runs the example that each rule carries."""

from collections.abc import Iterator

from stream_parser.authoring.trial import analyse, written
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector
from stream_parser.text.cells import printable


def failed_examples(pack: Pack) -> Iterator[str]:
    """A message for each example on which its rule does not fire, or makes another link."""
    facts, doctor = pack.grammar.facts, None
    for rule, (name, file, line) in enumerate(facts["rules"]):
        if not facts["examples"][rule] and rule != pack.tables.leftover_rule:
            yield f"{file}:{line}: {name} has no example in the language that `examples in` names"
        for number, (text, *link) in enumerate(facts["examples"][rule]):
            if fault := _fault(pack, rule, text, written(*link) if link[0] else ""):
                from stream_parser.authoring.diagnosis.doctor import Doctor  # It imports Lark.

                doctor = doctor or Doctor(pack)
                place, cause = doctor.diagnose(rule, number)
                yield f"{place.describe(printable(fault))}\n  {printable(cause)}"


def _fault(pack: Pack, rule: int, text: str, wanted: str) -> str:
    name, collector = pack.names.rules[rule], SentenceCollector(pack)
    analyser = pack.analyser(collector)
    made = [
        written(link.relation, link.head.form, link.dependent.form)
        for sentence in analyse(pack, analyser, collector, text)
        for link in (*sentence.links, *sentence.enhanced, *sentence.antecedents)
        if link.rule == name
    ]
    if not analyser.fired[rule]:
        return f"{name} does not fire on {text!r}"
    if wanted and wanted not in made:
        return f"on {text!r}, {name} leaves {', '.join(made) or 'no link'}, not {wanted}"
    return ""
