"""`bench` counts and reports rightly. No test depends on how long anything takes."""

import json

from stream_parser.api.pipeline import is_compiled
from stream_parser.bench.figures import Figures, Latency
from stream_parser.cli.bench import table
from stream_parser.cli.main import main


def test_json_counts_the_words_of_amalgams(tmp_path, capsys):
    file = tmp_path / "text.txt"
    file.write_text("Le chat dort au soleil.", "utf-8")
    assert main(["bench", "--json", str(file)]) == 0
    output, messages = capsys.readouterr()
    figures = json.loads(output)
    assert figures["words"] == 7
    assert figures["compiled"] is is_compiled()
    assert figures["words_per_second"] > 0
    assert figures["start_up_seconds"] > 0
    assert 0 <= figures["link_latency_words"]["median"] <= figures["link_latency_words"]["p99"] < 7
    assert messages == ""


def test_with_no_file_it_warns_of_the_bundled_text(capsys):
    assert main(["bench"]) == 0
    output, messages = capsys.readouterr()
    assert "words a second" in output
    assert "flatters the cache" in messages


def test_a_missing_file_is_named(tmp_path, capsys):
    assert main(["bench", str(tmp_path / "absent.txt")]) == 1
    assert "absent.txt" in capsys.readouterr().err


def test_an_empty_text_is_bad_data(tmp_path, capsys):
    file = tmp_path / "blank.txt"
    file.write_text(" \n")
    assert main(["bench", str(file)]) == 1
    assert "no words" in capsys.readouterr().err


def test_an_unknown_encoding_is_a_wrong_call(tmp_path, capsys):
    file = tmp_path / "text.txt"
    file.write_text("Il pleut.")
    assert main(["bench", "--encoding", "runes", str(file)]) == 2
    assert "runes" in capsys.readouterr().err


def test_the_table_gives_each_figure_with_its_unit():
    assert table(Figures(True, 1200, 250_000.4, 0.0812, 31_400_000, Latency(3, 17))).split(
        "\n"
    ) == [
        "Engine        compiled",
        "Text          1,200 words",
        "Speed         250,000 words a second (CoNLL-U written, no start-up)",
        "Start-up      81 ms",
        "Peak memory   31.4 MB",
        "Link latency  median 3, 99th percentile 17 (in words)",
    ]


def test_the_table_says_what_is_missing():
    text = table(Figures(False, 1, 1.0, 1.0, None, Latency(0, 0)))
    assert "interpreted" in text
    assert "not known" in text
