"""Watches a rule between phrases, in each turn that goes through its step."""

from stream_parser.authoring.diagnosis.suspect import Suspect
from stream_parser.authoring.diagnosis.witness import Obstacle, Stage, Witness
from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import scorer as B
from stream_parser.engine.chart import Chart
from stream_parser.packs.pack import Pack
from stream_parser.results.tracing.candidates import Examiner


class LinkWitness(Witness):
    """Only a firing changes the chart, so the rule is tried anew after each that comes before it.

    `wanted` is the link that the example names, if any.
    """

    def __init__(
        self, pack: Pack, suspect: Suspect, named: dict[str | None, str], wanted: str
    ) -> None:
        super().__init__(pack, suspect, named)
        linker = self.analyser.linker
        assert linker is not None
        linker.actions.tracer = linker.selection.tracer = self
        self._memories = linker.actions.memories
        self._examiner = Examiner(linker.selection, self.book)
        self._number = suspect.number
        self._end = self.rule_field(self._number, C.RULE_RIVALS_END)
        self._wanted = wanted
        self._standing: Obstacle | None = None  # in this turn, until its contest is over
        self._ready: list[int] = []  # the candidates that pass every constraint
        self._held_back: Obstacle | None = None
        self._is_searched = False
        self._is_undone = False

    def turn_began(self, first: int, end: int) -> None:
        if first <= self._number < end and self.is_named("here", self.chart.registers[F.HERE]):
            self._try()

    def proposed(self, rule: int, level: int) -> None:
        self._is_searched = self.rule_field(rule, C.RULE_RIVALS_END) == self._end

    def chosen(self, question: int) -> None:
        if question != C.LINKS or not self._is_searched or self._standing is None:
            return
        options, offered = self.scorer.options, range(0, self.scorer.size, B.OPTION_WIDTH)
        own = [
            option
            for option in offered
            if options[option + B.VALUE] in self._ready and options[option + B.RULE] == self._number
        ]
        if own:
            best, winner = (max(some, key=self._score) for some in (own, offered))
            self._standing = self._lost(best, winner)

    def fired(self, rule: int) -> None:
        if self._is_undone:
            self._is_undone = False
            cause = f"it made that link, but {self.rule_name(rule)} then withdrew it"
            self.obstacles.append(Obstacle(Stage.UNDONE, self.action_place, cause))
        if self._standing is None:
            return
        contest = self.rule_field(rule, C.RULE_RIVALS_END)
        if contest == self._end:
            self._standing = self._after(rule, self._standing)
        if contest >= self._end:
            self.turn_ended()
        is_repeated = contest == self._end and self.rule_field(rule, C.RULE_FLAGS) & C.REPEATED
        if contest < self._end or is_repeated:
            self._try()

    def turn_ended(self) -> None:
        if self._standing is not None:
            self.obstacles.append(self._standing)
        self._standing = None

    def unlink(self, chart: Chart, dependent: int) -> None:
        if chart.cells[dependent + F.RULE] == self._number and self.arc(dependent) == self._wanted:
            self._is_undone = True

    def _try(self) -> None:
        registers = self.chart.registers
        before, registers[F.IT] = registers[F.IT], F.NOWHERE
        self._ready, self._held_back = [], None
        here = registers[F.HERE]
        failure = self.failure(Stage.WHEN, self.suspect.when, self.portrait(here))
        self._standing = failure or self._search(here)
        registers[F.IT] = before

    def _search(self, here: int) -> Obstacle:
        name = self.suspect.rule.memory
        if name is None:
            return self._examine(F.NOWHERE, self.brief(here))
        memory = self.rule_field(self._number, C.RULE_MEMORY)
        origin = self.chart.tables.memories[memory * C.MEMORY_WIDTH + C.MEMORY_ORIGIN]
        if origin != C.NONE:
            self._memories.climb(memory, self.scorer.queries.read(origin), here)
        held = self._examiner.content(memory)
        turn = f"in the turn of {self.brief(here)}"
        outcomes = [
            self._examine(row, f"{self.portrait(row)}, {turn}")
            for row in reversed(held)
            if self.is_named("it", row)
        ]
        if outcomes:
            return max(outcomes, key=Obstacle.progress)
        state = f"holds {' '.join(map(self.brief, held))}" if held else "is empty"
        lack = f", and not {self.named['it']!r}" if held else ""
        return Obstacle(Stage.MEMORY, name.place, f"{turn}, the memory {name} {state}{lack}")

    def _examine(self, candidate: int, subject: str) -> Obstacle:
        self.chart.registers[F.IT] = candidate
        if failure := self.failure(Stage.WHERE, self.suspect.where, subject):
            return failure
        if cause := self._examiner.impossible_link(self._number):
            dependent = self.scorer.queries.read(self.rule_field(self._number, C.RULE_DEPENDENT))
            is_kept = not self.rule_field(self._number, C.RULE_FLAGS) & C.REVISES
            if is_kept and self.chart.cells[dependent + F.HEAD]:
                cause = f"{self.linked(dependent)}; compete there, or use `reattach` or `relabel`"
            return Obstacle(Stage.LINK, self.action_place, f"for {subject}: {cause}")
        self._ready.append(candidate)
        self._held_back = self._held_back or self.failure(
            Stage.BEATEN, self.suspect.prefer, subject
        )
        cause = f"it could fire for {subject}, but its repeated step did not come back to it"
        return Obstacle(Stage.READY, self.action_place, cause)

    def _score(self, option: int) -> int:
        return self.scorer.score(option)

    def _lost(self, own: int, winner: int) -> Obstacle:
        options = self.scorer.options
        who = f"its candidate {self.brief(options[own + B.VALUE])}"
        margin = self._score(winner) - self._score(own)
        if not options[winner + B.VALUE]:
            return self.with_always(self.defeat(who, "none", margin))
        rule, other = options[winner + B.RULE], self.brief(options[winner + B.VALUE])
        if rule != self._number:
            rival = f"{self.rule_name(rule)}, with {other},"
            return self.with_always(self.defeat(who, rival, margin))
        lost = self.defeat(who, f"{other}, of the same memory,", margin)
        return lost._replace(cause=f"{lost.cause}; rule that one out with `where`")

    def _after(self, winner: int, standing: Obstacle) -> Obstacle:
        """What it means for the rule that one of its contest has fired."""
        taken = self.chart.registers[F.IT]
        if winner == self._number and taken in self._ready:
            return Obstacle(Stage.FIRED, self.action_place, "")
        if standing.stage != Stage.READY:
            return standing
        if winner != self._number and self.book.rules[winner].always:
            cause = f"{self.rule_name(winner)} says `always`, and is tried first"
        elif self._held_back:
            cause = f"{self.rule_name(winner)} took {self.brief(taken)} before that was relaxed"
            return self._held_back._replace(cause=f"{self._held_back.cause}, and {cause}")
        else:
            cause = f"{self.brief(taken)} is offered first; rule it out with `where`"
        return Obstacle(Stage.BEATEN, self.action_place, cause)
