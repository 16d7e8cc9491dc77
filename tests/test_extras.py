"""The base install needs none of the extras' libraries."""

import subprocess
import sys
from importlib.metadata import requires
from pathlib import Path

from packaging.requirements import Requirement

WITHOUT_EXTRAS = """
import sys
sys.modules.update(dict.fromkeys(["dask", "distributed", "locket", "numpy", "spacy", "tqdm"]))
sys.modules.update(dict.fromkeys(["networkx", "torch", "transformers"]))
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


def added_by(extra):
    """What the Makefile has pip install for an extra."""
    command = [sys.executable, "-m", "build_support.extras", extra]
    listed = subprocess.check_output(command, cwd=Path(__file__).parent.parent, text=True)
    return {Requirement(line).name for line in listed.splitlines()}


def test_an_extra_is_added_without_installing_the_package_again():
    assert added_by("test") >= {"pytest", "dask", "spacy", "numpy"}
    assert added_by("teacher") >= {"torch", "transformers", "networkx", "numpy", "tqdm"}
    assert "stream-parser" not in added_by("test") | added_by("teacher")


def test_the_tests_do_not_bring_torch():
    assert not added_by("test") & {"torch", "transformers"}


def test_the_base_install_pulls_in_none_of_them():
    base = set(needs("stream-parser"))
    assert "attrs" in base and not base & {"dask", "distributed", "numpy", "spacy", "torch"}


def test_parse_works_without_them():
    assert "# text = Il dort." in run("main(['parse', '--jobs', '2'])").stdout


def test_parse_imports_no_gpl_library():
    done = run("sys.modules.update(udtools=None, udapi=None); main(['parse'])")
    assert "# text = Il dort." in done.stdout


def test_a_missing_extra_is_named_with_its_command():
    done = run("sys.exit(main(['corpus', 'a', 'b']))")
    assert done.returncode == 2 and 'pip install "stream-parser[corpus]"' in done.stderr
    done = run("import stream_parser.spacy_pipe.component")
    assert 'pip install "stream-parser[spacy]"' in done.stderr
