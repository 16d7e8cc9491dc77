"""`teacher`: fit a neural parser on treebanks, and have it label raw text for `train`."""

from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from stream_parser.cli import options
from stream_parser.cli.output import say
from stream_parser.errors import UsageError
from stream_parser.evaluation.trees import read_trees
from stream_parser.formats.conllu_records import ConlluSentence
from stream_parser.packs.loading import load_pack
from stream_parser.text.decoder import check_encoding
from stream_parser.text.sources import read_text
from stream_parser.training.data.treebanks import fitting_sentences

ENCODER = "FacebookAI/xlm-roberta-base"
DEFAULT = "(default: %(default)s)"


def add_arguments(parser: ArgumentParser) -> None:
    commands = options.add_actions(
        parser,
        ("fit", "fit a teacher on treebanks; run it again to resume", _fit),
        ("label", "write trees for raw text; run it again to resume", _label),
    )
    _add_fit(commands["fit"])
    _add_label(commands["label"])
    for command in commands.values():
        options.add_encoding(command)


def run(arguments: Namespace) -> int:
    check_encoding(arguments.encoding)
    options.require_extra("teacher", "torch", "transformers", "networkx", "tqdm")
    arguments.run_action(arguments)
    return 0


def _add_fit(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="CoNLL-U; its folder's name is its treebank's")
    add("--pinned", nargs="+", default=[], metavar="LANG", help="these languages' treebanks too")
    options.add_treebanks(parser)
    add("--to", type=Path, required=True, metavar="DIR", help="the folder for the teacher")
    add("--encoder", default=ENCODER, metavar="NAME", help=f"on the hub, or a folder {DEFAULT}")
    for flag, kind, default, meaning in (
        ("--layers", options.positive, 9, "layers of the encoder to keep"),
        ("--tuned-layers", options.count, 2, "top ones among them to tune"),
        ("--epochs", options.positive, 10, "epochs with the encoder frozen"),
        ("--tuned-epochs", options.count, 2, "further epochs with those layers tuned"),
    ):
        add(flag, type=kind, default=default, metavar="N", help=f"{meaning} {DEFAULT}")


def _add_label(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="plain or compressed text")
    add("--teacher", type=Path, required=True, metavar="DIR", help="made by `teacher fit`")
    add("--as", dest="treebank", required=True, metavar="TREEBANK", help="whose conventions to use")
    add("--to", type=Path, required=True, metavar="DIR", help="the folder for the trees")
    add("--input", choices=["text", "lines"], default="text", help=f"as for `parse` {DEFAULT}")
    options.add_lang(parser)


def _fit(arguments: Namespace) -> None:
    from stream_parser.teacher.fitting import fit
    from stream_parser.teacher.model import Settings

    if not arguments.files and not arguments.pinned:
        raise UsageError("give CoNLL-U files to fit on, or --pinned with a language")
    treebanks: dict[str, list[ConlluSentence]] = defaultdict(list)
    for language in arguments.pinned:
        treebanks |= fitting_sentences(language, arguments.source)
    for file in arguments.files:
        treebanks[Path(file).absolute().parent.name] += read_trees(file, arguments.encoding)
    encoder = Path(arguments.encoder)
    name = str(encoder.absolute()) if encoder.is_dir() else arguments.encoder
    sizes = (arguments.layers, arguments.tuned_layers, arguments.epochs, arguments.tuned_epochs)
    fit(treebanks, Settings(name, *sizes), arguments.to)
    say(f"the teacher in {arguments.to} knows {', '.join(treebanks)}")


def _label(arguments: Namespace) -> None:
    from tqdm import tqdm

    from stream_parser.teacher.labeller import Labeller, Tokens
    from stream_parser.teacher.labelling import label_part, parts_of
    from stream_parser.teacher.model import load_teacher

    names = [file.name for file in arguments.files]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise UsageError(f"two files are named {twice}; label them into different folders")
    pack, lines = load_pack(arguments.lang), arguments.input == "lines"

    def parts(file: Path) -> Iterator[list[Tokens]]:
        return parts_of(read_text(file, arguments.encoding), pack.conventions, lines)

    # Reading all first finds a bad file before the long work, and gives the bar its end.
    total = sum(len(tokens) for file in arguments.files for part in parts(file) for tokens in part)
    labeller = Labeller(load_teacher(arguments.teacher), pack, arguments.treebank)
    with tqdm(total=total, unit=" tokens", unit_scale=True, disable=None) as bar:
        for file in arguments.files:
            for number, part in enumerate(parts(file), 1):
                label_part(labeller, part, arguments.to / f"{file.name}.{number:04}.conllu")
                bar.update(sum(map(len, part)))
    say(f"{arguments.to} holds the trees of {total:,} tokens")
