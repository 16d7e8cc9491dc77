import pytest

from stream_parser.errors import InputError
from stream_parser.packs.loading import load_pack
from stream_parser.training.fitting import subject_oracle as S
from stream_parser.training.fitting.marked import marked_sample, marked_samples


@pytest.fixture(scope="module")
def conventions():
    return load_pack("fr").conventions


def column(sample, field):
    return list(sample.tokens[S.TOKEN_WIDTH + field :: S.TOKEN_WIDTH])


def test_marks_become_records(conventions):
    sample = marked_sample("Paul<1 rit>1 et tarde>1 à=0 partir du=2 port", conventions)
    assert sample.forms == ["Paul", "rit", "et", "tarde", "à", "partir", "du", "port"]
    assert column(sample, S.SUBJECT) == [0, S.TOKEN_WIDTH, 0, S.TOKEN_WIDTH, 0, 0, 0, 0]
    assert column(sample, S.SHARES) == [0, 0, 0, 1, 0, 0, 0, 0]
    assert column(sample, S.IDIOM) == [0, 0, 0, 0, S.LITERAL, 0, 0, 0]
    assert column(sample, S.WORD_COUNT) == [0, 0, 0, 0, 0, 0, 2, 0]


def test_an_idiom_can_be_marked(conventions):
    sample = marked_sample("Face=+ à lui, Paul<1 rit>1", conventions)
    assert column(sample, S.IDIOM) == [S.IDIOMATIC, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Pa<1ul rit>1", "does not end a token"),
        ("Paul<1 et Anne<1 rient>1", "two subjects"),
        ("Paul<1 rit>2", "numbers of the subjects and of the verbs differ"),
    ],
)
def test_a_wrong_mark_is_reported_with_its_line(tmp_path, conventions, line, cause):
    path = tmp_path / "marked-own.txt"
    path.write_text(f"# A comment\n{line}\n", "utf-8")
    with pytest.raises(InputError, match=f"marked-own.txt:2: .*{cause}"):
        list(marked_samples(path, conventions))
