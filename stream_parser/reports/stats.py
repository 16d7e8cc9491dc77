"""Sizes, speed, and the distributions of categories, deductions and blocks."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from time import perf_counter

from stream_parser.formats.table_printer import Row, Table, percentage
from stream_parser.reports.observations import Observation

SIZES = ("sentences", "tokens", "words", "phrases", "sequences", "blocks", "chains")
# These are listed by frequency, and the scales after them by value.
CLASSES = ("category", "deduction", "phrase", "block", "inclusion point", "chain cut")
SCALES = ("blocks a sentence", "inclusion depth")


class StatsReport:
    def __init__(self) -> None:
        self._start = perf_counter()
        self._sizes: Counter[str] = Counter()
        self._lemmas: set[tuple[str, str]] = set()
        self._classes: dict[str, Counter[str]] = defaultdict(Counter)
        self._scales: dict[str, Counter[int]] = defaultdict(Counter)

    def add(self, seen: Observation) -> None:
        sentence, classes = seen.sentence, self._classes
        structure = sentence.structure
        blocks = [block for block in structure.blocks if block.type != "centre"]
        self._sizes.update(
            sentences=1,
            tokens=len(sentence.tokens),
            words=len(sentence.words),
            phrases=len(sentence.phrases),
            sequences=sum(segment.kind != "clip" for segment in structure.segments),
            blocks=len(blocks),
            chains=len(structure.chains),
        )
        self._lemmas.update((word.lemma, word.upos) for word in sentence.words)
        classes["category"].update(word.upos for word in sentence.words)
        classes["deduction"].update(deduction.way for deduction in seen.deductions)
        classes["phrase"].update(phrase.kind for phrase in sentence.phrases)
        classes["block"].update(block.type for block in blocks)
        classes["inclusion point"].update(block.inclusion for block in blocks if block.inclusion)
        classes["chain cut"].update(chain.cut for chain in structure.chains if chain.cut)
        self._scales["blocks a sentence"][len(blocks)] += 1
        self._scales["inclusion depth"].update(block.depth for block in blocks)

    def table(self) -> Table:
        seconds = perf_counter() - self._start
        return Table("stats", ("section", "name", "value", "share"), self._rows(seconds))

    def _rows(self, seconds: float) -> Iterator[Row]:
        yield from (("size", name, self._sizes[name], None) for name in SIZES)
        yield ("size", "lemmas", len(self._lemmas), None)
        yield ("speed", "seconds", round(seconds, 2), None)
        yield ("speed", "words a second", round(self._sizes["words"] / (seconds or 1)), None)
        for section in CLASSES:
            yield from _shares(section, self._classes[section].most_common())
        for section in SCALES:
            steps = sorted(self._scales[section].items())
            yield from _shares(section, [(str(step), count) for step, count in steps])


def _shares(section: str, counts: list[tuple[str, int]]) -> Iterator[Row]:
    total = sum(count for _, count in counts)
    return ((section, name, count, percentage(count, total)) for name, count in counts)
