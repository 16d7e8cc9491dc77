import pytest

from stream_parser.errors import InputError
from stream_parser.text import lines
from stream_parser.text.recognition import input_of, sniffed
from stream_parser.text.records import csv_records, json_records
from stream_parser.text.records.csv_records import CsvRecords
from stream_parser.text.records.json_records import JsonRecords
from stream_parser.text.records.record import Fields

ROW = "1\tIl" + "\t_" * 8


def read(kind, pieces):
    reader, found = kind("f", Fields()), []
    try:
        for piece in pieces:
            found.extend(reader.feed(piece))
        found.extend(reader.close())
    except InputError as fault:
        found.append(fault)
    return [str(one) if isinstance(one, InputError) else tuple(one) for one in found]


@pytest.mark.parametrize(
    ("kind", "source", "expected"),
    [
        (JsonRecords, '{"id": 0, "text": "a"}\r\n\n{"text": "é"}', [(0, "a"), ("f:3", "é")]),
        (JsonRecords, r'[{"text": "}\"\\", "x": [{}]}, "b"]', [("f:1", '}"\\'), ("f:2", "b")]),
        (JsonRecords, '{\n "text":\n "a"\n}\n{"id": "x",\n"text": ""}', [("f:1", "a"), ("x", "")]),
        (JsonRecords, " [ ] ", []),
        (CsvRecords, 'id,text\r\n7,"a, ""b""\r\nc"\r\n,d', [("7", 'a, "b"\r\nc'), ("f:4", "d")]),
        (CsvRecords, "sep=;\nTitre\n\n ID ; Text ;\n1;a, b;\n;;\n", [("1", "a, b")]),
        (
            CsvRecords,
            'text\tn\n"Oui", dit-il\t1\n5" de\t2',
            [("f:2", '"Oui", dit-il'), ("f:3", '5" de')],
        ),
        (CsvRecords, 'text\na, b\n"c, d"\ntext\n', [("f:2", "a, b"), ("f:3", "c, d")]),
        (CsvRecords, 'n, text\n1, "a,\nb"', [("f:2", "a,\nb")]),
        (CsvRecords, "text\n" + "a" * 140_000, [("f:2", "a" * 140_000)]),
        (CsvRecords, "", []),
    ],
    ids=lambda value: str(value)[:30],
)
def test_records_however_they_arrive(kind, source, expected):
    assert read(kind, [source]) == read(kind, source) == expected


@pytest.mark.parametrize(
    ("kind", "source", "cause"),
    [
        (JsonRecords, '{"body": "a"}', "line 1: no field 'text'; name the text with --text-field"),
        (JsonRecords, '{"text": null}', "'text' is not a string"),
        (JsonRecords, '{"text": "a", "id": {}}', "--id-field"),
        (JsonRecords, '[{"text": "a"},\n', "line 2: the file ends before its array does"),
        (JsonRecords, '\n{"text": "a', "line 2: not valid JSON"),
        (JsonRecords, '{"a":' + "[" * 100_000, "not readable JSON"),
        (JsonRecords, "Il dort.", "--input text"),
        (CsvRecords, "Titre\nn;corps\n1;a", "--text-field (columns: 'n', 'corps')"),
        (CsvRecords, "n,text\n1,a, b", "line 2: not a valid row: it has 3 cells"),
        (CsvRecords, "n,text\n1", "line 2: not a valid row: it has 1 cells"),
        (CsvRecords, 'n,text\n1,"a"b', "line 2: not a valid row"),
        (CsvRecords, 'n,text\n1,"a\n2,b', "line 2: a quote in this row is never closed"),
        (CsvRecords, "text,text\na,b", "two columns are named 'text'"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_is_named(kind, source, cause):
    assert cause in read(kind, [source])[-1]


@pytest.mark.parametrize("broken", ['{"text": "a', '{"text": "a"', "{oops"])
def test_a_broken_line_spoils_no_other(broken):
    fault, record = read(JsonRecords, [broken + '\n{"text": "b"}\n'])
    assert "line 1: not valid JSON" in fault and record == ("f:2", "b")


@pytest.mark.parametrize(
    ("kind", "start"), [(JsonRecords, '\n{"text": "'), (CsvRecords, 'text\n"')]
)
def test_a_record_is_bounded(monkeypatch, kind, start):
    for module in (lines, json_records, csv_records):
        monkeypatch.setattr(module, "MAX_RECORD_LENGTH", 1000)
    [fault] = read(kind, [start, *["x" * 99 + "\n" * (kind is CsvRecords)] * 20])
    assert "line 2" in fault and "over the limit of 1,000" in fault


def test_a_name_tells_the_kind():
    names = ["a.CoNLLU", "b.json.gz", "c.htm", "d.md.xz", "e.vtt", "f.tsv", "g.txt", "md", "a.md/b"]
    kinds = ["conllu", "jsonl", "html", "markdown", "subtitles", "csv", None, None, None]
    assert list(map(input_of, names)) == kinds


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("# sent_id = 1\n", "conllu"),
        (ROW, "conllu"),
        ("<!DOCTYPE html>", "html"),
        ("WEBVTT\r\n", "subtitles"),
        ("1\r\n00:00:01,000 --> 00:00:02,000", "subtitles"),
        ('{"text"', "jsonl"),
        ("# Titre\n", "text"),
        ("1\tIl dort\n", "text"),
        ("1\n", "text"),
        ("[sic]", "text"),
        ("", "text"),
    ],
)
def test_the_start_tells_the_kind(text, kind):
    for pieces in ([text], text):
        found, again = sniffed(iter(pieces))
        assert (found, "".join(again)) == (kind, text)


def test_prose_is_not_kept_waiting():
    pieces = iter(["Wh", "y wait"])
    assert sniffed(pieces)[0] == "text" and next(pieces) == "y wait"
