"""`train`: adapt a pack to a user's trees, or rebuild it from its sources and the pinned data."""

import sys
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from stream_parser.cli import options
from stream_parser.cli.output import open_output
from stream_parser.errors import InputError, PackError, UsageError
from stream_parser.evaluation.inputs import parser_input
from stream_parser.evaluation.own_parse import parse
from stream_parser.evaluation.scoring import score
from stream_parser.evaluation.trees import read_trees
from stream_parser.formats.conllu_reader import ConlluSentence, read_conllu
from stream_parser.formats.table_printer import Row, Table, render
from stream_parser.packs.container import Container
from stream_parser.packs.loading import MODEL, find_pack, load_pack, read_model
from stream_parser.packs.manifest import read_manifest
from stream_parser.packs.pack import Pack
from stream_parser.text.cells import printable
from stream_parser.text.decoder import check_encoding
from stream_parser.training import build, user_trees
from stream_parser.training.data.project import MARKED, project_folder
from stream_parser.training.data.treebanks import find_base, fitting_sentences
from stream_parser.training.lexicon.base_readers import read_base
from stream_parser.training.settings import Settings
from stream_parser.training.trees import Tree, trees_of

MEASURES = {"upos": "UPOS", "lemmas": "Lemmas", "uas": "UAS", "las": "LAS"}
MEASURES |= {"subject_f1": "Subject F1"}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="your trees, in CoNLL-U; none: rebuild the pack")
    options.add_lang(parser)
    add(
        "-o",
        "--to",
        dest="target",
        type=Path,
        metavar="DIR",
        help="where to write the pack (default, with no FILE: over the pack that --lang names)",
    )
    add("--from-scratch", action="store_true", help="fit on FILE from no weights at all")
    add(
        "--labelled",
        action="append",
        default=[],
        type=Path,
        metavar="PATH",
        help="also fit on a teacher's trees: a folder from `teacher label`, or a file; repeatable",
    )
    options.add_treebanks(parser)
    for use in ("forms", "frequencies"):
        add(
            f"--{use}",
            type=Path,
            metavar="FILE",
            help=f"the base of {use} (default: the pinned one, in the folder of treebanks "
            "or else where `treebanks fetch` puts it; with FILE, the pack keeps its lexicon)",
        )
    options.add_encoding(parser)


def run(arguments: Namespace) -> int:
    _check_call(arguments)
    folder = find_pack(arguments.lang)
    language = read_manifest(folder)["language"]
    target = arguments.target or folder
    _check_target(target, folder)
    settings = Settings(folder)
    pack = (_fit_files if arguments.files else _rebuild)(arguments, settings, language)
    build.save(pack.model, folder, target)
    _say(f"wrote the pack {target}")
    return 0


def _rebuild(arguments: Namespace, settings: Settings, language: str) -> Pack:
    names = [*settings.treebanks, *settings.lexicon_treebanks]
    treebanks = fitting_sentences(language, arguments.source, names)
    model = _base_model(arguments, settings, language)
    own = project_folder(language) if settings.uses_project_sentences else None
    if settings.uses_project_sentences and not (own and arguments.labelled):
        lacking = "--labelled trees" if own else "the sentences of a checkout's gold/fitting"
        _say(f"without {lacking}, this pack will be less accurate than the bundled one")
    data = build.Data(
        gold=[tree for name in settings.treebanks for tree in trees_of(treebanks[name])],
        for_lexicon=[t for name in settings.lexicon_treebanks for t in trees_of(treebanks[name])],
        labelled=list(_labelled(arguments, settings)),
        own=[t for path in sorted(own.glob("*.conllu")) for t in trees_of(read_conllu(path))]
        if own
        else [],
        marked=[path for at in (settings.folder, own) if at for path in sorted(at.glob(MARKED))],
    )
    pack = build.with_evidence(settings, build.pack_of(settings, model), data)
    return build.fitted(settings, settings.schedule, pack, data, _progress)


def _fit_files(arguments: Namespace, settings: Settings, language: str) -> Pack:
    """One fit, with a part held out, gives the scores. The pack is then fitted on everything."""
    sentences = [tree for file in arguments.files for tree in read_trees(file, arguments.encoding)]
    labelled = list(_labelled(arguments, settings))
    has_model = (settings.folder / MODEL).exists()
    if arguments.from_scratch and (arguments.forms or not has_model):
        model = _base_model(arguments, settings, language)
    else:
        model = read_model(settings.folder)
        if arguments.from_scratch:
            del model.arrays["weights"]
    start = build.pack_of(settings, model)
    for message in user_trees.gaps(settings, start, list(trees_of(sentences))):
        _say(message)

    def fit(given: list[ConlluSentence]) -> Pack:
        trees = list(trees_of(given))
        data = build.Data(trees, trees, labelled)
        pack = build.with_evidence(settings, start, data)
        schedule = user_trees.schedule_for(settings.schedule)
        return build.fitted(settings, schedule, pack, data, _progress)

    kept, held_out = user_trees.split(sentences)
    if held_out:
        before = {"before": load_pack(settings.folder)} if has_model else {}
        _compare(before | {"after": fit(kept)}, held_out)
    else:
        _say(f"with under {user_trees.HELD_OUT_EVERY} sentences, none is held out and scored")
    return fit(sentences)


def _compare(packs: dict[str, Pack], held_out: list[ConlluSentence]) -> None:
    text = parser_input(held_out, "lines")
    columns = [
        score(held_out, parse(pack, text, "lines", "the held-out part")[0]).figures()
        for pack in packs.values()
    ]
    rows: list[Row] = [(title, *(one[name] for one in columns)) for name, title in MEASURES.items()]
    title = f"Held out: {sum(len(sentence.words) for sentence in held_out):,} words"
    with open_output(None, []) as write:
        write(b"".join(render([Table("scores", (title, *packs), rows)], "table")))


def _base_model(arguments: Namespace, settings: Settings, language: str) -> Container:
    forms = arguments.forms or find_base(language, "forms", arguments.source)
    if forms is None:
        raise UsageError(f"no base of forms is pinned for {language!r}; give --forms FILE")
    frequencies = arguments.frequencies
    if not frequencies and not arguments.files:
        frequencies = find_base(language, "frequencies", arguments.source)
    _progress("extracting verb roots and ending rules")
    return build.base_model(settings, *read_base(settings.table, forms, frequencies))


def _labelled(arguments: Namespace, settings: Settings) -> Iterator[Tree]:
    for path in arguments.labelled:
        _progress(f"reading {path}")
        files = sorted(path.rglob("*.conllu")) if path.is_dir() else [path]
        if not files:
            raise InputError(f"{path}: no .conllu file in this folder")
        for file in files:
            yield from trees_of(read_conllu(file), settings.schedule.least_confidence)


def _check_call(arguments: Namespace) -> None:
    check_encoding(arguments.encoding)
    if arguments.labelled:
        options.require_extra("train", "numpy")
    if arguments.files and not arguments.target:
        raise UsageError("name a folder for the new pack with --to")
    if arguments.from_scratch and not arguments.files:
        raise UsageError("--from-scratch needs the CoNLL-U files to fit on")
    if (
        arguments.files
        and not arguments.from_scratch
        and (arguments.forms or arguments.frequencies)
    ):
        raise UsageError("another base needs new weights: give --from-scratch too")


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


def _say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def _progress(message: str) -> None:
    if sys.stderr.isatty():
        _say(message)
