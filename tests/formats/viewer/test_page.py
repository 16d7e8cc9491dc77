import unicodedata
from html.parser import HTMLParser

import pytest

from stream_parser.cli.main import main


def elements(page):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, *dict(attributes)))
    parser.feed(page)
    return found


@pytest.fixture
def page(tmp_path, capsys):
    def run(text, files=1):
        (tmp_path / "in.txt").write_text(text, "utf-8")
        paths = [str(tmp_path / "in.txt")] * files
        assert main(["parse", *paths, "--input", "lines", "--format", "html"]) == 0
        return capsys.readouterr().out

    return run


def test_text_adds_no_markup(page):
    assert elements(page('</script><b> <!-- " id="x"><i> =1+1')) == elements(page("Il dort."))


def test_no_control_character_is_written(page):
    written = page("Le \x1b[2Jchat\x07 \x9b1m dort \u202eici.")
    assert {char for char in written if unicodedata.category(char) in ("Cc", "Cf")} == {"\n"}


def test_several_files_make_one_page(page):
    written = page("Il dort.", files=2)
    assert [written.count(part) for part in ("<!DOCTYPE", 'class="entry"', "</html>")] == [1, 2, 1]


@pytest.mark.parametrize("options", [[], ["--errors", "--json"]])
def test_the_page_of_misses_needs_errors_and_no_json(options, capsys):
    assert main(["evaluate", "--format", "html", *options]) == 2
    assert "give it with --errors" in capsys.readouterr().err
