"""Strips a pattern of its satellites and blocks, in a fixed order, down to a centre."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple


class Rewrite(NamedTuple):
    """Of each match only the groups stay, and the last of them becomes `code` if there is one."""

    stage: str
    cleans: bool
    shape: re.Pattern[str]
    code: str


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
    grouped: set[int] = set()
    for group in range(rewrite.shape.groups):
        grouped.update(range(*match.span(group + 1)))
    kept = tuple([at for at in range(len(old)) if start + at in grouped])
    new = "".join([old[at] for at in kept])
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


def substitution(rewrite: Rewrite) -> Callable[[str], str]:
    """Applies the rewrite with no history."""
    if not rewrite.shape.groups:
        return partial(rewrite.shape.sub, "")
    return partial(rewrite.shape.sub, partial(_replacement, rewrite))


def _replacement(rewrite: Rewrite, match: re.Match[str]) -> str:
    return _step(rewrite, match, 0).new
