"""Run a command over the inputs that `options.add_inputs` names, in one process or several."""

import gc
import os
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Generator, Iterator
from contextlib import closing

from stream_parser.api.consumers import Consumer, Consumers, Result
from stream_parser.api.inputs import LONG_STEP_LENGTH, STEP_LENGTH, Inputs, Reading
from stream_parser.api.languages import Languages
from stream_parser.api.pipeline import Framed
from stream_parser.cli import options
from stream_parser.cli.output import Write, say
from stream_parser.errors import InputError
from stream_parser.formats.writers import Writer
from stream_parser.packs.pack import Pack
from stream_parser.text.decoder import check_encoding
from stream_parser.text.sources import STANDARD_INPUT

# New objects between two collections. The word cache has no cycle, and is slow to search for one.
COLLECTION_THRESHOLD = 200_000
_LIKE_A_PATH = r"(?:^|\s)\S*[/\\*]\S*\Z|\w\.\w{1,8}\Z"


def protected(arguments: Namespace) -> list[str]:
    """The files that no output may overwrite."""
    return options.inputs(arguments, arguments.files or [STANDARD_INPUT])


def results(
    arguments: Namespace, consumer_for: Callable[[Pack], Consumer[Result]], unparsed: bool = False
) -> Iterator[Result]:
    """What the consumers make, in the order of the text. A fault comes after all that preceded it.

    With `unparsed`, the sentences of CoNLL-U files go to `take_conllu` as they are.
    """
    languages = Languages(arguments.lang, arguments.lexicon)
    return _results(arguments, languages, consumer_for, _inputs(arguments, unparsed, False))


def write_all(
    arguments: Namespace,
    writer_for: Callable[[Pack], Writer],
    write: Write,
    unparsed: bool = False,
    unique_ids: bool = False,
    is_compact: bool = False,
) -> None:
    """Write the results of all the writers as one output. `unique_ids`: they write given ids."""
    languages = Languages(arguments.lang, arguments.lexicon)
    # One writer that sees every sentence makes the ids unique by itself.
    inputs = _inputs(arguments, unparsed, unique_ids and (arguments.jobs > 1 or languages.is_auto))
    step = LONG_STEP_LENGTH if is_compact else STEP_LENGTH
    outputs = _results(arguments, languages, lambda pack: Framed(writer_for(pack)), inputs, step)
    frame, opening, preambles = None, b"", {b""}
    try:
        with closing(outputs):
            for own_frame, output in outputs:
                if frame is None:
                    frame, opening = own_frame, own_frame[0]
                if output:
                    preamble = b"" if own_frame[2] in preambles else own_frame[2]
                    preambles.add(preamble)
                    write(opening + preamble + output)
                    opening = b""
    except InputError:
        write(opening + frame[1] if frame else b"")
        raise
    write(opening + frame[1] if frame else writer_for(languages.pack(languages.current)).finish())


def _inputs(arguments: Namespace, unparsed: bool, unique_ids: bool) -> Inputs:
    check_encoding(arguments.encoding)
    kind = arguments.input
    is_typed = arguments.files in ([], [STANDARD_INPUT]) and bool(sys.stdin and sys.stdin.isatty())
    if is_typed:
        kind = kind or "lines"
        unit = "a sentence a line" if kind == "lines" else f"the {kind}"
        end = "Ctrl-Z and Enter" if os.name == "nt" else "Ctrl-D"
        say(f"waiting for input: type {unit}, then {end} to end")
    fields = (arguments.text_field, arguments.id_field)
    return Inputs(kind, arguments.encoding, *fields, is_typed, unparsed, unique_ids)


def _results(
    arguments: Namespace,
    languages: Languages,
    consumer_for: Callable[[Pack], Consumer[Result]],
    inputs: Inputs,
    step: int = STEP_LENGTH,
) -> Generator[Result, None, None]:
    _refuse_sentence(arguments)
    gc.set_threshold(COLLECTION_THRESHOLD)
    paths = arguments.files or [STANDARD_INPUT]
    consumers = Consumers(languages, consumer_for)
    if arguments.jobs > 1:
        from stream_parser.corpus.parallel.jobs import in_jobs

        yield from in_jobs(paths, inputs, languages, consumers, arguments.jobs)
        return
    try:
        for _ in Reading(inputs, languages, consumers, step).files(paths):
            yield from consumers.drain()
    except InputError:
        yield from consumers.drain()
        raise


def _refuse_sentence(arguments: Namespace) -> None:
    """Several words, of which none names a file or looks as if it should."""
    text = " ".join(arguments.files)
    if len(text.split()) < 2 or STANDARD_INPUT in arguments.files or re.search(_LIKE_A_PATH, text):
        return
    if not any(map(os.path.lexists, arguments.files)):
        from shlex import quote

        raise InputError(
            f"{arguments.files[0]}: no such file. To parse this as text, pipe it in: "
            f"echo {quote(text)} | stream-parser …"
        )
