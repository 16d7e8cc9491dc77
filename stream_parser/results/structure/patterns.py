"""Tells how a sentence's pattern is unclothed and reclothed, for `explain`."""

from collections.abc import Sequence

from stream_parser.packs.pack import Pack
from stream_parser.results.recovery import tree_of_words
from stream_parser.results.structure.analysis import layout_of
from stream_parser.results.structure.rules import rules_of
from stream_parser.results.structure.unclothing import Step, reclothe, unclothe
from stream_parser.results.words import Word
from stream_parser.text.cells import printable


def describe_steps(words: Sequence[Word], pack: Pack) -> list[str]:
    rules = rules_of(pack.lang)
    layout = layout_of(tree_of_words(words, pack.lang))
    if not layout.pattern:
        return ["no pattern: no word has a code"]
    forms = [words[id - 1].form for id in layout.coded]
    remainder, steps = unclothe(layout.pattern, rules.unclother.rewrites)
    lines = [f"pattern {layout.pattern}"]
    lines += _unclothing(layout.pattern, steps)
    if layout.unclothed()[1] is not None:
        lines.append(f"centre {remainder}")
    else:
        lines.append(f"no centre: {remainder or 'nothing'} remains")
    lines += _reclothing(remainder, steps, forms)
    return [printable(line) for line in lines]


def _unclothing(pattern: str, steps: list[Step]) -> list[str]:
    lines, width = [], len(pattern)
    for step in steps:
        pattern = pattern[: step.at] + step.new + pattern[step.at + len(step.old) :]
        change = f"{step.old} -> {step.new}" if step.new else step.old
        lines.append(f"        {pattern:{width}}  {step.stage}: {change}")
    return lines


def _reclothing(remainder: str, steps: list[Step], forms: list[str]) -> list[str]:
    shapes = [remainder, *(step.old for step in reversed(steps))]
    width = max(map(len, shapes))
    lines = ["reclothing, with positions in the pattern"]
    for shape, positions in zip(shapes, reclothe(remainder, steps), strict=True):
        if shape:
            words = "  ".join(f"{position + 1} {forms[position]}" for position in positions)
            lines.append(f"        {shape:{width}}  {words}")
    return lines
