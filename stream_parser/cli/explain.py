"""`stream-parser explain`: the engine's trace of a text, for a terminal."""

import unicodedata
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable, Iterator

from stream_parser.api.pipeline import settled_on_fault
from stream_parser.cli import options
from stream_parser.cli.output import open_output
from stream_parser.errors import InputError, UsageError
from stream_parser.formats.readers import open_reader
from stream_parser.packs.pack import Pack
from stream_parser.results.structure.patterns import describe_steps
from stream_parser.results.tracing.recorder import Recorder
from stream_parser.results.tracing.records import Trace
from stream_parser.results.tracing.story import Story
from stream_parser.text.cells import printable
from stream_parser.text.decoder import check_encoding
from stream_parser.text.sources import STANDARD_INPUT, read_text, source_name

DEFAULT_FEATURES = 3


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("text", nargs="+", metavar="TEXT", help="the text; - is standard input")
    options.add_lang(parser)
    options.add_lexicon(parser)
    options.add_input(parser)
    options.add_encoding(parser)
    parser.add_argument(
        "--word", metavar="FORM", help="tell only what concerns the phrases that hold this word"
    )
    parser.add_argument(
        "--features",
        type=_count,
        default=DEFAULT_FEATURES,
        metavar="N",
        help="name the N heaviest features of each candidate, or all (default: %(default)s)",
    )


def run(arguments: Namespace) -> int:
    check_encoding(arguments.encoding)
    pack = options.chosen_pack(arguments)
    recorder = Recorder(pack)
    separator = ""
    with open_output(None, []) as write:
        for trace in _traces(pack, recorder, arguments):
            focus = None if arguments.word is None else _ids(trace, arguments.word)
            if focus != set():
                story = Story(trace, recorder.book, arguments.features, focus)
                lines = [*story.lines(), *(() if focus else _pattern(trace, pack))]
                write((separator + "".join(f"{printable(line)}\n" for line in lines)).encode())
                separator = "\n"
    if not separator:
        wanted = "sentence" if arguments.word is None else f"word {arguments.word!r}"
        raise InputError(f"the text has no {wanted}")
    return 0


def _pattern(trace: Trace, pack: Pack) -> list[str]:
    return ["", "Pattern", *(f"  {step}" for step in describe_steps(trace.sentence.words, pack))]


def _traces(pack: Pack, recorder: Recorder, arguments: Namespace) -> Iterator[Trace]:
    name, pieces = _text(arguments)
    source = open_reader(pack, recorder.analyser, arguments.input, name)
    try:
        for piece in settled_on_fault(pieces) if arguments.input == "text" else pieces:
            source.feed(piece)
            yield from recorder.drain()
        source.close()
    except InputError:
        yield from recorder.drain()
        raise
    yield from recorder.drain()


def _text(arguments: Namespace) -> tuple[str, Iterable[str]]:
    if arguments.text == [STANDARD_INPUT]:
        return source_name(STANDARD_INPUT), read_text(STANDARD_INPUT, arguments.encoding)
    text = " ".join(arguments.text)
    if any(unicodedata.category(char) == "Cs" for char in text):
        raise UsageError("TEXT is not in this terminal's encoding; pipe it to `explain -`")
    return "<text>", [text]


def _ids(trace: Trace, form: str) -> set[int]:
    return {
        word.id
        for token in trace.sentence.tokens
        for word in token.words
        if _plain(form) in (_plain(token.form), _plain(word.form))
    }


def _plain(form: str) -> str:
    return unicodedata.normalize("NFC", form).casefold()


def _count(text: str) -> int | None:
    if text != "all" and not text.isdecimal():
        raise ArgumentTypeError(f"{text!r} is neither a count nor `all`")
    return None if text == "all" else int(text)
