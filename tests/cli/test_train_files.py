"""`train FILE…`, on trees whose conventions differ from the pack's."""

import re

import pytest

import stream_parser
from stream_parser.cli.main import main

NOUNS = ["chat", "chien", "train", "vent", "maire", "facteur"]
VERBS = ["dort", "passe", "arrive", "tombe", "repart"]


def tree(noun, verb, last="reparandum"):
    """Here "zwip" is an interjection, and an adverb is an oblique."""
    rows = [
        ("zwip", "INTJ", "_", 4, "discourse"),
        ("le", "DET", "_", 3, "det"),
        (noun, "NOUN", "_", 4, "nsubj"),
        (verb, "VERB", "VerbForm=Fin", 0, "root"),
        ("hier", "ADV", "_", 4, last),
    ]
    lines = (
        f"{number}\t{form}\t_\t{upos}\t_\t{features}\t{head}\t{relation}\t_\t_\n"
        for number, (form, upos, features, head, relation) in enumerate(rows, 1)
    )
    return "".join(lines).replace("zwip\t_", "zwip\tzwip") + "\n"


@pytest.fixture
def trees(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "nothing-downloaded"))
    path = tmp_path / "mine.conllu"
    path.write_text("".join(tree(noun, verb, "obl:mod") for noun in NOUNS for verb in VERBS))
    return path


def read(pack, text):
    [sentence] = stream_parser.load(pack).parse(text)
    return [(word.upos, word.relation) for word in sentence.words]


def test_a_pack_learns_the_users_words_and_conventions(trees, tmp_path, capsys):
    assert main(["train", str(trees), "--to", str(tmp_path / "new")]) == 0
    table = capsys.readouterr().out
    before, after = map(float, re.search(r"^LAS +(\S+) +(\S+)$", table, re.MULTILINE).groups())
    assert "Held out: 15 words" in table and before <= 80 and after == 100
    found = read(tmp_path / "new", "zwip le bateau revient hier")
    assert (found[0], found[-1]) == (("INTJ", "discourse"), ("ADV", "obl:mod"))
    unseen = "Les voisins de la ferme ont vendu leur tracteur."
    assert read(tmp_path / "new", unseen) == read("fr", unseen)


def test_from_scratch_owes_nothing_to_the_packs_weights(trees, tmp_path):
    assert main(["train", str(trees), "--from-scratch", "--to", str(tmp_path / "new")]) == 0
    assert read(tmp_path / "new", "zwip le vent passe hier")[-1] == ("ADV", "obl:mod")
    unseen = "Les voisins de la ferme, que personne n'avait prévenus, ont vendu leur tracteur."
    assert read(tmp_path / "new", unseen) != read("fr", unseen)


def test_what_the_grammar_cannot_give_is_named(trees, tmp_path, capsys):
    odd = tree("chat", "dort", "clf") + tree("chat", "dort", "obl:tmod").replace("INTJ", "PART")
    trees.write_text(odd)
    assert main(["train", str(trees), "--to", str(tmp_path / "new")]) == 0
    messages = capsys.readouterr().err
    assert "gives these relations: clf (1)" in messages and "obl:tmod as obl:mod (1)" in messages
    assert "no tag for these categories: PART (1)" in messages and "none is held out" in messages


@pytest.mark.parametrize(
    ("content", "options", "status", "cause"),
    [
        (tree("chat", "dort"), [], 2, "name a folder for the new pack with --to"),
        (tree("chat", "dort"), ["--to", "new", "--forms", "f"], 2, "give --from-scratch too"),
        ("", ["--to", "new"], 1, "no sentences"),
        (tree("chat", "dort").replace("\t0\t", "\t3\t"), ["--to", "new"], 1, "cycle"),
        ("Le chat dort.\n", ["--to", "new"], 1, "mine.conllu:1"),
    ],
)
def test_a_bad_call_writes_nothing(trees, monkeypatch, capsys, content, options, status, cause):
    monkeypatch.chdir(trees.parent)
    trees.write_text(content)
    assert main(["train", trees.name, *options]) == status
    assert cause in capsys.readouterr().err and not (trees.parent / "new").exists()
