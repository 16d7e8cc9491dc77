import gzip
import json
import lzma
import os
import re

import pytest

from stream_parser.cli.main import main


def lines(target, pattern, start=""):
    text = "".join(path.read_text("utf-8") for path in sorted(target.rglob(pattern)))
    return [line.removeprefix(start) for line in text.split("\n")[:-1] if line.startswith(start)]


def texts(target):
    return lines(target, "*.conllu", "# text = ")


def records(*values):
    return "".join(json.dumps(value) + "\n" for value in values).encode()


@pytest.mark.parametrize(("input", "gap"), [("text", "\r\n\r\n"), ("text", " "), ("lines", "\n")])
def test_a_split_file_gets_the_trees_and_offsets_of_parse(
    corpus, source, target, gold, tmp_path, input, gap
):
    text = "\ufeff" + gap.join([sentence.text for sentence in gold] * 4)
    (source / "a b.gz").write_bytes(gzip.compress(text.encode()))
    assert corpus("--input", input, "--shard-size", 3000)[0] == 0
    main(["parse", "--input", input, str(source / "a b.gz"), "-o", str(tmp_path / "whole")])
    ours, whole = (
        [line for line in found if not re.match("# (sent_id|newdoc)", line)]
        for found in (lines(target, "*.conllu"), lines(tmp_path, "whole"))
    )
    assert len(list(target.glob("*.conllu"))) > 1
    assert ours == whole
    assert lines(target, "*.conllu", "# newdoc id = ") == ["a b.gz"]


def test_records_keep_their_ids_and_offsets(corpus, source, target, tmp_path, assert_valid):
    (source / "sub").mkdir()
    data = records({"n": "é\n1", "body": "Il dort. Il rit."}, {"n": 0, "body": " Oui."})
    (source / "sub/r s.jsonl.xz").write_bytes(lzma.compress(data + records({"body": "Non."})))
    (source / ".hidden").write_text("Rien.")
    options = ("--text-field", "body", "--id-field", "n", "--shard-size", 50)
    assert corpus(*options)[0] == 0
    assert lines(target, "*.conllu", "# newdoc id = ") == ["é\\n1", "0", "sub/r s.jsonl.xz:3"]
    assert_valid("".join(f"{line}\n" for line in lines(target, "*.conllu")).encode())
    assert corpus(*options, "--format", "jsonl", to=tmp_path / "json")[0] == 0
    found = [json.loads(line) for line in lines(tmp_path / "json", "*.jsonl")]
    assert [(sentence["document"], sentence["start"]) for sentence in found] == [
        ("é\n1", 0),
        ("é\n1", 9),
        (0, 1),
        ("sub/r s.jsonl.xz:3", 0),
    ]


def test_the_views_and_a_lexicon(corpus, source, target, tmp_path):
    (source / "a.jsonl").write_bytes(records(*({"id": id, "text": "Les zorgs"} for id in "x=")))
    (tmp_path / "words").write_text(
        "# stream-parser lexicon, format 1\n"
        "form\tlemma\tcategory\tfeatures\tcount\nzorgs\tzed\tNOUN\t_\t\n"
    )
    assert corpus("--format", "relations", "--lexicon", tmp_path / "words")[0] == 0
    rows = [line.split("\t") for line in lines(target, "*.tsv")]
    assert [row[0] for row in rows] == ["document", "x", "x", "'=", "'="]
    assert rows[2][rows[0].index("dependent_lemma")] == "zed"
    assert "the lexicon was" in corpus("--format", "relations")[1]
    assert corpus("--format", "brackets", to=tmp_path / "lines")[0] == 0
    assert [line.split("\t")[0] for line in lines(tmp_path / "lines", "*.txt")] == ["x", "'="]


def test_bad_files_and_records_are_reported_on_every_run(corpus, source, target):
    bad = b'{oops\n"\xff"\n' + records([], {}, {"text": 3}, {"text": "Non.", "id": []})
    (source / "a.jsonl").write_bytes(bad + records({"text": "Il rit."}))
    (source / "b.pdf").write_bytes(b"%PDF-1.4")
    (source / "c.txt").write_bytes("Léa dort. Elle r".encode() + b"\xff")
    (source / "d.jsonl.gz").write_bytes(gzip.compress(records({"text": "Il lit."}))[:-4])
    (source / "e.txt").symlink_to("nowhere")
    (source / "f.txt").write_text("Il part.")
    causes = [
        "a.jsonl: line 1: not valid JSON",
        "a.jsonl: line 2: byte 0xFF",
        "a.jsonl: line 3: not a JSON object",
        "a.jsonl: line 4: no field 'text'",
        "a.jsonl: line 5: the field 'text' is not a string",
        "a.jsonl: line 6: the field 'id'",
        "b.pdf: this is a PDF",
        "c.txt: line 1",
        "d.jsonl.gz: the compressed data is damaged",
        "e.txt: not a regular file",
    ]
    for written in (4, 0):
        status, messages = corpus()
        assert status == 1 and f"new: {written}; faults: 10" in messages
        assert [cause for cause in causes if cause not in messages] == []
        assert texts(target) == ["Il rit.", "Léa dort.", "Il lit.", "Il part."]


def test_a_rerun_does_only_what_changed(corpus, source, target, contents, tmp_path):
    for name in ("grown", "shrunk", "gone", "touched", "lost", "damaged", "same"):
        (source / name).write_text("Il dort.\n\nIl rit.\n\n")
    assert "new: 14;" in corpus("--shard-size", 11)[1]
    assert "new: 0;" in corpus("--shard-size", 11)[1]
    (source / "grown").write_text("Il dort.\n\nIl rit.\n\nIl lit.\n\n")
    (source / "shrunk").write_text("Il part.")
    (source / "gone").unlink()
    os.utime(source / "touched", (1, 1))
    (target / "lost.00001.conllu").unlink()
    (target / "damaged.00002.conllu").write_text("#")
    status, messages = corpus("--shard-size", 11, "--prune")
    assert status == 0 and "new: 5;" in messages and "gone is no longer" in messages
    corpus("--shard-size", 11, to=tmp_path / "fresh")
    assert contents(target) == contents(tmp_path / "fresh")


def test_results_are_never_mixed(corpus, source, target, contents, french_copy):
    (source / "a").write_text("Il dort.")
    assert corpus()[0] == 0
    before = contents(target)
    assert corpus("--lang", french_copy)[0] == 0
    with (french_copy / "text.toml").open("a") as conventions:
        conventions.write("# changed\n")
    for option, value, named in [
        ("--lang", french_copy, "the pack was"),
        ("--format", "jsonl", "--format was 'conllu' and is now 'jsonl'"),
        ("--shard-size", 9, "--shard-size was"),
    ]:
        status, message = corpus(option, value)
        assert status == 2 and named in message
    (source / "a").rename(source / "b")
    status, message = corpus()
    assert status == 2 and "other files" in message
    assert contents(target) == before


@pytest.mark.parametrize(
    ("manifest", "cause"), [("[\n", "line 1 is damaged"), ('{"manifest": 9}\n', "format 9")]
)
def test_a_manifest_that_cannot_be_read(corpus, source, target, manifest, cause):
    (source / "a").write_text("Il dort.")
    target.mkdir()
    (target / "manifest.ndjson").write_text(manifest)
    status, message = corpus()
    assert status == 1 and cause in message


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("absent new", 1, "no such folder"),
        ("empty new", 1, "no file to parse"),
        ("source/a new", 2, "not a folder"),
        ("source source/new", 2, "must be apart"),
        ("source full", 2, "neither an empty folder"),
        ("source new --jobs 2 --scheduler 127.0.0.1:1", 2, "not allowed with"),
        ("source new --scheduler tcp://127.0.0.1:port", 2, "--scheduler"),
    ],
)
def test_wrong_calls(source, tmp_path, monkeypatch, capsys, words, status, cause):
    monkeypatch.chdir(tmp_path)
    (source / "a").write_text("Il dort.")
    (tmp_path / "empty").mkdir()
    (tmp_path / "full/mine").mkdir(parents=True)
    assert main(["corpus", *words.split()]) == status
    assert cause in capsys.readouterr().err
