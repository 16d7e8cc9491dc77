"""Hold the share of the treebanks' sentences whose parse fails the UD validator at level 5."""

import argparse
import io
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import chain, repeat
from math import ceil
from pathlib import Path

from udtools import Validator
from udtools.incident import Error
from udtools.state import State

LANGUAGES = {"fr": "French", "es": "Spanish", "en": "English"}
MOST_INVALID = 0.3  # percent
PROCESSES = 2


def texts(paths: list[Path]) -> Iterator[str]:
    for path in paths:
        for line in path.read_text("utf-8").split("\n"):
            if line.startswith("# text = "):
                # Spanish GSD itself holds U+FFFD, which the validator takes for a fault.
                yield line.removeprefix("# text = ").replace("\ufffd", "") + "\n"


def faults(lang: str, text: str) -> list[tuple[str, list[str]]]:
    """Each sentence of the parse, with the validator's errors in it."""
    command = ["stream-parser", "parse", "--lang", lang, "--input", "lines"]
    parsed = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True)
    validator = Validator(lang=lang, level=5, output=io.StringIO(), max_store=0)
    state, found = State(), []
    for sentence in parsed.stdout.decode().split("\n\n")[:-1]:
        state.error_tracker.clear()
        validator.validate_file_handle(io.StringIO(sentence + "\n\n"), state)
        errors = [one for one in state.error_tracker if isinstance(one, Error)]
        found.append((sentence, [f"{one.testid} at {one.nodeid}" for one in errors]))
    return found


def check(lang: str, paths: list[Path], pool: ProcessPoolExecutor, show: bool) -> bool:
    lines = list(texts(paths))
    if not lines:
        raise SystemExit(f"no treebank of {LANGUAGES[lang]} was found")
    share = ceil(len(lines) / PROCESSES)
    parts = ["".join(lines[start : start + share]) for start in range(0, len(lines), share)]
    sentences = list(chain.from_iterable(pool.map(faults, repeat(lang), parts)))
    invalid = [(sentence, errors) for sentence, errors in sentences if errors]
    if show:
        for sentence, errors in invalid:
            print(f"# errors = {', '.join(errors)}\n{sentence}\n")
    kinds = Counter(kind for _, errors in invalid for kind in {one.split()[0] for one in errors})
    percent = 100 * len(invalid) / len(sentences)
    summary = f"{lang}: {len(invalid)} of {len(sentences)} sentences are invalid ({percent:.2f}%)"
    print(summary, dict(kinds.most_common()), file=sys.stderr)
    return percent <= MOST_INVALID and len(sentences) >= len(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", type=Path, help="the folder of the UD_* folders")
    parser.add_argument("languages", nargs="*", default=list(LANGUAGES), metavar="LANG")
    parser.add_argument("--files", default="*.conllu", help="a pattern for the files to read")
    parser.add_argument("--show", action="store_true", help="write each invalid sentence")
    arguments = parser.parse_args()
    with ProcessPoolExecutor(PROCESSES) as pool:
        passed = [
            check(
                lang,
                sorted(arguments.treebanks.glob(f"UD_{LANGUAGES[lang]}-*/{arguments.files}")),
                pool,
                arguments.show,
            )
            for lang in arguments.languages
        ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
