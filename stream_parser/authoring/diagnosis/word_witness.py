"""Watches a word rule, on each word."""

from stream_parser.authoring.diagnosis.suspect import Suspect
from stream_parser.authoring.diagnosis.witness import Obstacle, Stage, Witness
from stream_parser.engine import codes as C
from stream_parser.engine import fields as F
from stream_parser.engine import scorer as B
from stream_parser.packs.pack import Pack


class WordWitness(Witness):
    def __init__(self, pack: Pack, suspect: Suspect, named: dict[str | None, str]) -> None:
        super().__init__(pack, suspect, named)
        assert self.analyser.builder is not None
        self.analyser.builder.tracer = self
        self._taken: dict[int, int] = {}  # by word: its place in `obstacles`

    def word_taken(self, rule: int) -> None:
        word = self.chart.registers[F.HERE]
        if self.is_named("here", word):
            failure = self.failure(Stage.WHEN, self.suspect.when, self.portrait(word))
            self._taken[word] = len(self.obstacles)
            self.obstacles.append(failure or self._outcome(word, rule))

    def head_refused(self, rule: int) -> None:
        word, head = self.chart.registers[F.HERE], self.chart.registers[F.IT]
        if rule == self.suspect.number and word in self._taken:
            subject = f"{self.portrait(head)}, the head that came after {self.brief(word)}"
            if failure := self.failure(Stage.FIRED, self.suspect.where, subject):
                self.obstacles[self._taken[word]] = failure

    def _outcome(self, word: int, winner: int) -> Obstacle:
        who, place = self.brief(word), self.action_place
        if winner == self.suspect.number:
            return Obstacle(Stage.FIRED, place, "")
        if winner != C.NONE and self.rule_field(winner, C.RULE_FLAGS) & C.FORCED:
            cause = f"{self.rule_name(winner)} says `always`, and takes {who}"
            return Obstacle(Stage.BEATEN, place, f"{cause}; say it too, in a rule that comes first")
        options = self.scorer.options
        offered = range(0, self.scorer.size, B.OPTION_WIDTH)
        for option in offered:
            is_for_word = options[option + B.VALUE] == options[option + B.DEPENDENT] == word
            if is_for_word and options[option + B.RULE] == self.suspect.number:
                margin = max(options[one + B.SCORE] for one in offered) - options[option + B.SCORE]
                rival = "none" if winner == C.NONE else self.rule_name(winner)
                return self.with_always(self.defeat(who, rival, margin))
        cause = f"for {who}, this path leads to no earlier word of the phrase in progress"
        return Obstacle(Stage.LINK, place, cause)
