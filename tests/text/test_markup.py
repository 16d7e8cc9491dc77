"""HTML, Markdown and subtitles: what is prose, where sentences end, and where offsets point."""

import pytest

import stream_parser
from stream_parser.errors import InputError
from stream_parser.text import lines
from stream_parser.text.markup import html, markdown
from stream_parser.text.markup.html import HtmlText
from stream_parser.text.markup.markdown import MarkdownText
from stream_parser.text.markup.subtitles import SubtitleText

TIMES = "00:00:01,000 --> 00:00:02,000"
CASES = [
    ("html", "<h1>Le port</h1><p>Il <b>pleut</b>\n\nà Caen", ["Le port", "Il pleut à Caen"]),
    ("html", "<ul><li>une corde<li>un clou</ul>fin", ["une corde", "un clou", "fin"]),
    ("html", "<tr><td>nom<td>rôle", ["nom", "rôle"]),
    ("html", "<script>a<b; '</p>'</script><style>p{}</style>oui<!-- <p>non -->", ["oui"]),
    ("html", "<pre><code>x = 1</code></pre>Tapez <code>ls</code> ici", ["Tapez ici"]),
    ("html", "<p>un <code>ls<p>deux", ["un", "deux"]),
    ("html", "<svg><svg></svg>non</svg><svg/>oui", ["oui"]),
    ("html", "un<br>deux<br/>\n<br/>trois", ["un deux", "trois"]),
    ("html", '<a title="a > b" href="?x&y">ici</a><img alt="non">', ["ici"]),
    ("html", "l&#39;&eacute;t&#xE9; &amp;amp; &copy2020 R&D &", ["l'été &amp; ©2020 R&D &"]),
    ("html", "<?xml?><![if x]>1 < 2<![zut]> <", ["1 < 2 <"]),
    ("markdown", "# Le port {#a}\nIl **pleut**\nà _Caen_", ["Le port", "Il pleut à Caen"]),
    ("markdown", "Titre\n===\n> un\n> mot\n\n***\nfin", ["Titre", "un mot", "fin"]),
    ("markdown", "- un\n- [x] deux\n\n  trois\n1. quatre", ["un", "deux", "trois", "quatre"]),
    ("markdown", "un\n\n```\na\n\nb\n```\n\n    c\n\n    d\n\n`e` deux", ["un", "deux"]),
    ("markdown", "- un\n\n  ~~~\n  a\n\n  b\n  ~~~\n\n    deux", ["un", "deux"]),
    ("markdown", "---\ntitle: a\n\nb: c\n---\nun\n\n---\ndeux\n\n---", ["un", "deux"]),
    ("markdown", "[un](a) [deux][b] [trois][] ![non](c)\n\n[b]: d", ["un deux trois"]),
    ("markdown", "[![non][a]][b] t[i][j] vu [1][2] [sic]", ["t[i][j] vu [1][2] [sic]"]),
    ("markdown", "un[^n] mot\n\n[^n]: la note", ["un mot", "la note"]),
    ("markdown", "| a | b |\n|---|---|\n| un | deux |", ["a", "b", "un", "deux"]),
    ("markdown", "<!-- a\n\nb -->\n\n<p>un &amp;\ndeux</p>", ["un & deux"]),
    ("markdown", "un <b>mot</b> <code>x</code> \\* &eacute;t&eacute;", ["un mot * été"]),
    ("subtitles", f"1\n{TIMES}\nIl a\nvu\n\n2\n{TIMES}\nLéa. Oui.\n", ["Il a vu Léa.", "Oui."]),
    ("subtitles", f"1\n{TIMES}\n{{\\an8}}<i>un</i> <font a='b'>mot</font>", ["un mot"]),
    ("subtitles", f"1\n{TIMES}\nj'ai\n42\n\n2\n{TIMES}\nans\n3\n{TIMES}\n7", ["j'ai 42 ans 7"]),
    ("subtitles", f"1\n\n{TIMES}\n\nun\n\ndeux\n\n2\n\n{TIMES}\n\n3", ["un deux"]),
    (
        "subtitles",
        "WEBVTT - x\nKind: y\n\nSTYLE\n::cue {}\n\nNOTE a\nb\n\nnom\n00:01.000 --> 00:02.000 "
        "line:0\n<v Léa>un <00:01.500><c.x>&amp;</c>\nNOTE deux",
        ["un & NOTE deux"],
    ),
]


@pytest.fixture(scope="module")
def parser():
    return stream_parser.load("fr")


def sentences(parser, pieces, input):
    stream = parser.stream(input=input)
    events = [event for piece in pieces for event in stream.feed(piece)] + stream.close()
    return [event.result for event in events if event.event == "sentence"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("input", "source", "expected"), CASES)
def test_prose_alone_is_parsed_however_it_arrives(parser, input, source, expected, line_end):
    source = source.replace("\n", line_end)
    found = sentences(parser, [source], input)
    assert [sentence.text for sentence in found] == expected
    assert sentences(parser, source, input) == found
    for token in (token for sentence in found for token in sentence.tokens):
        typed = source[token.start : token.end]
        assert typed == token.form or "&" in typed


@pytest.mark.parametrize(
    ("input", "source", "spans"),
    [
        (
            "html",
            "<p>👍 <b>&eacute;t&eacute;</b> c<i>ha</i>t",
            ["👍", "&eacute;t&eacute;", "c<i>ha</i>t"],
        ),
        ("markdown", "> 👍 &eacute;té\n> c**ha**t", ["👍", "&eacute;té", "c**ha**t"]),
        ("markdown", "é\n\n> <div>\n> été &lt;\n> à", ["é", "été", "&lt;", "à"]),
        ("subtitles", f"{TIMES}\n<i>d&#117;</i> riz", ["d&#117;", "riz"]),
    ],
)
def test_a_token_spans_its_markup(parser, input, source, spans):
    tokens = [token for one in parser.parse(source, input=input) for token in one.tokens]
    assert [source[token.start : token.end] for token in tokens] == spans
    assert all((word.start, word.end) == (t.start, t.end) for t in tokens for word in t.words)


@pytest.mark.parametrize(
    ("input", "source", "cause"),
    [
        ("html", "<p>Oui.</p>\n<!-- a\nb", "line 2: this tag or comment is never closed"),
        ("html", "<p>Oui.</p><script>a", "ends inside <script>"),
        ("subtitles", "Oui.\nNon.", "line 1: text before any cue times"),
    ],
)
def test_text_is_never_dropped_in_silence(parser, input, source, cause):
    found = []
    with pytest.raises(InputError, match=cause):
        found.extend(one.text for one in parser.parse(source, input=input))
    assert found == ["Oui."] * (input == "html")


@pytest.mark.parametrize(
    ("reader", "start"),
    [
        (HtmlText("a"), "\n<script>"),
        (HtmlText("a"), '\n<img src="'),
        (MarkdownText("a", False), "\n"),
        (SubtitleText("a"), "\n"),
    ],
)
def test_what_must_be_held_is_bounded(monkeypatch, reader, start):
    for module in (lines, html):
        monkeypatch.setattr(module, "MAX_RECORD_LENGTH", 10_000)
    with pytest.raises(InputError, match=r"a: line 2: .* over the limit of 10,000"):
        list(reader.feed(start + "x" * 30_000))


@pytest.mark.parametrize(
    ("start", "unit", "word"),
    [
        ("", "mot\n", "mot"),
        ("", "mot ", "mot"),
        ("", "- mot\n", "mot"),
        ("", "> mot\n>\n", "mot"),
        ("| |\n|-|\n", "|mot|\n", "mot"),
        ("```\n", "x\n\n", None),
        ("<!--\n", "x\n\n", None),
    ],
)
def test_a_long_block_of_markdown_is_read_in_parts(monkeypatch, start, unit, word):
    monkeypatch.setattr(markdown, "MAX_BLOCK_LENGTH", 500)
    reader, source = MarkdownText("a", False), start + unit * 1000 + "\n"
    early = list(reader.feed(source))
    passages = [one for one in [*early, *reader.close()] if one.text.strip()]
    assert " ".join(one.text for one in passages).split() == ([word] * 1000 if word else [])
    assert all(source[one.start : one.end] == one.text for one in passages)
    assert not word or sum(one.text.count(word) for one in early) > 800


def test_a_live_paragraph_of_markdown_is_out_at_its_blank_line(parser):
    events = parser.stream(input="markdown").feed("Il **dort**\n\n")
    assert [one.result.text for one in events if one.event == "sentence"] == ["Il dort"]


def test_a_file_may_define_a_link_after_its_use():
    reader = MarkdownText("a", is_live=False)
    passages = [*reader.feed("un [mot]\n\n[mot]: b\n"), *reader.close()]
    assert "".join(one.text for one in passages).split() == ["un", "mot"]
