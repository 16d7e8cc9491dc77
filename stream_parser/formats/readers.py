"""The kinds of input, and what cuts each into sentences and tokens for the analyser."""

from collections.abc import Callable
from typing import Protocol

from stream_parser.engine.analyser import Analyser
from stream_parser.errors import UsageError
from stream_parser.packs.pack import Pack
from stream_parser.text.tokeniser import Tokeniser


class Reader(Protocol):
    """Reads one file, in pieces that may be cut anywhere."""

    def feed(self, text: str) -> None: ...

    def close(self) -> None: ...


def _given_sentences(_: Pack, analyser: Analyser, name: str) -> Reader:
    from stream_parser.formats.given import GivenSentences  # attrs is slow to import.

    return GivenSentences(name, analyser)


INPUTS: dict[str, Callable[[Pack, Analyser, str], Reader]] = {
    "text": lambda pack, analyser, _: Tokeniser(pack.conventions, analyser, False),
    "lines": lambda pack, analyser, _: Tokeniser(pack.conventions, analyser, True),
    "conllu": _given_sentences,
}


def open_reader(pack: Pack, analyser: Analyser, input: str, name: str) -> Reader:
    """`name` is what messages call the file."""
    check_input(input)
    return INPUTS[input](pack, analyser, name)


def check_input(input: str) -> None:
    if input not in tuple(INPUTS):  # A caller may give anything, hashable or not.
        raise UsageError(f"unknown input {input!r}: choose from {', '.join(INPUTS)}")
