"""What the witnesses of word rules and of link rules share."""

from enum import IntEnum, auto
from typing import NamedTuple

from stream_parser.authoring.diagnosis.suspect import WORD_ACTIONS, Suspect, Test, is_attach
from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Chart
from stream_parser.packs.grammar.reader import Place
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector, phrase_rows
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.scorer import watched_scorer


class Stage(IntEnum):
    """How far a rule got."""

    WHEN = auto()
    MEMORY = auto()
    WHERE = auto()
    LINK = auto()
    READY = auto()
    BEATEN = auto()
    FIRED = auto()
    UNDONE = auto()


class Obstacle(NamedTuple):
    """`passed` counts the tests of its stage that held. With no `cause`, the rule was chosen."""

    stage: Stage
    place: Place
    cause: str
    passed: int = 0

    def progress(self) -> tuple[int, int]:
        return self.stage, self.passed


class Witness(SentenceCollector):
    """Send tokens to `analyser`. `named` has the forms that the example gives `here` and `it`."""

    def __init__(self, pack: Pack, suspect: Suspect, named: dict[str | None, str]) -> None:
        super().__init__(pack)
        self.suspect = suspect
        self.named = named
        self.book = Rulebook(pack)
        self.scorer = watched_scorer(pack, self.chosen)
        self.analyser = Analyser(pack.lexicon, self.scorer, self)
        self.chart: Chart = self.analyser.chart
        self.obstacles: list[Obstacle] = []
        action = suspect.action
        self.action_place = action.place if action else suspect.rule.name.place

    def chosen(self, question: int) -> None:
        """The scorer has just made a choice."""

    def rule_field(self, rule: int, field: int) -> int:
        return self.chart.tables.rules[rule * C.RULE_WIDTH + field]

    def is_named(self, path: str, row: int) -> bool:
        return path not in self.named or self.named[path] == self.form(row)

    def failure(self, stage: Stage, tests: list[Test], subject: str) -> Obstacle | None:
        """The first of the tests that fails now."""
        failed = [test for test in tests if not self.scorer.queries.holds(test.branch)]
        if not failed:
            return None
        cause = f"`{failed[0].node.source}` fails for {subject}"
        for row in map(self.chart.registers.__getitem__, failed[0].linked):
            if self.chart.cells[row + F.HEAD]:
                cause += f": {self.linked(row)}"
                break
        return Obstacle(stage, failed[0].node.place, cause, len(tests) - len(failed))

    def defeat(self, who: str, winner: str, margin: int) -> Obstacle:
        points = f"by {margin} point{'s' * (margin != 1)}" if margin else "on a tie"
        return Obstacle(Stage.BEATEN, self.action_place, f"{who} lost to {winner} {points}")

    def with_always(self, obstacle: Obstacle) -> Obstacle:
        action = self.suspect.action
        if action is None or not (is_attach(action) or action.sort in WORD_ACTIONS):
            return obstacle._replace(cause=f"{obstacle.cause}; only a refit can change that")
        remedy = f"to win with no refit, write `always {action.source.split()[0]} …`"
        return obstacle._replace(cause=f"{obstacle.cause}; {remedy}")

    def linked(self, row: int) -> str:
        rule = self.book.rules[self.chart.cells[row + F.RULE]]
        return f"{rule.name} ({rule.place}) has made {self.arc(row)}, in the step {rule.step!r}"

    def arc(self, row: int) -> str:
        relation = self.names.relations[self.chart.cells[row + F.RELATION]]
        return f"{relation}({self.form(self.chart.cells[row + F.HEAD])}, {self.form(row)})"

    def form(self, row: int) -> str:
        return self.chart.form(row) if row > F.ROOT else ""

    def rule_name(self, rule: int) -> str:
        return f"{self.book.rules[rule].name} ({self.book.rules[rule].place})"

    def brief(self, row: int) -> str:
        if not self.chart.cells[row + F.INDEX]:
            return repr(self.form(row))
        return f"[{' '.join(map(self.form, phrase_rows(self.chart, row)))}]"

    def portrait(self, row: int) -> str:
        """With what most tests read, since a wrong tag is a common cause."""
        cells = self.chart.cells
        if not cells[row + F.POSITION]:
            return self.brief(row)
        kind = f"{self.names.kinds[cells[row + F.KIND]]}, " if cells[row + F.INDEX] else ""
        tag = self.names.tags[cells[row + F.TAG]]
        return f"{self.brief(row)} ({kind}{tag} {self.chart.lemma(row)})"
