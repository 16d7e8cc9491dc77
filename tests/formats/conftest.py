import pytest

from stream_parser.cli.main import main


@pytest.fixture
def parse(tmp_path, capsysbinary):
    """What the command writes for a file of this text."""

    def run(text, *options, status=0):
        (tmp_path / "in").write_bytes(text.encode())
        assert main(["parse", str(tmp_path / "in"), *map(str, options)]) == status
        return capsysbinary.readouterr().out.decode()

    return run
