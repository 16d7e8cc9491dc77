"""The shared way in: kinds of file, documents, languages and hints."""

import gzip
import json
import re
from pathlib import Path

import pytest

from stream_parser.api import languages
from stream_parser.api.languages import plain_language
from stream_parser.cli.main import main
from stream_parser.packs.loading import bundled

FILES = {
    "a.txt": "Il dort.\n\nIl rit.",
    "b.html": "<p>Il <b>d&#111;rt</b>.<p>Il rit.",
    "c.md": "Il *dort*.\n\n- Il rit.",
    "d.srt": "1\n00:00:01,000 --> 00:00:02,000\nIl dort. Il\n\n2\n0:02 --> 0:03\nrit.\n",
    "e.jsonl": '{"id": 5, "text": "Il dort."}\n{"text": "Il rit."}',
    "f.json": '[{"text": "Il dort."}, {"text": "Il rit."}]',
    "g.csv": "id;text\nx;Il dort.\ny;Il rit.\n",
    "h.conllu": "".join(
        f"# sent_id = {verb}\n1\tIl{'%s' * 8}\n2\t{verb}.{'%s' * 8}\n\n".replace("%s", "\t_")
        for verb in ("dort", "rit")
    ),
}
TEXTS = {
    "fr": "Le chien dort dans le jardin avec les enfants de sa voisine.",
    "es": "El perro duerme en el jardín con los niños de su vecina.",
    "en": "The dog sleeps in the garden with the children of his neighbour.",
}
ARTICLES = {"fr": "le", "es": "el", "en": "the"}


@pytest.fixture
def parse(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, "utf-8")

    def run(*words):
        return main(["parse", *words]), *capfd.readouterr()

    return run


def values(key, conllu):
    return re.findall(f"^# {key} = (.*)", conllu, re.MULTILINE)


@pytest.mark.parametrize("name", FILES)
def test_a_name_chooses_the_input(parse, name):
    status, output, messages = parse(name)
    assert (status, values("text", output), messages) == (0, ["Il dort.", "Il rit."], "")
    Path(f"{name}.gz").write_bytes(gzip.compress(FILES[name].encode("utf-16")))
    assert parse(f"{name}.gz")[1].replace(".gz", "") == output


@pytest.mark.parametrize("name", ["d.srt", "e.jsonl", "f.json", "h.conllu"])
def test_or_else_the_start_does(parse, name):
    Path(name).rename("x")
    assert values("text", parse("x")[1]) == ["Il dort.", "Il rit."]


def test_input_overrides_both(parse):
    assert values("text", parse("e.jsonl", "--input", "lines")[1]) == FILES["e.jsonl"].split("\n")


def test_files_and_records_are_documents(parse, assert_valid):
    status, output, _ = parse(*FILES)
    assert values("newdoc id", output) == [
        *("a.txt", "b.html", "c.md", "d.srt", "5", "e.jsonl:2", "f.json:1", "f.json:2", "x", "y")
    ]
    assert (status, values("newdoc id", parse("a.txt")[1])) == (0, [])
    assert_valid(output.encode())


@pytest.mark.parametrize("format", ["conllu", "events"])
def test_jobs_change_nothing(parse, format):
    words = (*FILES, "absent", "--format", format, "--lang", "auto")
    alone = parse(*words)
    assert alone[0] == 1 and alone[1].count("Il rit.") == len(FILES)
    assert parse(*words, "--jobs", "2") == alone


def test_fields_are_named_or_asked_for(parse):
    Path("t.csv").write_text("n,corps\n7,Il dort.\n")
    status, output, messages = parse("t.csv")
    assert (status, output) == (1, "") and "--text-field (columns: 'n', 'corps')" in messages
    output = parse("t.csv", "--text-field", "corps", "--id-field", "n")[1]
    assert (values("newdoc id", output), values("text", output)) == (["7"], ["Il dort."])


def test_a_bad_record_comes_after_those_before_it(parse):
    Path("e.jsonl").write_text('{"text": "Il dort"}\n{"text": 1}\n')
    status, output, messages = parse("e.jsonl")
    assert (status, values("text", output)) == (1, ["Il dort"]) and "e.jsonl: line 2" in messages


def test_a_sentence_in_place_of_a_file(parse):
    for words in (["L'eau monte."], ["Il", "dort"]):
        status, _, message = parse(*words)
        assert status == 1 and "pipe it in: echo '" in message
    assert parse("mes notes.txt")[2] == "stream-parser: mes notes.txt: no such file\n"


def test_an_output_named_for_another_format(parse):
    status, _, message = parse("a.txt", "-o", "out.html")
    assert status == 0 and "--format html" in message
    assert values("text", Path("out.html").read_text("utf-8"))
    assert parse("a.txt", "-o", "out.html", "--format", "conllu") == (0, "", "")


@pytest.mark.parametrize("asked", bundled())
@pytest.mark.parametrize("lang", bundled())
def test_another_language_gets_one_warning(parse, asked, lang):
    Path("x.html").write_text(f"<p class='the of'>{TEXTS[lang]}", "utf-8")
    status, _, messages = parse("x.html", "x.html", "--lang", asked)
    assert status == 0
    assert re.findall(r"warning: x.html .* use --lang (\w+)", messages) == [lang] * (lang != asked)


@pytest.mark.parametrize(
    "text", ["", "Los Angeles", "Der Hund schläft im Garten.", TEXTS["fr"] + TEXTS["es"]]
)
def test_doubtful_text_is_in_no_plain_language(text):
    assert plain_language(text) is None


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_auto_chooses_for_each_document(parse, jobs):
    order = [*bundled(), *bundled()]
    Path("x.jsonl").write_text("".join(json.dumps({"text": TEXTS[one]}) + "\n" for one in order))
    Path("y.txt").write_text(TEXTS["es"], "utf-8")
    status, output, messages = parse("x.jsonl", "y.txt", "--lang", "auto", "--jobs", jobs)
    found = re.findall(r"^1\t\w+\t(\w+)\tDET", output, re.MULTILINE)
    assert (status, found, messages) == (0, [ARTICLES[one] for one in [*order, "es"]], "")
    assert values("sent_id", output) == [str(number + 1) for number in range(len(found))]


@pytest.mark.parametrize(("lang", "loaded"), [("auto", "es"), ("fr", "fr")])
def test_only_the_pack_that_parses_is_loaded(parse, monkeypatch, lang, loaded):
    calls, load = [], languages.load_pack
    monkeypatch.setattr(languages, "load_pack", lambda lang: calls.append(lang) or load(lang))
    Path("y.txt").write_text(TEXTS["es"], "utf-8")
    assert parse("y.txt", "--lang", lang)[0] == 0 and calls == [loaded]


def test_a_lexicon_needs_its_language(parse):
    status, _, message = parse("a.txt", "--lang", "auto", "--lexicon", "words")
    assert status == 2 and "--lang" in message
