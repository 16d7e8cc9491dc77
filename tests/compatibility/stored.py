"""What the recorder and the tests share: a release's packs, and a parse written out."""

import io
import shutil
import subprocess
import zipfile
from pathlib import Path

HERE = Path(__file__).parent
INPUTS = HERE / "inputs"
RELEASES = HERE / "releases"
LANGUAGES = ("fr", "es")
# A parser pickles its pack's absolute path. Protocol 0 is text, where this can stand for it.
PACK_PLACEHOLDER = b"<pack>"
SHORT_TEXT = INPUTS / "short.txt"
SENTENCE = "Le chat qui dort va au parc et mange sa pâtée."
CORPUS_OPTIONS = ("--lexicon", INPUTS / "own.lexicon", "--shard-size", 40, "--jobs", 1)


class NoHistoryError(Exception):
    """The release's commit cannot be read from here."""


def extract_packs(commit, folder):
    """A release's bundled packs, as a user copies them by hand: without the shared rules."""
    command = ["git", "-c", "core.autocrlf=false", "archive", "--format=zip", "-0"]
    command.append(f"{commit}:stream_parser/languages")
    try:
        done = subprocess.run(command, cwd=HERE.parent.parent, capture_output=True)
    except OSError as error:
        raise NoHistoryError(f"cannot run git: {error.strerror}") from None
    if done.returncode:
        raise NoHistoryError(done.stderr.decode(errors="replace").strip())
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder / "tree")
    editions = (folder / "tree").glob("shared*")
    max(editions, key=lambda path: (len(path.name), path.name)).rename(folder / "tree/shared")
    # Apart, so that no pack finds the old shared rules merely because they lie beside it.
    for name in (*LANGUAGES, "shared"):
        (folder / name).mkdir()
        (folder / "tree" / name).rename(folder / name / name)
    return {name: folder / name / name for name in (*LANGUAGES, "shared")}


def copy_as_released(packs, target):
    """The files that the release's `grammar copy` wrote; the recorder checks that they are."""
    shutil.copytree(packs["fr"], target)
    for path in packs["shared"].glob("*.rules"):
        shutil.copy(path, target)
    return target


def add_rules(pack):
    shutil.copy(INPUTS / "added.rules", pack)
    with (pack / "grammar.rules").open("ab") as grammar:
        grammar.write(b'include "added.rules"\n')
    return pack


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name[0] != ".")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def lexicon_text(path):
    """Each form of a lexicon as a sentence: with no context, its row is what decides."""
    rows = path.read_text("utf-8").splitlines()[2:]
    return "\n\n".join(row.split("\t")[0] for row in rows if not row.startswith("#"))


def tree_lines(parser, source):
    """The trees of a text, a line a word. Lines with + are links beyond the tree."""
    for sentence in parser.parse(source):
        yield f"# {sentence.text}"
        for word, link in zip(sentence.words, sentence.links, strict=True):
            features = "|".join(map("=".join, sorted(word.features.items()))) or "_"
            cells = (word.form, word.lemma, word.upos, features, word.head, word.relation)
            yield " ".join(map(str, (*cells, link.rule)))
        for link in (*sentence.enhanced, *sentence.antecedents):
            yield f"+ {sentence.number} {link.relation} {link.head.id} {link.dependent.id}"
