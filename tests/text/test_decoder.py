import bz2
import gzip
import io
import lzma

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stream_parser.errors import InputError, UsageError
from stream_parser.text.decoder import decode
from stream_parser.text.sources import read_text

TEXT = "Le cœur de l’été…\r\nÇa coûte 3 €.\n"


class Trickle(io.BytesIO):
    def __init__(self, data, step):
        super().__init__(data)
        self.step = step

    def read1(self, size):
        return self.read(min(size, self.step))


def outcome(data, encoding=None):
    """The text and the message of any fault, which must be the same for every size of read."""
    outcomes = set()
    for step in (1, 2, 3, 7, 1 << 20):
        pieces, fault = [], None
        try:
            for piece in decode(Trickle(data, step), "in.txt", encoding):
                pieces.append(piece)
        except InputError as error:
            fault = str(error)
        outcomes.add(("".join(pieces), fault))
    assert len(outcomes) == 1
    return outcomes.pop()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_are_detected_or_named(encoding):
    assert outcome(TEXT.encode(encoding)) == (TEXT, None)
    assert outcome(TEXT.encode(encoding), encoding) == (TEXT, None)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize(
    "text", ["", "a", "é", "mot " * 2000 + "final é", "un café\u00a0» tiède", "FERMÉ\u00a0!"]
)
def test_late_or_misleading_accents(text, encoding):
    assert outcome(text.encode(encoding)) == (text, None)


def test_rare_letters_in_utf8_are_not_taken_for_a_code_page():
    assert outcome("[kɔk] désigne".encode()) == ("[kɔk] désigne", None)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compressed_text(module):
    data = module.compress(TEXT.encode("cp1252"))
    assert outcome(data) == (TEXT, None)
    assert "damaged or cut short" in outcome(data[:-6])[1]


@pytest.mark.parametrize(
    ("data", "encoding", "good", "message"),
    [
        (b"\xc3\xa9\r\nb\xe9 c", None, "é\r\nb", "line 2, byte offset 5: byte 0xE9"),
        (b"\xe9 a\n\xc3\xa9", None, "é a\n", "line 2, byte offset 4: .* looks like UTF-8"),
        (b"ab\rc\xff", "utf-8", "ab\rc", "line 2, byte offset 4: byte 0xFF is not valid utf-8"),
        (b"\xc3\xa9 \xc3", None, "é ", "line 1, byte offset 3: byte 0xC3"),
        ("ab".encode("utf-16") + b"c", None, "ab", "byte offset 6"),
        ("un café noir".encode("cp850"), None, "un caf", "code page"),
        ("un café noir".encode("mac-roman"), None, "un caf", "code page"),
        ("un cœur".encode("iso8859-15"), None, "un c", "code page"),
        (b"abcd\x00\x01", None, "abcd", "binary file"),
    ],
)
def test_a_fault_comes_after_the_good_text_with_its_place(data, encoding, good, message):
    text, fault = outcome(data, encoding)
    assert text == good
    assert fault.startswith("in.txt: ") and "--encoding" in fault
    with pytest.raises(InputError, match=message):
        list(decode(io.BytesIO(data), "in.txt", encoding))


def test_a_pdf_is_named():
    assert "a PDF file" in outcome(b"%PDF-1.7\n")[1]


@pytest.mark.parametrize("encoding", ["klingon", "base64", "rot13", ""])
def test_an_unknown_codec_is_a_wrong_call(encoding):
    with pytest.raises(UsageError, match="unknown encoding"):
        decode(io.BytesIO(), "in.txt", encoding)


def test_text_is_passed_on_before_more_is_read():
    stream = Trickle("Un été ".encode() + b"x" * 99, 9)
    pieces = decode(stream, "in.txt", None)
    assert next(pieces) + next(pieces) == "Un été "
    assert stream.tell() == 9


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(
    st.lists(st.sampled_from(b"au\n\r\0\x80\x82\x85\xa0\xa9\xbb\xbd\xc3\xc9\xe0\xe2\xe9\xfe\xff"))
)
def test_reads_do_not_matter(values):
    outcome(bytes(values))


def test_missing_files_and_folders(tmp_path):
    with pytest.raises(InputError, match="absent: no such file"):
        list(read_text(tmp_path / "absent", None))
    with pytest.raises(InputError, match="is a folder"):
        list(read_text(tmp_path, None))
