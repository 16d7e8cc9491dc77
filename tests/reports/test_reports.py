import csv
import gc
import io
import json
import tracemalloc

import pytest

from stream_parser.cli.main import main
from stream_parser.cli.report import KINDS
from stream_parser.reports import problems, spooling
from stream_parser.text.cells import tsv_line

SUBJECT = "rule subject in link\n  when verbal\n  attach preceding to here as nsubj"
HOSTILE = 'Le chat =1+1 voit @x \x1b[31m ro\u202euge\x9b </script><b> et "un chien, dit-il.\n'
COMMANDS = [*(["report", kind] for kind in KINDS), ["parse"]]


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *words):
        (tmp_path / "in.txt").write_text(text, "utf-8")
        assert main([*map(str, words), str(tmp_path / "in.txt")]) == 0
        return capsys.readouterr().out

    return run


@pytest.fixture
def report(run):
    return lambda kind, text, *more: json.loads(run(text, "report", kind, "--format=json", *more))[
        kind
    ]


def read_tsv(text):
    return list(csv.DictReader(io.StringIO(text), dialect="excel-tab"))


def test_the_lexicon_counts_lemmas_and_says_how_it_found_them(report):
    text = "Le cheval dormait. Les chevaux dormaient dans un zorglubage en 1990."
    rows = {row["lemma"]: row for row in report("lexicon", text)}
    assert (rows["cheval"]["count"], rows["cheval"]["forms"]) == (2, "cheval chevaux")
    assert rows["dormir"]["deduced"] == "root 2"
    ways = [rows[lemma]["deduced"][:4] for lemma in ("dans", "cheval", "zorglubage", "1990")]
    assert ways == ["list", "endi", "gues", "shap"]


def test_the_lexicon_sorts_from_either_end(report):
    def nouns(*flags):
        rows = report("lexicon", "Le zèbre voit une école et un cheval.", *flags)
        return [row["lemma"] for row in rows if row["category"] == "NOUN"]

    assert nouns() == ["cheval", "école", "zèbre"]
    assert nouns("--reverse") == ["école", "zèbre", "cheval"]


def test_relations_are_counted_by_lemma(report):
    rows = report("relations", "Le chat dort. Les chats dorment.")
    assert [list(row.values()) for row in rows] == [
        ["det", "chat", "le", 2],
        ["nsubj", "dormir", "chat", 2],
    ]


def test_terms_gather_variants_and_complements(report):
    rows = report("terms", "Le toit de la maison brûle. Les toits des maisons brûlent.")
    counts = {row["lemmas"]: row["count"] for row in rows}
    assert counts == {"toit": 2, "maison": 2, "toit de maison": 2}
    assert "toit de la maison" in [row["term"] for row in rows]


def test_stats_and_patterns_agree(report):
    text = "Le chat dort. Le chien dort dans la maison."
    stats = {(row["section"], row["name"]): row["value"] for row in report("stats", text)}
    assert (stats["size", "sentences"], stats["size", "words"]) == (2, 11)
    assert (stats["category", "NOUN"], stats["blocks a sentence", "0"]) == (3, 1)
    patterns = [(row["pattern"], row["count"]) for row in report("patterns", text)]
    assert patterns == [("GU", 2), ("pG", stats["size", "blocks"])]


def test_problems_come_by_type_with_their_place(report, toy):
    toy.load(SUBJECT)
    text = "dormait\nchevaux dort\nchat dort\n"
    rows = report("problems", text, "--input=lines", "--lang", toy.folder)
    found = [(row["type"], row["sentence"], text[row["start"] : row["end"]]) for row in rows]
    assert [each for each in found if each[0] != "no-centre"] == [
        ("no-subject", 1, "dormait"),
        ("agreement", 2, "dort"),
    ]


def test_problems_list_doubts_leftovers_and_patterns_with_no_centre(report, toy):
    toy.load(
        "memory nouns holds 2\n  weigh it.form\n"
        "rule keep in keep\n  when nominal\n  store in nouns\n"
        "rule subject in link\n  when verbal\n  take it from nouns\n  attach it to here as nsubj",
        weight=1,
    )
    rows = report("problems", "chat loup dort dormait dormait de", "--lang", toy.folder)
    types = [row["type"] for row in rows]
    assert types == sorted(types, key=problems.TYPES.index)
    assert {"uncertain", "unattached", "no-centre"} <= set(types)
    assert rows[0]["detail"] == "nsubj(dort, loup), narrowly over chat"


def test_the_relations_format_has_referents_and_one_header(run):
    rows = read_tsv(
        run("La joueuse sourit quand elle gagne. " * 300, "parse", "--format=relations")
    )
    referents = [row for row in rows if row["layer"] == "antecedence"]
    assert {(row["head_form"], row["dependent_form"]) for row in referents} == {("joueuse", "elle")}
    assert len(rows) == 300 * 8


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("text", [HOSTILE, ""])
def test_no_cell_acts_on_a_terminal_or_a_spreadsheet(run, command, text):
    for format in ["relations"] if command == ["parse"] else ["table", "json", "tsv"]:
        output = run(text, *command, "--format", format)
        assert output.replace("\n", "").replace("\t", "").isprintable()
    header, *rows = csv.reader(io.StringIO(output), dialect="excel-tab")
    assert len(rows) == output.count("\n") - 1
    for row in rows:
        assert len(row) == len(header)
        assert not any(cell.startswith(("=", "+", "-", "@")) for cell in row)


def test_tsv_cells():
    cells = ["=1+1", "+", "-a", "@b", "'c", "a\tb\x1b", '"', 2, None, True]
    assert tsv_line(cells) == "'=1+1\t'+\t'-a\t'@b\t''c\ta\\tb\\x1b\t\"\"\"\"\t2\t\tyes\n"


@pytest.mark.parametrize("kind", KINDS)
def test_memory_does_not_grow_with_a_repeated_text(kind, tmp_path, monkeypatch):
    monkeypatch.setattr(spooling, "KEPT_BYTES", 100)
    held = {}

    def repeated(*_):
        for count in range(301):
            if count == 50:
                tracemalloc.start()
            if count in (100, 300):
                gc.collect()
                held[count] = tracemalloc.get_traced_memory()[0]
            yield "Les chevaux de la ferme dort. Dormait. Il lit un livre. "

    monkeypatch.setattr("stream_parser.api.inputs.read_text", repeated)
    try:
        assert main(["report", kind, "-o", str(tmp_path / "out")]) == 0
    finally:
        tracemalloc.stop()
    assert held[300] - held[100] < 30_000


@pytest.mark.parametrize("kind", sorted(KINDS.keys() - {"stats"}))
def test_jobs_give_the_same_table(run, kind):
    text = "".join(f"Le chat {number} voit la souris. Elle dorment.\n\n" for number in range(40))
    assert run(text, "report", kind, "--jobs=2") == run(text, "report", kind)


def test_records_in_two_languages_are_named(report):
    texts = {"a": "Le chat de la ferme mange une souris.", 7: "El gato de la granja come un ratón."}
    lines = "".join(json.dumps({"id": id, "text": text}) + "\n" for id, text in texts.items())
    rows = report("triples", lines, "--input=jsonl", "--lang=auto")
    assert [(row["document"], row["verb"], row["sentence"]) for row in rows] == [
        ("a", "manger", 1),
        (7, "comer", 2),
    ]


def test_faults_spare_the_files(tmp_path, capsys):
    kept = tmp_path / "kept"
    kept.write_text("Le chat dort.")
    assert main(["report", "lexicon", str(kept), "--save", str(kept)]) == 2
    assert main(["report", "lexicon", str(kept), "--save", "-"]) == 2
    assert main(["report", "lexicon", str(tmp_path / "none"), "--save", str(kept)]) == 1
    assert "none: no such file" in capsys.readouterr().err
    assert kept.read_text() == "Le chat dort."
