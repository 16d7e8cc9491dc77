"""Lowest acceptable figures, for continuous integration."""

from collections.abc import Iterable, Mapping, Sequence
from math import nan

from stream_parser.errors import UsageError
from stream_parser.evaluation.official import MEASURES

SUBJECT_NAMES = ("subject_precision", "subject_recall", "subject_f1")
TREE_NAMES = (*SUBJECT_NAMES, *MEASURES)
FACT_NAMES = ("cases",)
NAMES = (*TREE_NAMES, *FACT_NAMES)


def parse_floor(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    if name.lower() not in NAMES:
        raise UsageError(f"--at-least: no figure is called {name!r}; choose {', '.join(NAMES)}")
    try:
        floor = float(value)
    except ValueError:
        floor = nan
    if not 0 <= floor <= 100:
        raise UsageError(f"--at-least {text!r}: give a percentage, as in {name}=92.5")
    return name.lower(), floor


def check_names(floors: Iterable[tuple[str, float]], offered: Sequence[str]) -> None:
    """`offered` are the figures that this sort of gold file gives."""
    for name, _ in floors:
        if name not in offered:
            needed = "cases of facts" if name in FACT_NAMES else "gold trees"
            raise UsageError(f"--at-least: {name} needs {needed}; choose {', '.join(offered)}")


def shortfalls(figures: Mapping[str, float], floors: Iterable[tuple[str, float]]) -> list[str]:
    return [
        f"{name} is {figures[name]:.3f}, below the floor of {floor:g}"
        if name in figures
        else f"{name} has no figure, since its column is empty in the gold files"
        for name, floor in floors
        if name not in figures or figures[name] < floor
    ]
