"""The README's two plots."""

from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.compare.runs import OURS
from benchmarks.compare.tables import by_case, net_seconds, words_per_second

# Text stays text, and the same figures give the same file.
STYLE = {"svg.fonttype": "none", "svg.hashsalt": "", "font.size": 9}


def draw(figures: dict[str, Any], folder: Path) -> None:
    """Draw each plot whose figures are there."""
    plots = {"time-by-size.svg": _time_by_size} if figures.get("scaling") else {}
    if figures.get("speed") and figures.get("accuracy"):
        plots["speed-by-f1.svg"] = _speed_by_f1
    folder.mkdir(parents=True, exist_ok=True)
    for name, plot in plots.items():
        with rc_context(STYLE):
            figure = Figure(figsize=(5.6, 3.4), layout="constrained")
            axes = figure.subplots()
            plot(axes, figures)
            axes.xaxis.set_major_formatter("{x:,.0f}")
            axes.grid(alpha=0.3)
            figure.savefig(folder / name, metadata={"Date": None, "Creator": None})


def _time_by_size(axes: Axes, figures: dict[str, Any]) -> None:
    for case, rows in by_case(figures["scaling"]).items():
        sizes, width = [row["size"] for row in rows], 2.5 if case == "prose" else 1
        axes.loglog(sizes, list(map(net_seconds, rows)), ".-", label=case, linewidth=width)
    peers = [row for row in figures.get("speed", ()) if row["system"] != OURS]
    for row, mark in zip(peers, ("kx", "k+"), strict=False):
        axes.loglog(row["words"], net_seconds(row), mark, label=f"{row['system']}, prose")
    axes.set(xlabel="words", ylabel="seconds, start-up taken off")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


def _speed_by_f1(axes: Axes, figures: dict[str, Any]) -> None:
    speeds = {row["system"]: words_per_second(row) for row in figures["speed"]}
    for row in figures["accuracy"]:
        if row["system"] in speeds:
            point = speeds[row["system"]], row["f1"]
            axes.semilogx(*point, "o", color="C0" if row["system"] == OURS else "grey")
            axes.annotate(row["system"], point, (0, 7), textcoords="offset points", ha="center")
    axes.set(xlabel="words a second, one thread", ylabel="subject-verb F1")
    axes.margins(0.2)
