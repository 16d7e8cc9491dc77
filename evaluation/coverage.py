"""How often each rule fires and is right, and what one grammar mends and breaks in another."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stream_parser.engine import fields as F
from stream_parser.engine.chart import Chart, Listener
from stream_parser.evaluation.inputs import parser_input
from stream_parser.evaluation.links import Place, judge
from stream_parser.evaluation.official import official_scores
from stream_parser.formats.conllu_reader import ConlluSentence, parse_conllu
from stream_parser.formats.conllu_writer import ConlluListener
from stream_parser.formats.readers import open_reader
from stream_parser.formats.table_printer import Row, Table, percentage
from stream_parser.packs.pack import Pack
from stream_parser.results.collectors import rows

RULE_COLUMNS = ("rule", "place", "fired", "links", "correct", "precision")
CHANGE_COLUMNS = ("change", "place", "word", "gold", "before", "after", "old_rule", "new_rule")


class Verdict(NamedTuple):
    """On one link of the tree. `gold` is the place of its dependent in the gold file, if any."""

    rule: str
    link: str
    is_correct: bool
    gold: Place | None


class Coverage(NamedTuple):
    pack: Pack
    fired: list[int]
    verdicts: list[Verdict]


class _RuleRecorder(Listener):
    def __init__(self, pack: Pack) -> None:
        self.writer = ConlluListener(pack)
        self.rules: list[int] = []

    def sentence(self, chart: Chart) -> None:
        self.writer.sentence(chart)
        self.rules += [chart.cells[row + F.RULE] for row in rows(chart, F.FIRST_ROW, F.NOWHERE)]


def cover(pack: Pack, gold: Sequence[ConlluSentence], kind: str) -> Coverage:
    recorder = _RuleRecorder(pack)
    analyser = pack.analyser(recorder)
    source = open_reader(pack, analyser, kind, "the gold text")
    source.feed(parser_input(gold, kind))
    source.close()
    system = list(parse_conllu(recorder.writer.drain().decode(), "the parse of the gold text"))
    _, alignment = official_scores(gold, system)
    places = [(index, word.id) for index, each in enumerate(system) for word in each.words]
    judged = judge(gold, system, alignment, frozenset())
    verdicts = [
        Verdict(pack.names.rules[rule], _link(system, place), link.is_correct, alignment.get(place))
        for rule, place, link in zip(recorder.rules, places, judged, strict=True)
    ]
    return Coverage(pack, list(analyser.fired), verdicts)


def rules_table(coverage: Coverage) -> Table:
    made = Counter(verdict.rule for verdict in coverage.verdicts)
    right = Counter(verdict.rule for verdict in coverage.verdicts if verdict.is_correct)
    rules = zip(coverage.pack.grammar.facts["rules"], coverage.fired, strict=True)
    lines = [
        (name, f"{file}:{line}", fired, *_scores(made[name], right[name]))
        for (name, file, line), fired in rules
    ]
    return Table("rules", RULE_COLUMNS, lines)


def comparison(gold: Sequence[ConlluSentence], old: Coverage, new: Coverage) -> list[Table]:
    """The words whose link became right or wrong, then the totals."""
    changes = sorted(_changes(gold, old, new), key=lambda row: row[0] != "mended")
    counts = Counter(row[0] for row in changes)
    before, after = (sum(verdict.is_correct for verdict in side.verdicts) for side in (old, new))
    total = (counts["mended"], counts["broken"], before, after)
    return [
        Table("changes", CHANGE_COLUMNS, changes),
        Table("total", ("mended", "broken", "correct_before", "correct_after"), [total]),
    ]


def _changes(gold: Sequence[ConlluSentence], old: Coverage, new: Coverage) -> Iterator[Row]:
    olds, news = ({v.gold: v for v in side.verdicts if v.gold} for side in (old, new))
    cut_otherwise = Verdict("", "", False, None)
    for place in sorted(olds | news):
        before, after = olds.get(place, cut_otherwise), news.get(place, cut_otherwise)
        if before.is_correct != after.is_correct:
            sentence = gold[place[0]]
            yield (
                "mended" if after.is_correct else "broken",
                sentence.place,
                sentence.words[place[1] - 1].form,
                *(_link(gold, place), before.link, after.link, before.rule, after.rule),
            )


def _scores(made: int, right: int) -> Row:
    return (made, right, percentage(right, made))


def _link(sentences: Sequence[ConlluSentence], place: Place) -> str:
    words = sentences[place[0]].words
    word = words[place[1] - 1]
    return f"{word.deprel}({words[word.head - 1].form if word.head else ''})"
