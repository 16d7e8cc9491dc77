"""Record a release as one more folder of releases/, which the tests then hold for good.

Usage: python tests/compatibility/record.py COMMIT

Run it with a Python in which that commit is installed, with the test extra. What is in releases/
and inputs/ stands for users' programs and files: add to it, and never edit it to pass a test.
"""

import json
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import attrs
import interface
import spacy
import stored
from interface import output_of
from stored import INPUTS, SHORT_TEXT

import stream_parser


def write_lines(name, lines):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("".join(f"{line}\n" for line in lines), "utf-8", newline="\n")


def record_interface(packs):
    for name, facts in {
        "python": interface.python_facts(),
        "spacy": interface.spacy_facts(),
        "scoring": interface.scoring_facts(),
        "outputs": interface.output_facts(packs["fr"]),
        "commands": interface.command_lines(),
    }.items():
        write_lines(f"interface/{name}.txt", sorted(set(facts)))


def record_trees(packs, edited):
    for lang in stored.LANGUAGES:
        parser = stream_parser.load(packs[lang])
        write_lines(f"trees/{lang}.txt", stored.tree_lines(parser, INPUTS / f"{lang}.txt"))
    write_lines("trees/edited.txt", stored.tree_lines(stream_parser.load(edited), SHORT_TEXT))


def record_lexicons(packs):
    text = INPUTS / "fr.txt"
    output_of("report", "lexicon", "--lang", packs["fr"], text, "--save", "saved.lexicon")
    shutil.copy(INPUTS / "own.lexicon", "own.lexicon")
    for name in ("saved", "own"):
        text = stored.lexicon_text(Path(f"{name}.lexicon"))
        parser = stream_parser.load(packs["fr"], lexicon=f"{name}.lexicon")
        write_lines(f"trees/{name}-lexicon.txt", stored.tree_lines(parser, text))


def record_corpus(packs):
    output_of("corpus", INPUTS / "corpus", "corpus", "--lang", packs["fr"], *stored.CORPUS_OPTIONS)
    Path("corpus/.lock").unlink(missing_ok=True)


def record_pickles(edited, component):
    parser = stream_parser.load("fr")
    [sentence] = parser.parse(stored.SENTENCE)
    stream = parser.stream()
    records = {
        "sentence": sentence,
        "structure": sentence.structure,
        "events": stream.feed("Léa dort.") + stream.close(),
    }
    others = {
        "parser": stream_parser.load("es"),
        "parser-with-lexicon": stream_parser.load("fr", lexicon="own.lexicon"),
        "component": component,
    }
    for name, value in records.items():
        write_lines(f"pickles/{name}.json", [json.dumps(value, default=public_fields)])
    for name, value in (records | others).items():
        Path(f"pickles/{name}.pickle").write_bytes(pickle.dumps(value))
    data = pickle.dumps(stream_parser.load(edited), protocol=0)
    data = data.replace(os.fsencode(edited), stored.PACK_PLACEHOLDER)
    Path("pickles/parser-by-path.pickle").write_bytes(data)


def public_fields(record):
    names = (field.name for field in attrs.fields(type(record)))
    fields = {name: getattr(record, name) for name in names if not name.startswith("_")}
    return {"class": type(record).__name__} | fields


def record_pipeline():
    nlp = spacy.blank("xx")  # The French tokeniser would take a megabyte.
    config = {"lang": "es", "input": "lines", "spans_key": "groups"}
    component = nlp.add_pipe("stream_parser", config=config)
    nlp.to_disk("pipeline")
    return component


def record(commit, scratch):
    packs = stored.extract_packs(commit, scratch)
    edited = scratch / "edited"
    output_of("grammar", "copy", edited)
    if stored.contents(edited) != stored.contents(stored.copy_as_released(packs, scratch / "copy")):
        sys.exit(f"`grammar copy` does not write the files of {commit}; is that commit installed?")
    stored.add_rules(edited)
    folder = stored.RELEASES / commit[:7]
    folder.mkdir()
    os.chdir(folder)  # With relative paths, no fixture names a folder of this machine.
    write_lines("commit", [commit])
    record_interface(packs)
    record_trees(packs, edited)
    record_lexicons(packs)
    record_corpus(packs)
    record_pickles(edited, record_pipeline())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    command = ["git", "rev-parse", "--verify", f"{sys.argv[1]}^{{commit}}"]
    commit = subprocess.check_output(command, cwd=stored.HERE, text=True).strip()
    with tempfile.TemporaryDirectory() as scratch:
        record(commit, Path(scratch))
