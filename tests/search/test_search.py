import contextlib
import csv
import io
import json
import os
import re
import subprocess
import sys
import unicodedata

import pytest

from stream_parser.cli.main import main

SUBJECTS = "pattern { e: V -[nsubj]-> S }"
GOLD = """\
# sent_id = a
# text = Il va  au parc.
1	Il	il	PRON	_	_	2	nsubj	_	_
2	va	aller	VERB	_	Number=Sing	0	root	_	_
3-4	au	_	_	_	_	_	_	_	_
3	à	à	ADP	_	_	5	case	_	_
4	le	le	DET	_	_	5	det	_	_
5	parc	parc	NOUN	_	_	2	obl	_	SpaceAfter=No
6	.	.	PUNCT	_	_	2	punct	_	_

1	Vient	venir	VERB	_	_	0	root	_	SpaceAfter=No
2	-il	il	PRON	_	_	1	nsubj	_	_

"""
HOSTILE = ["=1+1", "\x1b[2J", "\x9b1m", "\u202eab", '"x', "</script><b>", "a\u2028b", "@a\\"]


@pytest.fixture
def search(tmp_path, monkeypatch, capsysbinary):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gold.conllu").write_text(GOLD, "utf-8")
    (tmp_path / "text.txt").write_text("Bonjour.\n\nLe chat dort. Il  rêve.", "utf-8")

    def run(*words, status=0, command="search"):
        found = main([command, *map(str, words)])
        output, run.messages = (each.decode() for each in capsysbinary.readouterr())
        assert found == status, run.messages
        return output

    return run


def test_a_concordance_lines_up_the_first_words(search):
    output = search("pattern { N -[det|nsubj]-> X }", "gold.conllu", "--context", 4)
    assert output.splitlines() == [
        "a          [Il] [va]  au",
        "a      va  [au] [parc].",
        "2          [Vient][-il]",
    ]


def test_a_long_gap_is_left_out_and_an_amalgam_is_marked_once(search):
    request = "pattern { A [upos=PRON]; B [upos=ADP]; C [upos=DET] }"
    assert search(request, "gold.conllu", "--context", 1) == "a       [Il] … [au] \n"


def test_offsets_point_into_the_file_or_the_given_text(search, tmp_path):
    output = search(SUBJECTS, "--format", "jsonl", "text.txt", "gold.conllu")
    matches = [json.loads(line) for line in output.splitlines()]
    assert [m["file"] for m in matches] == ["text.txt"] * 2 + ["gold.conllu"] * 2
    for match in matches:
        text = (
            (tmp_path / "text.txt").read_text("utf-8") if "txt" in match["file"] else match["text"]
        )
        assert [text[n["start"] : n["end"]] for n in match["nodes"].values()] == [
            node["form"] for node in match["nodes"].values()
        ]
        assert match["edges"] == {"e": "nsubj"} and match["document"] is None


def test_a_record_is_named(search, tmp_path):
    (tmp_path / "posts.jsonl").write_text('{"id": "p7", "text": "Oui. Il dort."}\n')
    search(SUBJECTS, "posts.jsonl", "-o", "out.tsv")
    [row] = csv.DictReader((tmp_path / "out.tsv").read_text().splitlines(), delimiter="\t")
    assert (row["document"], row["V.lemma"], row["S.start"], row["e.label"]) == (
        ("p7", "dormir", "5", "nsubj")
    )


def test_conllu_is_valid_and_can_be_searched_again(search, tmp_path, assert_valid):
    search(SUBJECTS, "text.txt", "-o", "hits.conllu")
    assert_valid((tmp_path / "hits.conllu").read_bytes())
    output = search("pattern { X [upos=DET|NOUN] }", "hits.conllu", "--format", "conllu")
    assert re.findall("# match.*", output) == ["# match = X:1", "# match = X:2"]


def test_counts(search):
    assert search(SUBJECTS, "--count", "gold.conllu", "text.txt") == "4\n"
    assert search("pattern { X [lemma=rien] }", "gold.conllu", "--count") == "0\n"
    keys = ["--count-by", "V.Number, delta(V,S)", "--count-by", "V#S,e.label,length(S,V)"]
    assert search(SUBJECTS, "gold.conllu", "text.txt", *keys, "--format", "tsv").splitlines() == [
        "count\tV.Number\tdelta(V,S)\tV#S\te.label\tlength(S,V)",
        "3\tSing\t'-1\tS << V\tnsubj\t1",
        "1\t_\t1\tV << S\tnsubj\t1",
    ]
    assert search(SUBJECTS, "gold.conllu", "--count-by", "S.lemma").split() == (
        ["count", "S.lemma", "2", "il"]
    )


def test_raw_text_its_parse_and_the_api_agree(search, tmp_path, gold_text, french):
    (tmp_path / "long.txt").write_text(gold_text, "utf-8")
    search("long.txt", "-o", "long.conllu", command="parse")
    request = "pattern { V -[E:nsubj]-> S } without { V -[obj]-> O }"
    count = sum(len(sentence.search(request)) for sentence in french.parse(gold_text))
    assert count > 20
    assert {search(request, f"long.{end}", "--count") for end in ("txt", "conllu")} == {
        f"{count}\n"
    }


@pytest.mark.parametrize("words", ["--format tsv", "--format html", "--count-by V.lemma"])
def test_jobs_change_nothing(search, tmp_path, gold_text, words):
    (tmp_path / "long.txt").write_text(gold_text * 20, "utf-8")
    request = "pattern { V -[nsubj]-> S; V << S }"
    call = [request, "long.txt", "gold.conllu", "text.txt", *words.split()]
    command = [sys.executable, "-m", "stream_parser", "search", *call, "--jobs", "2"]
    assert subprocess.run(command, capture_output=True, check=True).stdout.decode() == search(*call)


def test_a_match_is_written_while_the_input_is_open():
    command = [sys.executable, "-m", "stream_parser", "search", "--input", "lines", SUBJECTS]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"Le chat dort.\n")
        process.stdin.flush()
        assert b"[chat] [dort]" in process.stdout.readline()


def test_the_bound_is_told_and_the_search_goes_on(search):
    output = search("pattern { A << B }", "gold.conllu", "--max-steps", 40, status=1)
    assert output.endswith("[Vient][-il]\n")
    assert "gold.conllu:a: " in search.messages and "missing in 1 sentence:" in search.messages


def test_matches_before_a_fault_are_kept(search, tmp_path):
    (tmp_path / "bad.conllu").write_text(GOLD + "1\tx\n\n", "utf-8")
    assert search(SUBJECTS, "bad.conllu", "--format", "html", status=1).endswith("</html>\n")
    assert search(SUBJECTS, "bad.conllu", status=1).count("\n") == 2
    assert "bad.conllu:14" in search.messages
    assert search(SUBJECTS, "bad.conllu", "--count", status=1) == ""


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["text.txt"], "comes before the files"),
        ([SUBJECTS, "--count-by", "O.lemma"], "a name of the pattern: V, S, e"),
        ([SUBJECTS, "--count-by", "V"], "as in V.lemma"),
        ([SUBJECTS, "--count", "--format", "html"], "cannot be written as html"),
        ([SUBJECTS, "--count", "--wrong", "text.txt"], "unrecognized"),
    ],
)
def test_wrong_calls(search, words, cause):
    assert search(*words, status=2) == "" and cause in search.messages


def test_a_tree_marks_the_names_of_all_its_matches(search):
    output = search("pattern { N -[det|case]-> X }", "gold.conllu", "--format", "tree")
    assert re.findall(r"\[.*\] \w+", output) == ["[X1] à", "[X2] le", "[N1,N2] parc"]


def test_several_languages_in_one_search(search, tmp_path):
    (tmp_path / "en.txt").write_text("The cat slept in the garden, and it was there all day.")
    call = ["--lang", "auto", "text.txt", "en.txt"]
    assert "[slept]" in search("pattern { V [xpos=VBD, upos=VERB] }", *call)
    page = search(SUBJECTS, *call, "--format", "html")
    assert re.findall(r'class="book">{"language":"(\w+)"', page) == ["fr", "en"]


def test_view_shows_the_files_own_trees(search):
    output = search("gold.conllu", command="view")
    assert output.startswith("a. Il va  au parc.\n") and "\n2. Vient-il\n" in output
    assert re.search(r"parc +obl +NOUN", output)
    search("text.txt", command="view", status=1)
    assert "not CoNLL-U" in search.messages


@pytest.fixture
def hostile(tmp_path):
    sentences = (f"# sent_id = {w}\n1\t{w}\t{w}\t{w}\t_\t_\t0\t{w}\t_\t_\n\n" for w in HOSTILE)
    (tmp_path / "=\x1b.conllu").write_text("".join(sentences), "utf-8")
    return "=\x1b.conllu"


def controls(text):
    return {c for c in text if unicodedata.category(c) in ("Cc", "Cf")} - set("\t\r\n")


def test_text_stays_text_in_a_spreadsheet_and_in_json(search, hostile):
    for words in ([], ["--count-by", "X.form,X.deprel"]):
        output = search("pattern { X [] }", hostile, "--format", "tsv", *words)
        rows = list(csv.reader(io.StringIO(output), delimiter="\t"))
        assert len(rows) == len(HOSTILE) + 1 and len(set(map(len, rows))) == 1
        assert not any(cell.startswith(("=", "@")) for row in rows for cell in row)
        assert not controls(output)
    output = search("pattern { X [] }", hostile, "--format", "jsonl")
    assert [json.loads(line)["nodes"]["X"]["form"] for line in output.splitlines()] == HOSTILE
    assert not controls(output)


@pytest.mark.parametrize(
    "option", ["concordance", "tsv", "jsonl", "conllu", "tree", "html", "--count-by=X.form"]
)
def test_text_stays_text_on_a_terminal(search, hostile, option):
    ours, theirs = pytest.importorskip("pty").openpty()
    words = [option] if option.startswith("-") else ["--format", option]
    command = [sys.executable, "-m", "stream_parser", "search", "pattern { X [] }", *words]
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""}
    with subprocess.Popen([*command, hostile, hostile], stdout=theirs, env=environment) as process:
        os.close(theirs)
        shown = b""
        with os.fdopen(ours, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
            while piece := terminal.read(4096):
                shown += piece
    plain, colours = re.subn("\x1b\\[[0-9;]+m", "", shown.decode())
    assert process.returncode == 0 and "=1+1" in plain and not controls(plain)
    assert bool(colours) == (option in ("concordance", "tree"))
