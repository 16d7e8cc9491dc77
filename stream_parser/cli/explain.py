"""`stream-parser explain`: the tree of a text and the reason for each link, or the whole trace."""

import os
import re
import shlex
import unicodedata
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable, Iterator

from stream_parser.api.pipeline import settled_on_fault
from stream_parser.cli import options
from stream_parser.cli.output import open_output, say, wants_colour
from stream_parser.errors import InputError, UsageError
from stream_parser.formats.readers import open_reader
from stream_parser.formats.terminal import BOLD, FAINT, WIDTH, Brush, fitted, wrapped
from stream_parser.formats.tree import Row, tree_lines
from stream_parser.packs.pack import Pack
from stream_parser.results.structure.patterns import describe_steps
from stream_parser.results.tracing.reasons import reasons
from stream_parser.results.tracing.recorder import Recorder
from stream_parser.results.tracing.records import Trace
from stream_parser.results.tracing.rulebook import Rulebook
from stream_parser.results.tracing.story import Story
from stream_parser.text.cells import printable
from stream_parser.text.decoder import check_encoding
from stream_parser.text.sources import STANDARD_INPUT, read_text, source_name

DEFAULT_FEATURES = 3
FILE_NAME = re.compile(r"\S+\.(?:txt|md|html?|conllu|jsonl|srt|vtt|gz|xz|bz2)")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("text", nargs="+", metavar="TEXT", help="the text; - is standard input")
    options.add_lang(parser)
    options.add_lexicon(parser)
    options.add_input(parser)
    options.add_encoding(parser)
    parser.add_argument(
        "--full", action="store_true", help="tell every rule fired, each candidate and the memories"
    )
    parser.add_argument(
        "--word", metavar="FORM", help="tell all that concerns this word, given by form or number"
    )
    parser.add_argument(
        "--features",
        type=_count,
        default=SUPPRESS,
        metavar="N",
        help="as --full, naming the N heaviest features of each candidate, or all "
        f"(default: {DEFAULT_FEATURES})",
    )


def run(arguments: Namespace) -> int:
    check_encoding(arguments.encoding)
    _check_not_files(arguments.text)
    pack = options.chosen_pack(arguments)
    recorder, brush = Recorder(pack), Brush(wants_colour(None))
    features = getattr(arguments, "features", DEFAULT_FEATURES)
    separator = ""
    with open_output(None, [], styled=True) as write:
        for trace in _traces(pack, recorder, arguments):
            focus = None if arguments.word is None else _ids(trace, arguments.word)
            if focus == set():
                continue
            lines = list(_tree(trace, focus or set(), brush))
            if focus or arguments.full or "features" in arguments:
                lines += map(printable, Story(trace, recorder.book, features, focus).lines())
                lines += map(printable, () if focus else _pattern(trace, pack))
            else:
                lines += _why(trace, recorder.book, brush)
            write((separator + "".join(f"{line}\n" for line in lines)).encode())
            separator = "\n"
    if not separator:
        wanted = "sentence" if arguments.word is None else f"word {arguments.word!r}"
        raise InputError(f"the text has no {wanted}")
    return 0


def _check_not_files(words: list[str]) -> None:
    """A plain word may happen to name a file, so only what looks like a path is refused."""
    is_file = all(map(os.path.isfile, words))
    if is_file or all(map(FILE_NAME.fullmatch, words)):
        hint = (
            "`explain` takes the text itself, not a file name; to read a file, run: "
            f"stream-parser explain - < {shlex.quote(words[0])}"
        )
        if is_file and re.search(r"[/\\]|\.\w", words[0]):
            raise UsageError(hint)
        say(hint)


def _tree(trace: Trace, focus: set[int], brush: Brush) -> Iterator[str]:
    sentence = trace.sentence
    for line in wrapped(f"Sentence {sentence.number}: {sentence.text}"):
        yield brush.paint(BOLD, line)
    rows = [Row(w.form, w.head, w.relation, w.upos, w.lemma) for w in sentence.words]
    yield from tree_lines(rows, brush, dict.fromkeys(focus, "*"))


def _why(trace: Trace, book: Rulebook, brush: Brush) -> Iterator[str]:
    yield ""
    for link, grounds in reasons(trace, book):
        yield from wrapped(link, "  ")
        yield brush.paint(FAINT, fitted(f"    {printable(grounds)}", WIDTH).rstrip())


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
    by_form = {
        word.id
        for token in trace.sentence.tokens
        for word in token.words
        if _plain(form) in (_plain(token.form), _plain(word.form))
    }
    return by_form or {word.id for word in trace.sentence.words if str(word.id) == form}


def _plain(form: str) -> str:
    return unicodedata.normalize("NFC", form).casefold()


def _count(text: str) -> int | None:
    if text != "all" and not text.isdecimal():
        raise ArgumentTypeError(f"{text!r} is neither a count nor `all`")
    return None if text == "all" else int(text)
