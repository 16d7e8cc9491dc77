"""The compiled and the interpreted engine write the same bytes."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import stream_parser
from stream_parser.api.pipeline import is_compiled

PACKAGE = Path(stream_parser.__file__).parent
ODD_TEXT = "L’e\u0301te\u0301 DU zorglubaient 2 450,50 € ﬁn 👍 İ \u200b。 " + "le chat qui " * 140
# The folder that it runs in comes first on the path.
SCRIPT = """
import sys
from stream_parser.cli.main import main
status = main(sys.argv[1:])
files = [m.__file__ for name, m in sys.modules.items() if name.startswith("stream_parser.")]
print(sum(not file.endswith(".py") for file in files), file=sys.stderr)
sys.exit(status)
"""

pytestmark = pytest.mark.skipif(not is_compiled(), reason="the engine is not compiled")


@pytest.fixture(scope="module")
def sources_only(tmp_path_factory):
    folder = tmp_path_factory.mktemp("interpreted")
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(PACKAGE, folder / PACKAGE.name, ignore=built)
    return folder


def run(folder, text, format):
    """The lines written, and the number of compiled modules that wrote them."""
    command = [sys.executable, "-W", "ignore:stream_parser was imported", "-c", SCRIPT]
    command += ["parse", "--format", format]
    done = subprocess.run(command, input=text.encode(), cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split(b"\n"), int(done.stderr)


@pytest.mark.parametrize("format", ["conllu", "jsonl", "events", "html"])
def test_both_builds_write_the_same(sources_only, gold_text, format):
    compiled, compiled_modules = run(PACKAGE.parent, gold_text + ODD_TEXT, format)
    interpreted, stray_modules = run(sources_only, gold_text + ODD_TEXT, format)
    assert compiled_modules > 10 and stray_modules == 0
    assert len(compiled) > 100
    assert compiled == interpreted
