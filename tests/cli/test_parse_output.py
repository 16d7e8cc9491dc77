import pytest

from stream_parser.cli.output import OutputError, open_output
from stream_parser.errors import InputError, UsageError


def write_then_fail(path, data):
    with pytest.raises(InputError) as caught, open_output(str(path), []) as write:
        write(data)
        raise InputError("bad byte")
    return caught.value


def test_success_replaces_a_file_through_its_link_and_keeps_its_mode(tmp_path):
    target, link = tmp_path / "out", tmp_path / "link"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    with open_output(str(link), []) as write:
        write(b"new")
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"new", 0o640)
    assert link.is_symlink() and len(list(tmp_path.iterdir())) == 2


def test_failure_keeps_both_the_old_file_and_the_new_results(tmp_path):
    target = tmp_path / "out"
    target.write_bytes(b"old")
    error = write_then_fail(target, b"new")
    (partial,) = tmp_path.glob("out.*.partial")
    assert (target.read_bytes(), partial.read_bytes()) == (b"old", b"new")
    assert str(partial) in error.__notes__[0]


def test_failure_leaves_a_new_file_only_if_it_holds_results(tmp_path):
    write_then_fail(tmp_path / "some", b"new")
    write_then_fail(tmp_path / "none", b"")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"some": b"new"}


def test_an_input_is_never_the_output(tmp_path):
    source, alias = tmp_path / "in", tmp_path / "alias"
    source.write_bytes(b"text")
    alias.hardlink_to(source)
    with pytest.raises(UsageError, match="also an input"), open_output(str(alias), [str(source)]):
        pass
    assert source.read_bytes() == b"text"


@pytest.mark.parametrize("name", [".", "absent/out"])
def test_a_path_that_cannot_be_written(tmp_path, name):
    with pytest.raises(OutputError, match="cannot write"), open_output(str(tmp_path / name), []):
        pass
