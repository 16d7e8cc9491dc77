"""Runs the ordinary engine and writes down what it does."""

from bisect import bisect_right

from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine.analyser import Analyser
from stream_parser.engine.chart import Chart, Listener
from stream_parser.engine.scorer import OPTION_WIDTH, UNOPPOSED, VALUE
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import SentenceCollector
from stream_parser.results.events import SentenceEvent
from stream_parser.results.tracing.candidates import Examiner
from stream_parser.results.tracing.records import Arc, Candidate, Scores, Step, Trace
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.scorer import class_scores, watched_scorer

LAYERS = {C.ENHANCED: "enhanced", C.ANTECEDENCE: "antecedence"}


class Recorder(Listener):
    """Send tokens to `analyser`, then `drain` the traces of the sentences that have ended."""

    def __init__(self, pack: Pack) -> None:
        self.book = Rulebook(pack)
        self._pack = pack
        self._collector = SentenceCollector(pack)
        self._scorer = watched_scorer(pack, self._chosen)
        self.analyser = Analyser(pack.lexicon, self._scorer, self)
        self._chart = self.analyser.chart
        linker = self.analyser.linker
        assert linker is not None
        linker.actions.tracer = linker.selection.tracer = self
        self._examiner = Examiner(linker.selection, self.book)
        self._stored = [n for n, memory in enumerate(self.book.memories) if memory.sort != "view"]
        self._traces: list[Trace] = []
        self._begin_sentence()

    def _begin_sentence(self) -> None:
        self._steps: list[Step] = []
        self._tags: dict[int, Scores] = {}
        self._stage = 0
        self._choice: Step | None = None
        self._contest = 0
        self._made: list[Arc] = []
        self._withdrawn: list[Arc] = []
        self._contents: dict[int, list[int]] = {memory: [] for memory in self._stored}
        self._extras_seen: dict[int, int] = {}

    def drain(self) -> list[Trace]:
        traces, self._traces = self._traces, []
        return traces

    def turn_began(self, first: int, end: int) -> None:
        """A turn in which nothing happens leaves no step."""
        self._stage = bisect_right(self._pack.tables.passes, first) - 1

    def proposed(self, rule: int, level: int) -> None:
        contest = self._contest_of(rule)
        if self._choice is None or contest != self._contest:
            self._drop_choice()
            self._choice, self._contest = self._new_step(), contest
        for candidate in self._examiner.candidates(rule, level):
            _enter(self._choice.candidates, candidate, level)

    def fired(self, rule: int) -> None:
        if self._choice is None or self._contest_of(rule) != self._contest:
            self._drop_choice()
            step = self._new_step()
        else:
            step, self._choice = self._choice, None
            winner = rule, self._id(self._chart.registers[F.IT])
            for candidate in step.candidates:
                candidate.won = (candidate.rule, candidate.word) == winner
        self._complete(step, rule)

    def turn_ended(self) -> None:
        self._drop_choice()

    def link(self, chart: Chart, dependent: int) -> None:
        self._made.append(self._arc(dependent))
        if not chart.registers[F.HERE]:  # A leftover, which is linked in no phrase's turn.
            step = Step(len(self.book.stages) - 1, self._id(dependent))
            self._complete(step, chart.cells[dependent + F.RULE])

    def unlink(self, chart: Chart, dependent: int) -> None:
        self._withdrawn.append(self._arc(dependent))

    def sentence(self, chart: Chart) -> None:
        self._collector.sentence(chart)
        [event] = self._collector.drain()
        assert isinstance(event, SentenceEvent)
        tags = {self._id(row): scores for row, scores in self._tags.items()}
        self._traces.append(Trace(event.result, self._steps, tags))
        self._begin_sentence()

    def _chosen(self, question: int) -> None:
        scorer, names = self._scorer, self._pack.names
        if question == C.TAGS:
            self._tags[self._chart.registers[F.HERE]] = class_scores(scorer, names.tags)
        elif self._choice is not None and question == C.LABELS:
            self._choice.labels = class_scores(scorer, names.relations)
        elif self._choice is not None and question == C.LINKS:
            self._choice.may_abstain = not scorer.options[scorer.size - OPTION_WIDTH + VALUE]
            self._choice.margin = None if scorer.margin == UNOPPOSED else scorer.margin

    def _contest_of(self, rule: int) -> int:
        return self._pack.tables.rules[rule * C.RULE_WIDTH + C.RULE_RIVALS_END]

    def _new_step(self) -> Step:
        return Step(self._stage, self._id(self._chart.registers[F.HERE]))

    def _drop_choice(self) -> None:
        """Keep a choice that fired no rule, unless its memories were empty."""
        if self._choice is not None and self._choice.candidates:
            self._steps.append(self._choice)
        self._choice = None

    def _complete(self, step: Step, rule: int) -> None:
        step.rule = rule
        step.made, self._made = self._made + self._new_extras(), []
        step.withdrawn, self._withdrawn = self._withdrawn, []
        for memory in self._stored:
            content = self._examiner.content(memory)
            if content != self._contents[memory]:
                self._contents[memory] = content
                step.memories[memory] = tuple(map(self._id, content))
        self._steps.append(step)

    def _new_extras(self) -> list[Arc]:
        arcs = []
        for row, extras in self._chart.extras.items():
            for layer, head, relation, _ in extras[self._extras_seen.get(row, 0) :]:
                name = self._pack.names.relations[relation]
                arcs.append(Arc(self._id(row), self._id(head), name, LAYERS[layer]))
            self._extras_seen[row] = len(extras)
        return arcs

    def _arc(self, row: int) -> Arc:
        cells = self._chart.cells
        relation = self._pack.names.relations[cells[row + F.RELATION]]
        return Arc(self._id(row), self._id(cells[row + F.HEAD]), relation)

    def _id(self, row: int) -> int:
        return self._chart.cells[row + F.POSITION]


def _enter(candidates: list[Candidate], candidate: Candidate, level: int) -> None:
    """Each relaxation searches the memories again, but offers a candidate only once."""
    if level == 0:
        candidates.append(candidate)
    elif candidate.is_offered:
        keys = [(known.rule, known.word) for known in candidates]
        candidates[keys.index((candidate.rule, candidate.word))] = candidate
