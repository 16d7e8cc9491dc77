"""A checkout that hides a compiled install says so."""

import os
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

import stream_parser

PACKAGE = Path(stream_parser.__file__).parent
EDITABLE = """
import sys
from importlib.machinery import PathFinder

class Finder:
    def find_spec(name, path, target=None):
        return PathFinder.find_spec(name, ["../installed"])

sys.meta_path.append(Finder)
"""


@pytest.fixture
def folders(tmp_path):
    for name in ("checkout", "installed"):
        (tmp_path / name / PACKAGE.name).mkdir(parents=True)
        for module in ("__init__.py", "errors.py"):
            shutil.copy(PACKAGE / module, tmp_path / name / PACKAGE.name)
    return tmp_path / "checkout", tmp_path / "installed"


def mark_compiled(folder):
    (folder / PACKAGE.name / f"_support{EXTENSION_SUFFIXES[0]}").touch()


def warnings_of(folder, path="", code="import stream_parser", options=()):
    """With -S, Python does not see the real install."""
    command = [sys.executable, "-S", *options, "-c", code]
    env = os.environ | {"PYTHONPATH": str(path)}
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr


def test_the_warning_names_both_copies_and_a_remedy_that_works(folders):
    checkout, installed = folders
    mark_compiled(installed)
    warning = warnings_of(checkout, installed)
    assert all(str(part) in warning for part in (checkout, installed, "-P", "make install"))
    assert not warnings_of(checkout, installed, options=["-P"])
    assert not warnings_of(checkout.parent, installed)
    mark_compiled(checkout)
    assert not warnings_of(checkout, installed)


def test_workers_do_not_warn_again(folders):
    checkout, installed = folders
    mark_compiled(installed)
    worker = [sys.executable, "-S", "-c", "import stream_parser"]
    code = f"import stream_parser, subprocess; subprocess.run({worker}, check=True)"
    assert warnings_of(checkout, installed, code).count("RuntimeWarning") == 1


def test_an_editable_install_of_another_checkout_counts(folders):
    checkout, installed = folders
    mark_compiled(installed)
    assert "not compiled" in warnings_of(checkout, code=f"{EDITABLE}import stream_parser")


def test_there_is_no_warning_when_no_copy_is_compiled(folders):
    checkout, installed = folders
    assert not warnings_of(checkout, installed)
    assert not warnings_of(checkout)
