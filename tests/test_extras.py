"""The base install needs neither Dask nor spaCy."""

import subprocess
import sys
from importlib.metadata import requires

from packaging.requirements import Requirement

WITHOUT_EXTRAS = """
import sys
sys.modules.update(dict.fromkeys(["dask", "distributed", "locket", "numpy", "spacy", "tqdm"]))
from stream_parser.cli.main import main
"""


def needs(name):
    """All that a distribution pulls in when no extra is asked for."""
    for requirement in map(Requirement, requires(name) or ()):
        if not requirement.marker or requirement.marker.evaluate({"extra": ""}):
            yield requirement.name.lower()
            yield from needs(requirement.name)


def run(code):
    command = [sys.executable, "-c", WITHOUT_EXTRAS + code]
    return subprocess.run(command, input="Il dort.", capture_output=True, text=True)


def test_the_base_install_pulls_in_neither():
    base = set(needs("stream-parser"))
    assert "attrs" in base and not base & {"dask", "distributed", "spacy"}


def test_parse_works_without_them():
    assert "# text = Il dort." in run("main(['parse', '--jobs', '2'])").stdout


def test_a_missing_extra_is_named_with_its_command():
    done = run("sys.exit(main(['corpus', 'a', 'b']))")
    assert done.returncode == 2 and 'pip install "stream-parser[corpus]"' in done.stderr
    done = run("import stream_parser.spacy_pipe.component")
    assert 'pip install "stream-parser[spacy]"' in done.stderr
