import pytest

from stream_parser.errors import InputError
from stream_parser.packs.loading import load_pack
from stream_parser.training import subject_oracle as S
from stream_parser.training.marked import marked_lesson, marked_lessons


@pytest.fixture(scope="module")
def conventions():
    return load_pack("fr").conventions


def column(lesson, field):
    return list(lesson.tokens[S.TOKEN_WIDTH + field :: S.TOKEN_WIDTH])


def test_marks_become_records(conventions):
    lesson = marked_lesson("Paul<1 rit>1 et tarde>1 à=0 partir du=2 port", conventions)
    assert lesson.forms == ["Paul", "rit", "et", "tarde", "à", "partir", "du", "port"]
    assert column(lesson, S.SUBJECT) == [0, S.TOKEN_WIDTH, 0, S.TOKEN_WIDTH, 0, 0, 0, 0]
    assert column(lesson, S.SHARES) == [0, 0, 0, 1, 0, 0, 0, 0]
    assert column(lesson, S.IDIOM) == [0, 0, 0, 0, S.LITERAL, 0, 0, 0]
    assert column(lesson, S.WORD_COUNT) == [0, 0, 0, 0, 0, 0, 2, 0]


def test_an_idiom_can_be_marked(conventions):
    lesson = marked_lesson("Face=+ à lui, Paul<1 rit>1", conventions)
    assert column(lesson, S.IDIOM) == [S.IDIOMATIC, 0, 0, 0, 0, 0]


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
        list(marked_lessons(path, conventions))
