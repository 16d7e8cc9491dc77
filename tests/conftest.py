"""Toy packs, whose behaviour does not depend on the French grammar or on its weights."""

import re
import shutil
import signal
import subprocess
import sys
from array import array
from importlib.resources import files
from textwrap import dedent

import pytest

import stream_parser
from stream_parser import LinkEvent
from stream_parser.formats.conllu_reader import parse_conllu
from stream_parser.packs.container import read_container
from stream_parser.packs.loading import find_pack

# Words are known by their sets, so each is a phrase of the same kind whatever its tag.
PRELUDE = """\
format 1
relations root dep nsubj nsubj:pass obj nmod det amod advmod fixed
words noun = { chat chien loup rat chats loups }
words verb = { dort voit mange dorment }
phrase nominal when noun
phrase verbal when verb
phrase other
step link
step keep
rule leftover.root in leftovers
  default root as root
  example "chat"
rule leftover.link in leftovers
  default link as dep
  example "; ;"
include "toy.rules"
"""
RULE_WITH_NO_EXAMPLE = re.compile(r"^rule .*\n(?:  (?!example).*\n)*(?!  )", re.MULTILINE)


class Toy:
    """A pack with the French lexicon, the given rules, and one value for every weight."""

    def __init__(self, folder):
        self.folder = folder
        folder.mkdir()
        for name in ("pack.toml", "text.toml"):
            shutil.copy(find_pack("fr") / name, folder)
        (folder / "grammar.rules").write_text(PRELUDE, "utf-8")

    def load(self, rules="", weight=0, add_examples=True):
        rules = dedent(rules).strip("\n") + "\n"
        if add_examples:
            rules = RULE_WITH_NO_EXAMPLE.sub(r'\g<0>  example "chat"\n', rules)
        (self.folder / "toy.rules").write_text(f"format 1\n{rules}", "utf-8")
        model = read_container(find_pack("fr") / "model.bin")
        model.facts["symbols"] = {key: model.facts["symbols"][key] for key in ("tags", "features")}
        model.arrays["weights"] = array("b", [weight]) * len(model.arrays["weights"])
        (self.folder / "model.bin").write_bytes(model.to_bytes())
        self.parser = stream_parser.load(self.folder)
        return self.parser

    def sentence(self, text):
        [sentence] = self.parser.parse(text, input="lines")
        return sentence

    def links(self, text):
        """The links that the given rules made, in the order of their dependents."""
        links = self.sentence(text).links
        return [show(link) for link in links if not link.rule.startswith("leftover.")]

    def history(self, text):
        """The same for events, with + for a link made and - for one withdrawn."""
        stream = self.parser.stream(input="lines")
        return [
            {"link": "+", "unlink": "-"}[event.event] + show(event)
            for event in stream.feed(text) + stream.close()
            if isinstance(event, LinkEvent) and not event.rule.startswith("leftover.")
        ]


def show(link):
    return f"{link.relation}({link.head.form}, {link.dependent.form})"


@pytest.fixture
def toy(tmp_path):
    yield Toy(tmp_path / "toy")
    (tmp_path / "toy" / "model.bin").unlink(missing_ok=True)  # Megabytes for each test.


@pytest.fixture
def interruptible():
    """Children would ignore Ctrl-C if the tests were started in the background."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="session")
def french():
    return stream_parser.load("fr")


@pytest.fixture(scope="session")
def spanish():
    return stream_parser.load("es")


@pytest.fixture(scope="session")
def english():
    return stream_parser.load("en")


@pytest.fixture
def french_copy(tmp_path):
    yield shutil.copytree(find_pack("fr"), tmp_path / "copy")
    shutil.rmtree(tmp_path / "copy")


@pytest.fixture(scope="session")
def gold():
    return list(parse_conllu((files("stream_parser.gold") / "fr.conllu").read_text("utf-8")))


@pytest.fixture(scope="session")
def gold_text(gold):
    return "".join(f"{sentence.text}\n" for sentence in gold)


@pytest.fixture
def assert_valid(tmp_path):
    """Run the official validator, at level 2, on these bytes."""

    def check(conllu, lang="fr"):
        (tmp_path / "checked.conllu").write_bytes(conllu)
        command = [sys.executable, "-m", "udtools.cli", "--lang", lang, "--level", "2"]
        done = subprocess.run([*command, tmp_path / "checked.conllu"], capture_output=True)
        assert done.returncode == 0 and b"PASSED" in done.stdout + done.stderr, done.stderr

    return check
