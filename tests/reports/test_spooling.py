import random
from collections import Counter

import pytest

from stream_parser.cli.main import main
from stream_parser.reports import patterns, spooling
from stream_parser.reports.spooling import Tally, in_order


def keep_little(monkeypatch):
    for name, value in [
        ("KEPT_BYTES", 64),
        ("KEPT_ROWS", 7),
        ("BLOCK_ROWS", 3),
        ("MERGED_RUNS", 3),
    ]:
        monkeypatch.setattr(spooling, name, value)
    monkeypatch.setattr(patterns, "KEPT_ROWS", 2)


@pytest.mark.parametrize("size", [0, 1, 7, 8, 21, 500])
def test_rows_are_sorted_and_counted_whatever_waits_in_files(monkeypatch, size):
    keep_little(monkeypatch)
    chance = random.Random(size)
    rows = [(chance.choice("aéz"), chance.randrange(20)) for _ in range(size)]
    assert list(in_order(rows)) == sorted(rows)
    counted = list(Tally(rows[start : start + 5] for start in range(0, size, 5)))
    assert [(row[:2], row[2]) for row in counted] == sorted(Counter(rows).items())
    assert [row[:2] for row in sorted(counted, key=lambda row: row[3])] == list(Counter(rows))


@pytest.mark.parametrize("kind", ["terms", "lexicon", "relations", "patterns"])
def test_a_report_is_the_same_from_files(monkeypatch, tmp_path, capsys, gold_text, kind):
    (tmp_path / "in.txt").write_text(gold_text, "utf-8")
    saved = tmp_path / "saved.tsv"
    more = ["--save", str(saved)] if kind == "lexicon" else []

    def report():
        assert main(["report", kind, str(tmp_path / "in.txt"), *more]) == 0
        return capsys.readouterr().out, more and saved.read_text("utf-8")

    expected = report()
    keep_little(monkeypatch)
    assert report() == expected
    assert expected[0].count("\n") > 50


def test_a_temporary_folder_that_fails_is_named(monkeypatch, tmp_path, capsys, gold_text):
    (tmp_path / "in.txt").write_text(gold_text, "utf-8")
    keep_little(monkeypatch)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    assert main(["report", "terms", str(tmp_path / "in.txt")]) == 1
    assert "absent: cannot write a temporary file" in capsys.readouterr().err
