"""`stream-parser corpus`: parse a folder of files into shards, on Dask."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.cli import options
from stream_parser.corpus.settings import EXTENSIONS, Consent, Options, Settings, load_engine
from stream_parser.errors import InputError, UsageError
from stream_parser.text.decoder import check_encoding
from stream_parser.text.records.record import Fields

EXTRA_MODULES = ("dask", "distributed", "locket", "tqdm")
SHARD_SIZE = 1_000_000
DEFAULT = "(default: %(default)s)"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("source", type=Path, metavar="SOURCE", help="a folder of files of any --input")
    add("target", type=Path, metavar="TARGET", help="a new folder, or that of a run to resume")
    options.add_reading(parser)
    add("--format", choices=list(EXTENSIONS), default="conllu", help=f"of the shards {DEFAULT}")
    add(
        "--shard-size",
        type=options.positive,
        default=SHARD_SIZE,
        metavar="N",
        help=f"about how many characters of input make a shard {DEFAULT}",
    )
    add("--prune", action="store_true", help="delete the results of files that are not in SOURCE")
    after_change = parser.add_mutually_exclusive_group().add_argument
    after_change(
        "--keep-shards",
        action="store_true",
        help="keep the shards that another version, pack or lexicon made, and parse the rest",
    )
    after_change("--redo", action="store_true", help="delete every shard and start again")
    where = parser.add_mutually_exclusive_group().add_argument
    where("--jobs", type=options.positive, metavar="N", help="local workers (default: one a core)")
    where("--scheduler", metavar="ADDRESS", help="use this Dask scheduler, not a local cluster")


def run(arguments: Namespace) -> int:
    options.require_extra("corpus", *EXTRA_MODULES)
    check_encoding(arguments.encoding)
    _check_folders(arguments.source, arguments.target)
    from stream_parser.corpus.run import Corpus, parse_corpus

    lexicon = None if arguments.lexicon is None else Path(arguments.lexicon).absolute()
    languages, engine = load_engine(arguments.lang, lexicon)
    lang = arguments.lang if languages.is_auto else languages.pack(arguments.lang).lang
    settings = Settings(lang, lexicon, engine, _options(arguments))
    consent = Consent(arguments.prune, arguments.keep_shards, arguments.redo)
    corpus = Corpus(arguments.source, settings, languages, consent)
    return 0 if parse_corpus(corpus, arguments.target, arguments.scheduler, arguments.jobs) else 1


def _options(arguments: Namespace) -> Options:
    return Options(
        input=arguments.input,
        format=arguments.format,
        encoding=arguments.encoding,
        text_field=arguments.text_field or Fields().text,
        id_field=arguments.id_field,
        shard_size=arguments.shard_size,
    )


def _check_folders(source: Path, target: Path) -> None:
    if not source.exists():
        raise InputError(f"{source}: no such folder")
    if not source.is_dir():
        raise UsageError(f"{source} is not a folder; for one file, use `parse --jobs N`")
    source, target = source.resolve(), target.resolve()
    if target.is_relative_to(source) or source.is_relative_to(target):
        raise UsageError("SOURCE and TARGET must be apart, with neither inside the other")
