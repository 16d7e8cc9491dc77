"""Strips a pattern of its satellites and blocks, in a fixed order, down to a centre."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from stream_parser.results.structure.rules import Rewrite, Rules


class Step(NamedTuple):
    """`old`, found at `at` in the pattern as it then was, became `new`: the codes at `kept`."""

    stage: str
    at: int
    old: str
    new: str
    kept: tuple[int, ...]


def unclothe(pattern: str, rewrites: Iterable[Rewrite]) -> tuple[str, list[Step]]:
    """What remains, and the history."""
    steps = []
    for rewrite in rewrites:
        shift = 0
        for match in rewrite.shape.finditer(pattern):
            step = _step(rewrite, match, shift)
            if step.new != step.old:
                pattern = pattern[: step.at] + step.new + pattern[step.at + len(step.old) :]
                shift += len(step.new) - len(step.old)
                steps.append(step)
    return pattern, steps


def _step(rewrite: Rewrite, match: re.Match[str], shift: int) -> Step:
    start, old = match.start(), match[0]
    groups = [range(*match.span(group + 1)) for group in range(rewrite.shape.groups)]
    kept = tuple(at for at in range(len(old)) if any(start + at in group for group in groups))
    new = "".join(old[at] for at in kept)
    if new and rewrite.code:
        new = new[:-1] + rewrite.code
    return Step(rewrite.stage, start + shift, old, new, kept)


def reclothe(remainder: str, steps: list[Step]) -> list[list[int]]:
    """Undo the history, to find where codes stand in the whole pattern.

    Returns the positions of the remainder's codes, then of those that each step matched, from the
    last step to the first.
    """
    slots = [object() for _ in remainder]
    groups = [slots.copy()]
    for step in reversed(steps):
        end = step.at + len(step.new)
        kept = dict(zip(step.kept, slots[step.at : end], strict=True))
        groups.append([kept.get(at) or object() for at in range(len(step.old))])
        slots[step.at : end] = groups[-1]
    positions = {slot: position for position, slot in enumerate(slots)}
    return [[positions[slot] for slot in group] for group in groups]


def is_centre(remainder: str, rules: Rules) -> bool:
    return any(centre.fullmatch(remainder) for centre in rules.centres)


@lru_cache(maxsize=4096)
def cleaned(pattern: str, rules: Rules) -> str:
    """A block's pattern with no satellite."""
    return unclothe(pattern, (rewrite for rewrite in rules.rewrites if rewrite.cleans))[0]
