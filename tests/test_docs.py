"""The examples of the README and the docs are parsed correctly, and print what the pages show.

A new example needs its tree in docs_trees.txt. The tutorial's commands are in test_tutorial.py.
"""

import doctest
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = {
    path.name: path.read_text("utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
TREES = {
    (lang, text): [word.split("/") for word in words.split()]
    for lang, text, words in re.findall(
        r"^(\w+) (.+)\n((?:  .+\n)+)",
        (ROOT / "tests" / "docs_trees.txt").read_text("utf-8"),
        re.MULTILINE,
    )
}
QUOTED = r"""(?P<quote>["'])(?P<text>(?:(?!(?P=quote)).)+)(?P=quote)"""
GIVEN = [
    rf"\b(?:echo|printf) {QUOTED} *\| *stream-parser\b",
    rf"\bstream-parser explain (?:--\S+ \S+ )*{QUOTED}",
    rf"\b(?:parse|nlp)\({QUOTED}",
    rf'"text": {QUOTED}',
]
SCREENSHOT = "Les voisins qui jardinent vendent leur miel et le livrent au marché."
COMMANDS = [
    pytest.param(command, output, id=f"{name}-{number}")
    for name, page in PAGES.items()
    if name != "tutorial.md"
    for number, (command, output) in enumerate(
        re.findall(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", page, re.MULTILINE), 1
    )
]


def examples(page):
    """The language and the text of all that a page gives to the parser."""
    for line in page.splitlines():
        named = re.search(r'--lang (e[ns])\b|"(e[ns])"|\b(en)glish\.', line)
        lang = named[named.lastindex] if named else "fr"
        for pattern in GIVEN:
            for match in re.finditer(pattern, line):
                yield lang, match["text"]
    # A stream's pieces make one text.
    for stream in page.split(".stream(")[1:]:
        if pieces := [match["text"] for match in re.finditer(rf"\.feed\({QUOTED}", stream)]:
            yield "fr", "".join(pieces)
    for line in "".join(blocks(page, "")).splitlines():
        if re.search(r"\w>\d", line):  # A marked sentence
            yield "fr", re.sub(r"[<>]\d", "", line)


def blocks(page, language):
    fenced = re.findall(r"^```(\w*)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    return [body for name, body in fenced if name == language]


def run(command):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["sh", "-c", command], env=os.environ | {"PATH": path}, capture_output=True, check=True
    )
    return done.stdout.decode()


@pytest.fixture
def parsers(french, spanish, english):
    return {"fr": french, "es": spanish, "en": english}


@pytest.mark.parametrize(("lang", "text"), TREES)
def test_an_example_gets_its_tree(parsers, lang, text):
    [sentence] = parsers[lang].parse(text)
    found = [[word.form, word.upos, str(word.head), word.relation] for word in sentence.words]
    assert len(found) == len(TREES[lang, text]), found
    wrong = [
        (word, right)
        for word, right in zip(found, TREES[lang, text], strict=True)
        if any(value not in allowed.split("|") for value, allowed in zip(word, right, strict=True))
    ]
    assert wrong == []


def test_the_trees_are_those_of_the_examples(parsers):
    texts = [example for page in PAGES.values() for example in examples(page)]
    texts += [("fr", (ROOT / "docs" / "sample.txt").read_text("utf-8")), ("fr", SCREENSHOT)]
    given = {(lang, each.text) for lang, text in texts for each in parsers[lang].parse(text)}
    assert given == set(TREES)


@pytest.mark.parametrize(("command", "output"), COMMANDS)
def test_a_command_prints_what_the_page_shows(command, output):
    assert run(command).rstrip("\n") == output.rstrip("\n")


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if "\n>>> " in page])
def test_python_prints_what_the_page_shows(name):
    if ">>> import spacy" in PAGES[name]:
        pytest.importorskip("spacy")
    session = doctest.DocTestParser().get_doctest(PAGES[name], {}, name, name, 0)
    assert doctest.DocTestRunner(verbose=False).run(session).failed == 0


def test_the_jsonl_sample_is_real():
    [shown] = map(json.loads, blocks(PAGES["formats.md"], "json"))
    assert json.loads(run(f'echo "{shown["text"]}" | stream-parser parse --format jsonl')) == shown


def test_the_trace_is_part_of_a_real_one():
    """Line numbers aside, so that a comment can be added to the rules."""
    page = PAGES["explain.md"]
    [shown] = blocks(page, "")
    command = re.search(r"^stream-parser explain .*", page, re.MULTILINE)[0]
    part, whole = (re.sub(r"\.rules:\d+", "", text).splitlines() for text in (shown, run(command)))
    remaining = iter(whole)
    assert [line for line in part if line not in remaining] == []
