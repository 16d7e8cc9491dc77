import tomllib
from importlib.resources import files

import pytest

from stream_parser.text.conventions import Conventions
from stream_parser.text.sink import TokenSink
from stream_parser.text.tokeniser import Tokeniser


class Recorder(TokenSink):
    """A tokeniser with the calls that it has made."""

    def __init__(self, conventions, lines):
        self.calls = []
        self.tokeniser = Tokeniser(conventions, self, lines)

    def token(self, form, start, spaced):
        self.calls.append((form, start, spaced))

    def end_sentence(self, spaced, cut):
        self.calls.append((spaced, cut))

    @property
    def tokens(self):
        return [call for call in self.calls if len(call) == 3]

    @property
    def ends(self):
        return [call for call in self.calls if len(call) == 2]

    @property
    def forms(self):
        return [form for form, _, _ in self.tokens]

    @property
    def sentences(self):
        found = [[]]
        for call in self.calls:
            if len(call) == 3:
                found[-1].append(call)
            else:
                found.append([])
        return found[:-1]


@pytest.fixture(scope="session")
def french():
    source = files("stream_parser.languages") / "fr" / "text.toml"
    return Conventions(tomllib.loads(source.read_text("utf-8")))


@pytest.fixture(scope="session")
def cut(french):
    def run(*pieces, lines=False, close=True, conventions=french):
        recorder = Recorder(conventions, lines)
        for piece in pieces:
            recorder.tokeniser.feed(piece)
        if close:
            recorder.tokeniser.close()
        return recorder

    return run
