"""`train`: rebuild a language pack from its sources, the treebanks and the bases of words."""

import sys
import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from stream_parser.cli.options import add_lang
from stream_parser.errors import PackError, UsageError
from stream_parser.packs.container import check_format
from stream_parser.packs.loading import find_pack
from stream_parser.packs.manifest import read_manifest, read_toml
from stream_parser.training.build import FORMAT, SETTINGS, PackBuilder
from stream_parser.training.data.treebanks import default_folder, find_base, fitting_sentences
from stream_parser.training.lexicon.base_readers import read_base


def add_arguments(parser: ArgumentParser) -> None:
    add_lang(parser)
    parser.add_argument(
        "--from",
        dest="source",
        type=Path,
        default=default_folder(),
        metavar="DIR",
        help="the folder of treebanks (default: where `treebanks fetch` puts them)",
    )
    for use in ("forms", "frequencies"):
        parser.add_argument(
            f"--{use}",
            type=Path,
            metavar="FILE",
            help=f"the base of {use} (default: the pinned one, in the folder of treebanks "
            "or else where `treebanks fetch` puts it)",
        )
    parser.add_argument(
        "-o",
        "--to",
        dest="target",
        type=Path,
        metavar="DIR",
        help="where to write the pack (default: over the pack that --lang names)",
    )


def run(arguments: Namespace) -> int:
    folder = find_pack(arguments.lang)
    language = read_manifest(folder)["language"]
    target = arguments.target or folder
    _check_target(target, folder)
    forms = arguments.forms or find_base(language, "forms", arguments.source)
    if forms is None:
        raise UsageError(f"no base of forms is pinned for {language!r}; give --forms FILE")
    frequencies = arguments.frequencies or find_base(language, "frequencies", arguments.source)
    treebanks = fitting_sentences(language, arguments.source, _treebank_names(folder / SETTINGS))
    _progress("extracting verb roots and ending rules")
    base, counts = read_base(read_toml(folder / SETTINGS), forms, frequencies)
    builder = PackBuilder(folder, treebanks, base, counts)
    builder.fit(builder.prepare(), _progress)
    builder.save(target)
    print(f"wrote the pack {target}", file=sys.stderr)
    return 0


def _check_target(target: Path, folder: Path) -> None:
    """Find out before the long fit, and leave nothing behind."""
    place = target.resolve()
    if folder.resolve() in place.parents:
        raise UsageError(f"{target} is inside the pack {folder}; name another folder with --to")
    try:
        nearest = next(path for path in (place, *place.parents) if path.exists())
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise PackError(
            f"{target}: cannot write the pack: {error.strerror}; name another folder with --to"
        ) from None


def _treebank_names(path: Path) -> list[str]:
    settings = read_toml(path)
    check_format(path, settings.get("format"), FORMAT)
    try:
        return [str(name) for use in ("treebanks", "lexicon") for name in settings["fitting"][use]]
    except (KeyError, TypeError) as error:
        raise PackError(f"{path}: missing or wrong setting: {error}") from None


def _progress(message: str) -> None:
    if sys.stderr.isatty():
        print(message, file=sys.stderr)
