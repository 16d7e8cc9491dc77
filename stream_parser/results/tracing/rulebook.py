"""A grammar in the words of its author, for whoever reads a trace."""

from attrs import frozen

from stream_parser.engine import codes as C
from stream_parser.packs.pack import Pack

Constraint = tuple[str, int]  # its text, and the branch that tests it


@frozen
class RuleText:
    name: str
    place: str
    step: str
    lines: list[str]
    where: list[Constraint]
    memory: int | None
    always: bool  # a link rule that has no rival


@frozen
class MemoryText:
    """`sort` is memory, barrier or view."""

    name: str
    sort: str
    require: list[Constraint]
    prefer: list[Constraint]
    features: list[str]


class Rulebook:
    def __init__(self, pack: Pack) -> None:
        facts = pack.grammar.facts
        wording = facts["wording"]
        self.stages: list[str] = ["arrival", *wording["passes"], "leftovers"]
        self.rules = [_rule(pack, number) for number in range(len(facts["rules"]))]
        self.numbers = {rule.name: number for number, rule in enumerate(self.rules)}
        self.memories = [
            MemoryText(name, text["sort"], text["require"], text["prefer"], _features(pack, number))
            for number, (name, text) in enumerate(
                zip(facts["memories"], wording["memories"], strict=True)
            )
        ]

    def memory_of(self, rule: int) -> MemoryText:
        """The memory of a rule that takes from one."""
        memory = self.rules[rule].memory
        assert memory is not None
        return self.memories[memory]


def _rule(pack: Pack, number: int) -> RuleText:
    name, file, line = pack.grammar.facts["rules"][number]
    text = pack.grammar.facts["wording"]["rules"][number]
    memory = pack.tables.rules[number * C.RULE_WIDTH + C.RULE_MEMORY]
    taken = None if memory == C.NONE else memory
    always = bool(pack.tables.rules[number * C.RULE_WIDTH + C.RULE_FLAGS] & C.ALWAYS)
    place = f"{file}:{line}"
    return RuleText(name, place, text["step"], text["lines"], text["where"], taken, always)


def _features(pack: Pack, memory: int) -> list[str]:
    """In the order of a scorer's slots: those that all candidates share, then their own."""
    valuation = pack.tables.memories[memory * C.MEMORY_WIDTH + C.MEMORY_VALUATION]
    if valuation == C.NONE:
        return []
    names = []
    for part in (valuation, valuation + C.PART_WIDTH):
        first = pack.tables.valuations[part + C.PART_FEATURES]
        end = pack.tables.valuations[part + C.PART_FEATURES_END]
        names += pack.grammar.facts["feature_names"][first:end]
    return names
