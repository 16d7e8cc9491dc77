"""Print what some extras require, a line each: python -m build_support.extras test lint

`pip install '.[test]'` would compile the engine again only to add these.
"""

import re
import sys
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

PYPROJECT = Path(__file__).parent.parent / "pyproject.toml"


def requirements(project: dict[str, Any], extras: Iterable[str]) -> Iterator[str]:
    """Where one extra includes others, as `name[other]`, their requirements take its place."""
    for extra in extras:
        for requirement in project["optional-dependencies"][extra]:
            if included := re.fullmatch(rf"{re.escape(project['name'])}\[(.+)\]", requirement):
                yield from requirements(project, map(str.strip, included[1].split(",")))
            else:
                yield requirement


if __name__ == "__main__":
    project = tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]
    # With the base requirements, so that pip keeps to their bounds too.
    print(*project["dependencies"], *requirements(project, sys.argv[1:]), sep="\n")
