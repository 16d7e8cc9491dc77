"""Runs the commands of the tutorial, and compares what they print with the page.

The example is in the page and in tutorial.conllu alone. If a refit mends it, choose another there.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"
STEP = re.compile(r"^\$ (.*<<'END'\n(?:.*\n)*?END\n|.*\n)((?:(?!\$ |```).*\n)*)", re.MULTILINE)


def test_the_commands_print_what_the_page_says(tmp_path):
    (tmp_path / "docs").mkdir()
    shutil.copy(DOCS / "tutorial.conllu", tmp_path / "docs")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    steps = STEP.findall((DOCS / "tutorial.md").read_text("utf-8"))
    assert len(steps) > 10
    for command, expected in steps:
        done = subprocess.run(
            ["sh", "-c", command],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == ("2>&1" in command), (command, done.stdout, done.stderr)
        matches = doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS)
        assert matches, (command, done.stdout)
    shutil.rmtree(tmp_path / "my-fr")
