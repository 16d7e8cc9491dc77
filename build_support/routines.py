"""Write the conditions and features of a compiled grammar as C, for the bundled packs.

Each routine does for one record what `engine/queries.py` does by reading the tables. The engine
uses them only with the very tables that they were made from; any other grammar runs without.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from string import Template

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.bounds import MAX_PREFERENCES
from stream_parser.packs.container import Container, read_container
from stream_parser.packs.routines import SORTS, signature

TEMPLATE = Path(__file__).with_name("routines.c")
OPERATIONS = {
    C.READ: "{cell}",
    C.ANY_BIT: "(({cell} & {operand}) != 0)",
    C.AMONG: "({operand} >> ({cell} & 63) & 1)",
    C.EQUALS: "({cell} == {operand})",
    C.BITS: "hashed({cell} & {operand})",
    C.SAME: "({cell} == {other})",
    C.BELOW: "({cell} < {other})",
    C.OVERLAP: "(({cell} & {other} & {operand}) != 0)",
    C.GAP: "gap({cell}, {other})",
    C.WITHIN: "(distance({cell}, {other}) <= {operand})",
    C.BOTH: "(({cell} != 0) & ({other} != 0))",
    C.EITHER: "(({cell} | {other}) != 0)",
}


def module_source(name: str, grammar_file: Path) -> str:
    """The C source of the extension called `name`."""
    grammar = read_container(grammar_file)
    writer = _Writer(grammar)
    lists = {sort: getattr(writer, sort)() for sort in SORTS}
    return Template(TEMPLATE.read_text("utf-8")).substitute(
        {sort: ", ".join(names) or "NULL" for sort, names in lists.items()},
        name=name.rpartition(".")[2],
        fold=C.FOLD,
        mixer=C.MIXER,
        gap_steps=", ".join(map(str, C.GAP_STEPS)),
        signature=",\n".join(map(_literal, signature(grammar))),
        routines="\n".join(
            f"{frame}({own}) {{\n{body}\n}}" for (frame, body), own in writer.names.items()
        ),
    )


def _records(table: Sequence[int], width: int) -> list[list[int]]:
    return [list(table[start : start + width]) for start in range(0, len(table), width)]


def _literal(number: int) -> str:
    return f"INT64_C({number})"


class _Writer:
    def __init__(self, grammar: Container) -> None:
        self.tables = grammar.arrays
        self.rule_count: int = grammar.facts["numbers"]["rule_count"]
        self.symbols = {sort: len(names) for sort, names in grammar.facts["symbols"].items()}
        self.names: dict[tuple[str, str], str] = {}  # of the routines, by their frames and bodies

    def conditions(self) -> list[str]:
        """By branch: a routine for each that a word rule puts on the coming head."""
        word_rules = _records(self.tables["rules"], C.RULE_WIDTH)[: self.tables["passes"][0]]
        starts = {rule[C.RULE_WHERE] for rule in word_rules}
        return [
            self._routine(self._tests(at, "t", "return 1;", "return 0;"))
            if at in starts
            else "NULL"
            for at in range(len(self.tables["branches"]))
        ]

    def lines(self) -> list[str]:
        """By line of the agenda: the first rule from `first` on whose condition holds, or `end`."""
        count = len(self.tables["agenda"]) // C.AGENDA_WIDTH // (self.rule_count + 1)
        return [self._routine(self._line(symbol)) for symbol in range(count)]

    def passes(self) -> list[str]:
        """By closing pass: `Queries.skip_idle`."""
        bounds = list(pairwise(self.tables["passes"]))[1:]
        scans = [self._routine(self._scan(*own)) if own[0] < own[1] else "NULL" for own in bounds]
        return ["NULL", "NULL", *scans]

    def rules(self) -> list[str]:
        """By rule that takes from a memory: `Queries.relaxations`."""
        records = _records(self.tables["rules"], C.RULE_WIDTH)
        return [
            "NULL" if rule[C.RULE_MEMORY] == C.NONE else self._routine(self._examination(rule))
            for rule in records
        ]

    def kinds(self) -> list[str]:
        return [self._routine(self._classification())]

    def parts(self) -> list[str]:
        """By part of a valuation: it writes the slots of its features, and returns their count."""
        valuations = self.tables["valuations"]
        return [
            self._routine(self._part(at), "PART") if at % C.PART_WIDTH == 0 else "NULL"
            for at in range(len(valuations))
        ]

    def _routine(self, statements: Iterable[str], frame: str = "ROUTINE") -> str:
        name = self.names.setdefault((frame, "\n".join(statements)), f"routine{len(self.names)}")
        return f"(Routine) {name}"

    def _line_count(self, rule: int) -> int:
        """How many lines can lead to the rule. The agenda also has it on the others."""
        if rule < self.tables["passes"][0]:
            return self.symbols["tags"]
        flags = self.tables["rules"][rule * C.RULE_WIDTH + C.RULE_FLAGS]
        return self.symbols["relations" if flags & C.OVER_WORDS else "kinds"]

    def _condition(self, symbol: int, rule: int) -> int | None:
        """What remains of it on a line of the agenda, if the rule is there."""
        entry = (symbol * (self.rule_count + 1) + rule) * C.AGENDA_WIDTH
        is_listed = self.tables["agenda"][entry + C.AGENDA_RULE] == rule
        if is_listed and symbol < self._line_count(rule):
            return int(self.tables["agenda"][entry + C.AGENDA_CONDITION])
        return None

    def _line(self, symbol: int) -> Iterator[str]:
        yield "switch (first) {"
        for rule in range(self.rule_count):
            yield f"case {rule}:"
            if (condition := self._condition(symbol, rule)) is not None:
                yield f"if (end <= {rule}) return end;"
                yield from self._unless(condition, f"r{rule}", f"return {rule};")
        yield "; }"
        yield "return end;"

    def _scan(self, first: int, end: int) -> Iterator[str]:
        over_words = self.tables["rules"][first * C.RULE_WIDTH + C.RULE_FLAGS] & C.OVER_WORDS
        step, key = (F.NEXT, F.RELATION) if over_words else (F.FOLLOWING, F.KIND)
        alike: dict[tuple[int | None, ...], list[int]] = {}
        for symbol in range(self._line_count(first)):
            line = tuple(self._condition(symbol, rule) for rule in range(first, end))
            alike.setdefault(line, []).append(symbol)
        yield f"registers[{F.IT}] = {F.NOWHERE};"
        yield f"for (; first; first = cells[first + {step}]) {{"
        yield f"registers[{F.HERE}] = first;"
        yield f"switch (cells[first + {key}]) {{"
        for line, symbols in alike.items():
            yield " ".join(f"case {symbol}:" for symbol in symbols)
            for rule, condition in enumerate(line, first):
                found = f"return registers[{F.FOUND_RULE}] = {rule}, first;"
                if condition is not None:
                    yield from self._unless(condition, f"s{symbols[0]}_{rule}", found)
            yield "break;"
        yield "} }"
        yield "return 0;"

    def _examination(self, rule: list[int]) -> Iterator[str]:
        memory = _records(self.tables["memories"], C.MEMORY_WIDTH)[rule[C.RULE_MEMORY]]
        for place, condition in enumerate((rule[C.RULE_WHERE], memory[C.MEMORY_REQUIRE])):
            yield from self._demand(condition, f"c{place}", f"return {C.NONE};")
        for register, field in ((F.LINK_DEPENDENT, C.RULE_DEPENDENT), (F.LINK_HEAD, C.RULE_HEAD)):
            row = F.NOWHERE if rule[C.RULE_DEPENDENT] == C.NONE else self._path(rule[field])
            yield f"registers[{register}] = {row};"
        for needed in range(MAX_PREFERENCES, 0, -1):
            condition = memory[C.MEMORY_PREFER + needed - 1]
            yield from self._demand(condition, f"p{needed}", f"return {needed};")
        yield "return 0;"

    def _classification(self) -> Iterator[str]:
        for place, kind in enumerate(_records(self.tables["kinds"], C.KIND_WIDTH)):
            yield f"cells[registers[{F.HERE}] + {F.KIND}] = {kind[C.KIND_NUMBER]};"
            yield from self._unless(kind[C.KIND_CONDITION], f"k{place}", "return 0;")
        yield "return 0;"

    def _unless(self, condition: int, label: str, if_true: str) -> Iterator[str]:
        yield from self._tests(condition, f"{label}_", if_true, f"goto {label};")
        yield f"{label}:"

    def _demand(self, condition: int, label: str, if_false: str) -> Iterator[str]:
        yield from self._tests(condition, f"{label}_", f"goto {label};", if_false)
        yield f"{label}:"

    def _tests(self, start: int, prefix: str, if_true: str, if_false: str) -> Iterator[str]:
        """A test only leads to earlier ones, so from the latest down every jump goes forwards."""
        branches = self.tables["branches"]

        def jump(branch: int) -> str:
            return {C.TRUE: if_true, C.FALSE: if_false}.get(branch, f"goto {prefix}{branch};")

        yield jump(start)
        waiting = {start}
        while (branch := max(waiting)) >= 0:
            then, otherwise = branches[branch + C.BRANCH_THEN], branches[branch + C.BRANCH_ELSE]
            waiting = waiting - {branch} | {then, otherwise}
            test = self._atom(branches[branch + C.BRANCH_ATOM])
            yield f"{prefix}{branch}: if ({test}) {jump(then)} else {jump(otherwise)}"

    def _atom(self, atom: int) -> str:
        atoms = self.tables["atoms"]
        return OPERATIONS[atoms[atom + C.ATOM_OPERATION]].format(
            cell=self._path(atom),
            other=self._path(atoms[atom + C.ATOM_OTHER]),
            operand=_literal(atoms[atom + C.ATOM_OPERAND]),
        )

    def _path(self, atom: int) -> str:
        atoms = self.tables["atoms"]
        cell = _register(atoms[atom + C.ATOM_REGISTER])
        for field in atoms[atom + C.ATOM_HOPS : atom + C.ATOM_FIELD + 1]:
            cell = cell if field == F.SELF else f"cells[{cell} + {field}]"
        return cell

    def _part(self, part: int) -> Iterator[str]:
        """A value is computed when first needed. The shared part leaves what the other needs."""
        values, written = self._values(part), set()

        def compute(register: int) -> Iterator[str]:
            if register in values and register not in written:
                written.add(register)
                formula, *inputs = values[register]
                for needed in inputs:
                    yield from compute(needed)
                cell, other = map(name, inputs)
                yield f"const int64_t v{register} = {formula.format(cell=cell, other=other)};"

        def name(register: int) -> str:
            return f"v{register}" if register in values else _register(register)

        features = self._features(part)
        for place, (seed, registers) in enumerate(features):
            terms = [f"UINT64_C({seed})"]
            for register, factor in zip(registers, C.FACTORS, strict=True):
                yield from compute(register)
                terms += [f"(uint64_t) {name(register)} * {factor}"] * (register != F.ZERO)
            yield f"SLOT({place}, {' + '.join(terms)})"
        if part % C.VALUATION_WIDTH == 0:
            for register in sorted(self._inputs(part + C.PART_WIDTH) & values.keys()):
                yield from compute(register)
                yield f"registers[{register}] = v{register};"
        yield f"return {len(features)};"

    def _inputs(self, part: int) -> set[int]:
        steps = {register for _, *inputs in self._values(part).values() for register in inputs}
        return steps.union(*(registers for _, registers in self._features(part)))

    def _values(self, part: int) -> dict[int, tuple[str, int, int]]:
        """By register: a formula, and the registers of its `cell` and `other`."""
        loads, operations = self.tables["loads"], self.tables["operations"]
        record = self.tables["valuations"][part : part + C.PART_WIDTH]
        steps = [
            (f"cells[{{cell}} + {loads[at + C.LOAD_FIELD]}]", loads[at + C.LOAD_ROW], F.ZERO)
            for at in range(record[C.PART_LOADS], record[C.PART_LOADS_END], C.LOAD_WIDTH)
        ]
        end = record[C.PART_OPERATIONS_END]
        for at in range(record[C.PART_OPERATIONS], end, C.OPERATION_WIDTH):
            code, first, second, operand = operations[at : at + C.OPERATION_WIDTH]
            steps.append((OPERATIONS[code].replace("{operand}", _literal(operand)), first, second))
        return dict(enumerate(steps, record[C.PART_VALUES]))

    def _features(self, part: int) -> list[tuple[int, list[int]]]:
        record = self.tables["valuations"][part : part + C.PART_WIDTH]
        features, width = self.tables["features"], C.FEATURE_WIDTH
        return [
            (self.tables["seeds"][number], list(features[number * width : (number + 1) * width]))
            for number in range(record[C.PART_FEATURES], record[C.PART_FEATURES_END])
        ]


def _register(register: int) -> str:
    return _literal(0) if register == F.ZERO else f"registers[{register}]"
