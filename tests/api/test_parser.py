import gzip
import io
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, repeat
from pathlib import Path

import pytest
from attrs.exceptions import FrozenInstanceError

import stream_parser
from stream_parser import InputError, UsageError

TEXT = "Léa dort.\r\nLe  chat va au jardin."


def test_a_sentence(french):
    first, second = french.parse(TEXT)
    assert (first.number, first.text, first.start, first.end) == (1, "Léa dort.", 0, 9)
    assert (second.number, second.text, second.cut) == (2, "Le chat va au jardin.", False)
    assert [TEXT[t.start : t.end] for t in second.tokens] == [
        "Le",
        "chat",
        "va",
        "au",
        "jardin",
        ".",
    ]
    assert [word.form for word in second.tokens[3].words] == ["à", "le"]
    subject, root, _ = first.links
    assert (subject.relation, subject.head.lemma) == ("nsubj", "dormir")
    assert (root.relation, root.head.id, root.head.form) == ("root", 0, "")
    assert [phrase.head.form for phrase in second.phrases] == ["chat", "va", "jardin", "."]


def test_every_sort_of_source_gives_the_same_sentences(french, tmp_path):
    path = tmp_path / "text"
    path.write_bytes(TEXT.encode())
    with path.open("rb") as binary, path.open(encoding="utf-8", newline="") as decoded:
        sources = [
            path,
            binary,
            decoded,
            TEXT.encode(),
            bytearray(TEXT.encode("utf-16")),
            TEXT.encode("cp1252"),
            gzip.compress(TEXT.encode()),
            io.BytesIO(TEXT.encode()),
            io.StringIO(TEXT, newline=""),
            iter(TEXT),
            "\ufeff" + TEXT,
        ]
        for source in sources:
            assert list(french.parse(source)) == list(french.parse(TEXT)), source
        assert not binary.closed and not decoded.closed


def test_a_path_named_like_standard_input_is_a_file(french, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("-").write_text("Il pleut.")
    assert [sentence.text for sentence in french.parse(Path("-"))] == ["Il pleut."]


def test_a_given_encoding_and_input(french):
    sentences = french.parse("Été. Oui\nnon".encode("cp850"), input="lines", encoding="cp850")
    assert [sentence.text for sentence in sentences] == ["Été. Oui", "non"]


@pytest.mark.parametrize("source", ["", " \n\n", b"", []])
def test_nothing_gives_no_sentence(french, source):
    assert list(french.parse(source)) == []


def test_parsing_is_lazy(french):
    pieces = repeat("Il pleut. ", 100)
    assert [one.number for one in islice(french.parse(pieces), 2)] == [1, 2]
    assert len(list(pieces)) >= 96


def test_an_open_file_is_read_ahead_only_if_it_cannot_make_us_wait(french):
    class Pipe(io.StringIO):
        def seekable(self):
            return False

    text = "Il pleut.\n" * 10_000
    pipe, file = Pipe(text), io.StringIO(text)
    assert next(french.parse(pipe, input="lines")) == next(french.parse(file, input="lines"))
    assert pipe.tell() == len("Il pleut.\n") < file.tell() < len(text) // 2


def test_lines_read_ahead_come_out_before_an_error(french):
    file = io.TextIOWrapper(io.BytesIO(b"Il pleut.\n" * 1000 + b"\xff"), encoding="utf-8")
    readable = 0
    with pytest.raises(UnicodeDecodeError):
        while file.readline():
            readable += 1
    file.seek(0)
    sentences = french.parse(file)
    assert len(list(islice(sentences, readable))) == readable > 0
    with pytest.raises(InputError, match="binary mode"):
        next(sentences)


def test_a_sentence_is_the_same_whenever_and_in_whatever_order_it_is_read(french, gold_text):
    at_once = [pickle.dumps(sentence) for sentence in french.parse(gold_text * 3)]
    late = list(french.parse(gold_text * 3))
    texts = [sentence.text for sentence in reversed(late)]
    assert late == list(map(pickle.loads, at_once))
    assert "".join("".join(texts[::-1]).split()) == "".join(gold_text.split()) * 3


def test_the_subject_link_is_out_on_half_a_line(french):
    events = french.stream().feed("Le facteur passe dans la rue avec un sac de lettres pour les")
    [link] = [event for event in events if event.event == "link" and event.relation == "nsubj"]
    assert (link.sentence, link.head.form, link.dependent.form) == (1, "passe", "facteur")
    assert "sentence" not in [event.event for event in events]


def test_a_stream_closes_once(french):
    stream = french.stream()
    stream.feed("Il pleut")
    assert stream.close()[-1].result.text == "Il pleut"
    assert stream.close() == []
    with pytest.raises(UsageError, match="closed"):
        stream.feed("encore")


def test_the_parser_and_its_results_are_immutable(french):
    [sentence] = french.parse("Il pleut.")
    for record, name in [(french, "lang"), (sentence, "text"), (sentence.words[0], "form")]:
        with pytest.raises(FrozenInstanceError):
            setattr(record, name, "")
    assert len({sentence, *french.parse("Il pleut.")}) == 1


def test_changing_the_features_of_a_result_changes_no_other(french):
    sentences = french.parse("Il pleut. Il pleut.")
    next(sentences).words[0].features.clear()
    assert next(sentences).words[0].features["Person"] == "3"


def test_parsers_and_results_can_be_pickled(french, toy):
    for parser in (french, toy.load()):
        stream = parser.stream()
        results = [*parser.parse(TEXT), *stream.feed(TEXT), *stream.close()]
        assert pickle.loads(pickle.dumps(results)) == results
        assert list(pickle.loads(pickle.dumps(parser)).parse(TEXT)) == results[:2]


def test_threads_share_a_parser(french, gold_text):
    texts = [gold_text[start : start + 1500] for start in range(0, 4000, 500)]
    shared = stream_parser.load("fr")
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(lambda text: list(shared.parse(text)), texts))
    finally:
        sys.setswitchinterval(interval)
    assert results == [list(french.parse(text)) for text in texts]


def test_sentences_are_independent(french, gold):
    def analyses(texts):
        return [
            [(w.lemma, w.upos, w.features, w.head, w.relation) for w in sentence.words]
            for sentence in french.parse("\n".join(texts), input="lines")
        ]

    texts = [sentence.text for sentence in gold]
    assert analyses(texts) == analyses(texts[::-1])[::-1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda parser: parser.parse("", input="xml"), "unknown input 'xml'"),
        (lambda parser: parser.stream(input="xml"), "unknown input 'xml'"),
        (lambda parser: parser.parse(b"", encoding="klingon"), "klingon"),
        (lambda parser: parser.parse(None), "cannot parse a NoneType"),
        (lambda parser: list(parser.parse([b"Il"])), "are str, not bytes"),
        (lambda parser: parser.stream().feed(b"Il"), "decode it first"),
    ],
)
def test_wrong_calls(french, call, message):
    with pytest.raises(UsageError, match=message):
        call(french)


def test_bad_data_is_named_after_the_sentences_before_it(french, tmp_path):
    path = tmp_path / "text"
    with pytest.raises(InputError, match="text: no such file"):
        next(french.parse(path))
    path.write_bytes("Léa dort.\n".encode() + b"\xff")
    for input in ("lines", "text"):
        sentences = french.parse(path, input=input)
        assert next(sentences).text == "Léa dort."
        with pytest.raises(InputError, match="text: line 2"):
            next(sentences)
    with path.open(encoding="utf-8") as file, pytest.raises(InputError, match="binary mode"):
        list(french.parse(file))


def test_the_public_names_exist_and_are_imported_late():
    assert all(getattr(stream_parser, name) for name in stream_parser.__all__)
    assert not hasattr(stream_parser, "Chart")
    code = "import stream_parser, sys; print({'attrs', 'lark'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"
