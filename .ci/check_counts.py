"""Compare the harness's gold subjects with counts from an independent implementation."""

import json
import subprocess
import sys
from pathlib import Path

NATURES = ("NP", "clause", "relative", "pronoun")
# All subject-verb relations, then those of each nature.
EXPECTED = {
    "UD_French-Sequoia/fr_sequoia-ud-train.conllu": (2716, 1562, 1, 226, 927),
    "UD_French-Sequoia/fr_sequoia-ud-dev.conllu": (553, 322, 0, 69, 162),
    "UD_French-GSD/fr_gsd-ud-dev.conllu": (2166, 1264, 4, 201, 697),
    "UD_Spanish-GSD/es_gsd-ud-dev.conllu": (1609, 1419, 58, 32, 100),
}


def counts(gold: Path) -> tuple[int, ...]:
    command = ["stream-parser", "evaluate", str(gold), "--system", str(gold), "--json"]
    found = json.loads(subprocess.check_output(command))["subject_verb"]
    return found["expected"], *(found["by_nature"][nature]["expected"] for nature in NATURES)


def main(treebanks: Path) -> None:
    for name, expected in EXPECTED.items():
        found = counts(treebanks / name)
        if found != expected:
            sys.exit(f"{name}: counted {found}, expected {expected}")
        print(f"{name}: {found}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
