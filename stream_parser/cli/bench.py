"""`stream-parser bench`: speed, start-up time, memory and link latency on this machine."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from attrs import asdict

from stream_parser.bench.figures import Figures, measure
from stream_parser.bench.texts import BUNDLED_CAVEAT, bundled_text, read_texts
from stream_parser.cli.options import add_encoding, add_lang
from stream_parser.packs.loading import find_pack
from stream_parser.packs.manifest import read_manifest

INTERPRETED = "interpreted (install with a C compiler for full speed)"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="plain text, a .conllu file, or a folder of .txt and .conllu files "
        "(default: the bundled gold text)",
    )
    add_lang(parser)
    add_encoding(parser)
    parser.add_argument("--json", action="store_true", help="write one JSON object")


def run(arguments: Namespace) -> int:
    if arguments.files:
        text = read_texts(arguments.files, arguments.encoding)
    else:
        text = bundled_text(read_manifest(find_pack(arguments.lang))["language"])
    figures = measure(arguments.lang, text)
    print(json.dumps(asdict(figures)) if arguments.json else table(figures))
    if not arguments.files:
        print(BUNDLED_CAVEAT, file=sys.stderr)
    return 0


def table(figures: Figures) -> str:
    memory, latency = figures.peak_memory_bytes, figures.link_latency_words
    rows = {
        "Engine": "compiled" if figures.compiled else INTERPRETED,
        "Text": f"{figures.words:,} words",
        "Speed": f"{figures.words_per_second:,.0f} words a second (CoNLL-U written, no start-up)",
        "Start-up": f"{figures.start_up_seconds * 1000:,.0f} ms",
        "Peak memory": f"{memory / 1e6:,.1f} MB" if memory else "not known on this system",
        "Link latency": f"median {latency.median}, 99th percentile {latency.p99} (in words)",
    }
    return "\n".join(f"{name:<14}{value}" for name, value in rows.items())
