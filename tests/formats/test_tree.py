import random

from stream_parser.cli.main import main
from stream_parser.formats.terminal import Brush, width, wrapped
from stream_parser.formats.tree import Row, tree_lines


def lines(heads, form="w", colour=False):
    return list(tree_lines([Row(form, head, "dep", "X", form) for head in heads], Brush(colour)))


def read_back(drawing):
    """The heads, as a reader would follow the lines."""
    heads = []
    for row, line in enumerate(drawing):
        column = next(i for i, sign in enumerate(line) if sign in "╭├╰─")
        steps = {"╭": [1], "╰": [-1], "├": [-1, 1], "─": []}[line[column]]
        found = []
        for step in steps:
            other = row + step
            while drawing[other][column] in "│├":
                other += step
            found += [other + 1] * (drawing[other][column] in "┬┼┴")
        [head] = found or [0]
        heads.append(head)
    return heads


def test_any_tree_can_be_read_back_crossing_links_included():
    chance = random.Random(0)
    for _ in range(200):
        order = chance.sample(range(1, 16), 15)
        heads = {word: chance.choice(order[:i] or [0]) for i, word in enumerate(order)}
        tree = [heads[word] for word in sorted(heads)]
        assert read_back(lines(tree)) == tree


def test_a_deep_tree_of_wide_words_fits_and_numbers_the_heads_that_it_cannot_draw():
    drawing = lines(range(400), "漢字" * 30)
    assert max(map(width, drawing)) <= 80
    assert "┄" in drawing[-1] and " 399:dep " in drawing[-1]


def test_a_cycle_and_a_missing_head():
    assert [line.split()[3] for line in lines([2, 1, -1])] == ["2:dep", "1:dep", "_:dep"]


def test_only_our_own_escapes_reach_a_terminal():
    [line] = lines([0], "\x1b[2J\u202e", colour=True)
    assert "\x1b[1m\\x1b[2J\\u202e\x1b[0m" in line and "\x1b[2J" not in line


def test_wrapping_loses_nothing():
    text = "mot " * 50 + "漢" * 100 + " fin"
    folded = list(wrapped(text, "  "))
    assert max(map(width, folded)) <= 80
    assert "".join(folded).replace(" ", "") == text.replace(" ", "")


def test_the_command(tmp_path, capsys):
    (tmp_path / "in.txt").write_text("Le chat dort.")
    assert main(["parse", "--format", "tree", str(tmp_path / "in.txt")]) == 0
    assert capsys.readouterr().out.split("\n") == [
        "1. Le chat dort.",
        "1     ╭─ Le    det    DET    le",
        "2   ╭─┴─ chat  nsubj  NOUN   chat",
        "3 ──┼─── dort  root   VERB   dormir",
        "4   ╰─── .     punct  PUNCT  .",
        "",
        "",
    ]
