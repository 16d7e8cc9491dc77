"""Compare this parser with spaCy and with a release, and measure how its time and memory grow."""

import json
import platform
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.compare.parts import Comparison
from benchmarks.compare.runs import MODELS, Runner
from benchmarks.compare.tables import markdown
from benchmarks.compare.ways import RELEASE
from stream_parser.api.pipeline import is_compiled
from stream_parser.bench.texts import BUNDLED_CAVEAT, read_texts
from stream_parser.errors import StreamParserError, UsageError

PARTS = ("ways", "speed", "scaling", "stages", "accuracy")
SIZES = ("sm", "md")
FORMAT = 1
BASELINE = Path(f"build/release-{RELEASE}/.venv/bin/stream-parser")


def positive(text: str) -> int:
    if int(text) < 1:
        raise ArgumentTypeError("must be 1 or more")
    return int(text)


def read_options() -> Namespace:
    parser = ArgumentParser("python -m benchmarks.compare", description=__doc__)
    add = parser.add_argument
    add("text", nargs="*", type=Path, help="text, .conllu files or folders (default: bundled)")
    add("--gold", nargs="+", type=Path, default=[], help=".conllu files for subject-verb F1")
    add("--only", nargs="+", choices=PARTS, help="rerun these, and keep the other figures")
    add("--spacy", nargs="*", choices=SIZES, default=SIZES, help="its models (default: both)")
    add("--words", type=positive, default=135_000, help="also run at a tenth and at ten times")
    add("--sample", type=positive, default=135_000, help="the words on which systems race")
    add("--way-words", type=positive, default=450_000, help="the words for each way of output")
    add("--baseline", type=Path, default=BASELINE, help=f"the `stream-parser` of {RELEASE}")
    add("--rounds", type=positive, default=3, help="runs for each time (default: 3)")
    add("--to", type=Path, default=Path("build/compare"), help="for figures.md and figures.json")
    add("--plots", type=Path, default=Path("docs"), help="for the plots (default: docs)")
    return parser.parse_args()


def check(options: Namespace) -> None:
    """Fail now rather than minutes into the run."""
    needed = ["matplotlib"]
    if {"ways", "speed", "accuracy"} & set(options.only or PARTS):
        needed += [MODELS[f"spaCy {size}"] for size in options.spacy]
    if missing := [name for name in needed if not find_spec(name)]:
        raise UsageError(f"{', '.join(missing)}: not installed; `make compare` installs all")
    if "ways" in (options.only or PARTS) and not options.baseline.is_file():
        raise UsageError(f"{options.baseline}: no such command; `make compare` builds it")
    read_texts(options.gold)


def setting(comparison: Comparison) -> str:
    peer = f", spaCy {version('spacy')}" if find_spec("spacy") else ""
    return (
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}{peer}, "
        f"{'compiled' if is_compiled() else 'interpreted'} engine. The source text has "
        f"{comparison.source_words:,} words and a Heaps exponent of "
        f"{comparison.source.exponent:.2f}. {'' if comparison.options.text else BUNDLED_CAVEAT}"
    ).strip()


def compare(options: Namespace, comparison: Comparison) -> None:
    from benchmarks.compare.plots import draw

    options.to.mkdir(parents=True, exist_ok=True)
    store = options.to / "figures.json"
    figures = json.loads(store.read_text()) if options.only and store.exists() else {}
    if figures.get("format") != FORMAT:
        figures = {"format": FORMAT}
    figures["setting"] = setting(comparison)
    for part in options.only or PARTS:
        figures[part] = []
        for row in getattr(comparison, part)():
            print(part, row, file=sys.stderr)
            figures[part].append(row)
        store.write_text(json.dumps(figures, indent=1) + "\n")
        (options.to / "figures.md").write_text(markdown(figures), "utf-8")
    print(markdown(figures), end="")
    draw(figures, options.plots)


def main() -> None:
    options = read_options()
    try:
        check(options)
        with TemporaryDirectory() as folder:
            compare(options, Comparison(options, Runner(Path(folder))))
    except (StreamParserError, OSError) as error:
        sys.exit(f"compare: {error}")


if __name__ == "__main__":
    main()
