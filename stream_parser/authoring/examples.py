"""Runs the example that each rule carries."""

from collections.abc import Iterator

from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector
from stream_parser.results.events import SentenceEvent
from stream_parser.text.tokeniser import Tokeniser


def failed_examples(pack: Pack) -> Iterator[str]:
    """A message for each example on which its rule does not fire, or makes another link."""
    facts = pack.grammar.facts
    for rule, (name, file, line) in enumerate(facts["rules"]):
        if not facts["examples"][rule]:
            yield f"{file}:{line}: {name} has no example in the language that `examples in` names"
        for text, relation, head, dependent in facts["examples"][rule]:
            has_fired, made = _run(pack, rule, text)
            wanted = f"{relation}({head}, {dependent})"
            if not has_fired:
                yield f"{file}:{line}: {name} does not fire on {text!r}"
            elif relation and wanted not in made:
                found = ", ".join(made) or "no link"
                yield f"{file}:{line}: on {text!r}, {name} leaves {found}, not {wanted}"


def _run(pack: Pack, rule: int, text: str) -> tuple[bool, list[str]]:
    collector = SentenceCollector(pack)
    analyser = pack.analyser(collector)
    tokeniser = Tokeniser(pack.conventions, analyser, True)
    tokeniser.feed(text)
    tokeniser.close()
    made = [
        f"{link.relation}({link.head.form}, {link.dependent.form})"
        for event in collector.drain()
        if isinstance(event, SentenceEvent)
        for link in (*event.result.links, *event.result.enhanced, *event.result.antecedents)
        if link.rule == pack.names.rules[rule]
    ]
    return analyser.fired[rule] > 0, made
