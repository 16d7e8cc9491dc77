"""`stream-parser search`: find a syntactic pattern in raw text, or in given trees."""

import os
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from stream_parser.cli import options, reading
from stream_parser.cli.output import open_output, say, wants_colour
from stream_parser.errors import InputError, UsageError
from stream_parser.matching.matcher import DEFAULT_STEPS
from stream_parser.matching.plan import matcher_for
from stream_parser.matching.request import Request
from stream_parser.matching.syntax import EXAMPLE, read_request
from stream_parser.search.keys import Key, Value, count_table, read_keys
from stream_parser.search.outputs import Output, Style
from stream_parser.search.searcher import Found, Searcher

FORMATS = {
    "concordance": ("outputs", "Concordance"),
    "tsv": ("outputs", "Tsv"),
    "jsonl": ("outputs", "JsonLines"),
    "conllu": ("outputs", "Conllu"),
    "tree": ("outputs", "Trees"),
    "html": ("page", "Page"),
}
STYLED = ("concordance", "tree")
COUNT_FORMATS = ("concordance", "tsv", "jsonl")
NAMED_CUTS = 10
MOST_STEPS = 1 << 60
MOST_CONTEXT = 10_000


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("request", metavar="REQUEST", help="in the syntax of Grew-match")
    options.add_inputs(parser)
    add_format(parser, list(FORMATS))
    parser.add_argument(
        "--context",
        type=options.count,
        default=Style().context,
        metavar="N",
        help="characters on each side in a concordance (default: %(default)s)",
    )
    counts = parser.add_mutually_exclusive_group()
    counts.add_argument("--count", action="store_true", help="print only the number of matches")
    counts.add_argument(
        "--count-by",
        action="append",
        metavar="KEYS",
        help="count the matches in groups, by keys between commas: X.lemma, X.Number, e.label, "
        "delta(X,Y), length(X,Y), or X#Y#Z for their order",
    )
    parser.add_argument(
        "--max-steps",
        type=options.positive,
        default=DEFAULT_STEPS,
        metavar="N",
        help="the bound on the work for one sentence (default: %(default)s)",
    )
    options.add_jobs(parser)


def add_format(parser: ArgumentParser, formats: list[str]) -> None:
    parser.add_argument(
        "--format",
        choices=formats,
        help=f"the format of the output (default: the extension after -o, or else {formats[0]})",
    )
    parser.set_defaults(formats=formats)


def run(arguments: Namespace) -> int:
    if "{" not in arguments.request and os.path.lexists(arguments.request):
        raise UsageError(f"the request comes before the files: search '{EXAMPLE}' FILE")
    request = read_request(arguments.request)
    keys = [key for text in arguments.count_by or () for key in read_keys(text, request.pattern)]
    extension = Path(arguments.output or "").suffix.lower().removeprefix(".")
    format = arguments.format or (extension if extension in arguments.formats else None)
    format = format or arguments.formats[0]
    if arguments.count or keys:
        _count(arguments, request, keys, format)
    else:
        _show(arguments, request, format)
    return 0


def _show(arguments: Namespace, request: Request, format: str) -> None:
    module, name = FORMATS[format]
    context = min(arguments.context, MOST_CONTEXT)
    style = Style(context, wants_colour(arguments.output), len(arguments.files) > 1)
    make = getattr(import_module(f"stream_parser.search.{module}"), name)
    output: Output = make(request.pattern, style)
    opening, preambles, cuts = output.opening(), {""}, _Cuts(arguments.max_steps)
    with open_output(arguments.output, reading.protected(arguments), format in STYLED) as write:
        try:
            for found in _search(arguments, request, [], output):
                cuts.add(found.cut)
                if found.written:
                    preamble = "" if found.preamble in preambles else found.preamble
                    preambles.add(preamble)
                    write(_encoded("".join([opening, preamble, *found.written])))
                    opening = ""
        except InputError:
            write(b"" if opening else _encoded(output.closing()))
            raise
        write(_encoded(opening + output.closing()))
    cuts.check()


def _count(arguments: Namespace, request: Request, keys: list[Key], format: str) -> None:
    if format not in COUNT_FORMATS:
        raise UsageError(f"counts cannot be written as {format}: choose tsv or jsonl, or no format")
    groups: Counter[tuple[Value, ...]] = Counter()
    cuts = _Cuts(arguments.max_steps)
    with open_output(arguments.output, reading.protected(arguments)) as write:
        for found in _search(arguments, request, keys, None):
            cuts.add(found.cut)
            groups.update(found.groups)
        write(_encoded(count_table(groups, keys, format) if keys else f"{groups.total()}\n"))
    cuts.check()


def _search(
    arguments: Namespace, request: Request, keys: list[Key], output: Output | None
) -> Iterator[Found]:
    matcher = matcher_for(request, min(arguments.max_steps, MOST_STEPS))
    return reading.results(arguments, lambda pack: Searcher(pack, matcher, keys, output), True)


def _encoded(text: str) -> bytes:
    return text.encode(errors="backslashreplace")  # A file's name need not be valid Unicode.


class _Cuts:
    """The sentences that reached the bound. The search goes on, but it ends as a failure."""

    def __init__(self, steps: int) -> None:
        self._steps = steps
        self._count = 0

    def add(self, places: list[str]) -> None:
        for place in places[: max(NAMED_CUTS - self._count, 0)]:
            say(f"warning: {place}: this sentence was left at the bound of {self._steps:,} steps")
        self._count += len(places)

    def check(self) -> None:
        if self._count:
            raise InputError(
                f"matches may be missing in {self._count} sentence{'s' * (self._count > 1)}: "
                "join the request's nodes by edges, or raise --max-steps"
            )
