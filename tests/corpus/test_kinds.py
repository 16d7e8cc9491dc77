"""`corpus` over every kind of file."""

import gzip
import json
import re

import pytest

from stream_parser.cli.main import main
from stream_parser.corpus import splitting
from stream_parser.text.bounds import MAX_RECORD_LENGTH
from stream_parser.text.markup import markdown

SENTENCES = [f"Le train {number} arrive." for number in range(12)]
RECORDS = [{"id": str(id), "text": text} for id, text in enumerate(SENTENCES)]
FILES = {
    "a.html": "".join(f"<p>{text.replace('a', '&#97;')}\n" for text in SENTENCES),
    "a.md": "".join(f"- *{text}*\n\n" for text in SENTENCES),
    "a.srt": "".join(f"1\n0:01 --> 0:02\n{word}\n\n" for word in " ".join(SENTENCES).split()),
    "a.csv": "id,text\n" + "".join(f"{one['id']},{one['text']}\n" for one in RECORDS),
    "a.json": json.dumps(RECORDS, indent=2),
    "a.conllu": "".join(f"# sent_id = s{n}\n1\tOui" + "\t_" * 8 + "\n\n" for n in range(12)),
    "a.txt": " \n" + "\t\n\n \n".join(SENTENCES) + " \n" * 90,
}


def output(target):
    return "".join(path.read_text("utf-8") for path in sorted(target.glob("*.0*.*")))


@pytest.mark.parametrize("name", FILES)
def test_shards_hold_what_parse_writes(corpus, source, target, tmp_path, name, monkeypatch):
    monkeypatch.setattr(markdown, "STRIDE", 0)
    (source / name).write_text(FILES[name], "utf-8")
    assert corpus("--shard-size", 90)[0] == 0
    assert main(["parse", str(source / name), "-o", str(tmp_path / "whole")]) == 0
    ours, whole = (
        re.sub(r"# (sent_id = [^s]|newdoc id = a\.).*\n", "", text)
        for text in (output(target), (tmp_path / "whole").read_text("utf-8"))
    )
    assert ours == whole and whole.count("# text") == len(SENTENCES)
    assert len(list(target.glob("*.conllu"))) > 2
    assert output(target).count("# newdoc id = a.") <= 1
    (source / name).touch()
    assert "new: 0;" in corpus("--shard-size", 90)[1]


def test_a_bad_row_is_reported_on_every_run_and_the_rest_is_done(corpus, source, target):
    (source / "a.csv").write_text("id,text\n1,Oui, non\n2,Il rit.\n")
    for _ in range(2):
        status, messages = corpus("--format", "jsonl")
        assert status == 1 and "a.csv: line 2" in messages
    [sentence] = map(json.loads, output(target).splitlines())
    assert (sentence["source"], sentence["document"], sentence["text"]) == ("a.csv", "2", "Il rit.")


def test_input_lines_still_cuts_the_text_of_records(corpus, source, target):
    (source / "a.jsonl").write_text('{"text": "un\\ndeux"}')
    (source / "b.json").write_text('[{"text": "trois\\nquatre"}]')
    assert corpus("--input", "lines")[0] == 0
    assert re.findall("# text = (.*)", output(target)) == ["un", "deux", "trois", "quatre"]


def test_languages(corpus, source, target, tmp_path):
    texts = ["El perro duerme en el jardín con los niños.", "Le chien dort dans le jardin."]
    (source / "a.txt").write_text(texts[0], "utf-8")
    (source / "b.jsonl").write_text("\n".join(json.dumps({"text": text}) for text in texts))
    assert corpus("--lang", "auto")[0] == 0
    assert re.findall(r"^1\t\w+\t(\w+)\tDET", output(target), re.MULTILINE) == ["el", "el", "le"]
    assert corpus(to=tmp_path / "fr")[1].count("use --lang es") == 1


def test_an_overlong_record_is_skipped_without_being_held(corpus, source, target):
    with gzip.open(source / "a.jsonl.gz", "wb", compresslevel=1) as file:
        file.write(b'{"text": "Il rit."}\n{"text": "')
        file.writelines([b"x" * 1_000_000] * (MAX_RECORD_LENGTH // 1_000_000 + 1))
        file.write(b'"}\n{"text": "Il lit."}\n')
    status, messages = corpus()
    assert status == 1 and "line 2: this record is over the limit of 32,000,000" in messages
    assert re.findall("# (?:newdoc id|text) = (.*)", output(target)) == [
        *("a.jsonl.gz:1", "Il rit.", "a.jsonl.gz:3", "Il lit.")
    ]


def test_no_part_holds_an_overlong_line(monkeypatch):
    monkeypatch.setattr(splitting, "MAX_RECORD_LENGTH", 20)
    blocks = [b"a\nbbb", *[b"b" * 9] * 50, b"b\nc", b"c\n", *[b"d" * 9] * 50]
    marker = splitting.OVERLONG
    assert b"".join(splitting._whole_lines(iter(blocks), 99)) == b"a\n%b\ncc\n%b" % (marker, marker)


def test_a_name_cannot_act_on_the_terminal(corpus, source):
    (source / "a\x1b[2J").write_bytes(b"%PDF")
    messages = corpus()[1]
    assert "a\\x1b[2J" in messages and "\x1b" not in messages
