"""Tells a trace as lines for a terminal."""

from collections.abc import Iterator
from itertools import groupby

from stream_parser.results.tracing.records import Candidate, Scores, Step, Trace
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.wording import Wording, layered_links
from stream_parser.results.words import Link, Phrase


class Story:
    """`features` is how many weights to name for each candidate; None is all.

    With `focus`, a set of word ids, only the steps that concern those words are told.
    """

    def __init__(
        self, trace: Trace, book: Rulebook, features: int | None, focus: set[int] | None = None
    ) -> None:
        self._trace = trace
        self._book = book
        self._features = features
        wording = Wording(trace.sentence)
        self._name, self._arc = wording.name, wording.arc
        phrases = trace.sentence.phrases
        self._phrases = {word.id: phrase for phrase in phrases for word in phrase.words}
        self._focus = {
            word.id
            for phrase in phrases
            if focus is None or any(word.id in focus for word in phrase.words)
            for word in phrase.words
        }
        self._contents: dict[int, tuple[int, ...]] = {}

    def lines(self) -> Iterator[str]:
        turns = {
            turn: list(steps)
            for turn, steps in groupby(self._trace.steps, lambda step: (step.stage, step.phrase))
        }
        # A phrase on which no rule fired as it arrived is still shown.
        arrivals = {(0, phrase.head.id) for phrase in self._phrases.values()}
        for stage, head in sorted(turns.keys() | arrivals):
            yield from self._turn(stage, self._phrases[head], turns.get((stage, head), []))
        yield from ("", "Links")
        yield from self._links()

    def _turn(self, stage: int, phrase: Phrase, steps: list[Step]) -> Iterator[str]:
        for step in steps:
            self._contents |= step.memories
        told = [step for step in steps if self._concerns(step)]
        if not told and phrase.head.id not in self._focus:
            return
        words = " ".join(word.form for word in phrase.words)
        later = f"At the end, {self._book.stages[stage]}: " if stage else ""
        yield from ("", f"{later}[{words}] {phrase.kind}")
        if not stage:
            yield from self._words(phrase)
        for step in told:
            yield from self._step(step)
        if not stage or any(step.memories for step in steps):
            yield from self._held("memory", "memories")
            yield from self._held("barrier", "barriers")

    def _concerns(self, step: Step) -> bool:
        ends = {end for arc in step.made + step.withdrawn for end in (arc.dependent, arc.head)}
        return step.phrase in self._focus or bool(ends & self._focus)

    def _words(self, phrase: Phrase) -> Iterator[str]:
        for word in phrase.words:
            line = f"  word {self._name(word.id)}: {word.upos} {word.lemma}"
            if tags := self._trace.tags.get(word.id):
                line += f" (tags: {_scores(tags)})"
            if word != phrase.head:
                rule = self._rule(self._book.numbers[self._trace.sentence.links[word.id - 1].rule])
                line += f"; {word.relation} of {self._name(word.head)} by {rule}"
            yield line

    def _step(self, step: Step) -> Iterator[str]:
        if step.rule is None:
            yield f"  step {self._book.rules[step.candidates[0].rule].step}: nothing chosen"
        else:
            always = self._book.rules[step.rule].always
            yield f"  rule {self._rule(step.rule)}{', always: no rival is weighed' * always}"
        yield from self._choice(step)
        yield from (f"    unlink {self._arc(arc)}" for arc in step.withdrawn)
        yield from (f"    link {self._arc(arc)}" for arc in step.made)
        yield from self._memories(step.memories)

    def _choice(self, step: Step) -> Iterator[str]:
        for candidate in sorted(step.candidates, key=_standing):
            yield from self._candidate(candidate)
        if step.may_abstain:
            yield f"    {'won ' if step.rule is None else 'lost'} none: 0"
        if len(step.labels) > 1:
            yield f"    relations: {_scores(step.labels)}"

    def _candidate(self, candidate: Candidate) -> Iterator[str]:
        rule, memory = self._book.rules[candidate.rule], self._book.memory_of(candidate.rule)
        who = f"{self._name(candidate.word)} from {memory.name} by {rule.name}"
        if not candidate.is_offered:
            yield f"    out  {who}: {candidate.constraint}"
            return
        score = "taken in order" if candidate.score is None else f"{candidate.score:+d}"
        relaxed = f", after relaxing: {candidate.constraint}" if candidate.level else ""
        yield f"    {'won ' if candidate.won else 'lost'} {who}: {score}{relaxed}"
        weights = [pair for pair in zip(candidate.weights, memory.features, strict=True) if pair[0]]
        weights.sort(key=lambda pair: -abs(pair[0]))
        named = weights[: self._features]
        yield from (f"        {weight:+5d} {feature}" for weight, feature in named)
        if named and (rest := weights[len(named) :]):
            yield f"        {sum(weight for weight, _ in rest):+5d} from {len(rest)} more"

    def _held(self, sort: str, title: str) -> Iterator[str]:
        held = {
            number: content
            for number, content in self._contents.items()
            if content and self._book.memories[number].sort == sort
        }
        if held:
            yield f"  {title} now"
            yield from self._memories(held)

    def _memories(self, contents: dict[int, tuple[int, ...]]) -> Iterator[str]:
        alike: dict[tuple[int, ...], list[str]] = {}
        for number, content in sorted(contents.items()):
            alike.setdefault(content, []).append(self._book.memories[number].name)
        for content, names in alike.items():
            yield f"    {', '.join(names)} = {self._names(content) or 'empty'}"

    def _links(self) -> Iterator[str]:
        for arc, link in layered_links(self._trace.sentence):
            is_inner = arc.layer == "tree" and self._phrases[arc.dependent].head.id != arc.dependent
            if not is_inner and {arc.dependent, arc.head} & self._focus:
                yield f"  {self._arc(arc)} by {link.rule}{self._doubt(link)}"

    def _doubt(self, link: Link) -> str:
        if not link.uncertain:
            return ""
        return f", uncertain against {self._name(link.runner_up.id) if link.runner_up else 'none'}"

    def _rule(self, number: int) -> str:
        rule = self._book.rules[number]
        return f"{rule.name} ({rule.place})"

    def _names(self, words: tuple[int, ...]) -> str:
        return " ".join(map(self._name, words))


def _standing(candidate: Candidate) -> tuple[bool, bool, int]:
    return not candidate.won, not candidate.is_offered, -(candidate.score or 0)


def _scores(scores: Scores) -> str:
    return ", ".join(f"{name} {score:+d}" for name, score in scores)
