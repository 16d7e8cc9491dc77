import io
import sys

import pytest

from stream_parser.corpus.cutting import WINDOW, TextCutter
from stream_parser.corpus.progress import Progress
from stream_parser.packs.loading import find_pack, read_conventions

CUTTER = TextCutter(read_conventions(find_pack("fr")), lines=False, size=1000)


def parts(text, piece=1 << 20):
    pieces = (text[start : start + piece] for start in range(0, len(text), piece))
    return [part for part, _ in CUTTER.parts(pieces)]


@pytest.mark.parametrize("unit", ["Il dort.\n\n", "Il dort.\r\n", "le chat ", "x", " ", "\n"])
def test_parts_are_bounded_and_lose_nothing_however_the_text_arrives(unit):
    text = unit * (3 * WINDOW // len(unit))
    found = parts(text)
    assert "".join(found) == text
    assert max(map(len, found)) <= 1000 + WINDOW
    assert parts(text, piece=777) == found


@pytest.mark.parametrize("quotes", [("« ", " »"), ('" ', ' "'), ('"', '"')])
def test_a_paragraph_is_cut_outside_quotations(quotes):
    unit = "Il parle. Il dit : {}Je pars. Tu restes. Elle dort.{} ".format(*quotes)
    found = parts("Voici. " + unit * 1200)
    assert len(found) > 2
    assert all(part.startswith(" Il ") for part in found[1:])


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_bar_shows_rate_and_time_left_on_a_terminal_only(monkeypatch, is_terminal):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    sys.stderr.isatty = lambda: is_terminal
    progress = Progress()
    progress.start(1000)
    progress.skip(500)
    progress.advance(250)
    progress.close()
    shown = sys.stderr.getvalue()
    assert ("50%" in shown and "<00:" in shown and "B/s" in shown) if is_terminal else not shown
