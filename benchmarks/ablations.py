"""What each mechanism is worth: refit a pack with it switched off, and score held-out trees.

Run as `python benchmarks/ablations.py [--from DIR] [--labelled DIR]`; it prints the table of
docs/accuracy.md.
"""

import argparse
import functools
import re
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from stream_parser.evaluation.inputs import parser_input
from stream_parser.evaluation.own_parse import parse
from stream_parser.evaluation.scoring import score
from stream_parser.formats.conllu_reader import read_conllu
from stream_parser.packs.includes import copy_shared_rules
from stream_parser.packs.loading import find_pack
from stream_parser.training import build
from stream_parser.training.data.treebanks import default_folder, find_base, fitting_sentences
from stream_parser.training.lexicon.base_readers import read_base
from stream_parser.training.settings import Settings
from stream_parser.training.trees import trees_of

HELD_OUT_EVERY = 4
SCORED = ("UD_French-Sequoia", "UD_French-GSD")
LINKER_STATE = re.compile(
    r"\b(subjects|clauses|predicates|hosts|auxiliaries|negations|finite_verbs)\b"
)
WORD_VALUATION = re.compile(
    r"^(valuation|features) (idioms|splits|tags|readings|roles|labels)(_\w+)?\n(  .*\n)+",
    re.MULTILINE,
)
VALUATION = re.compile(r"^valuation (\w+)\n(  .*\n)+", re.MULTILINE)
WEIGH = re.compile(r"^  weigh (.*)$", re.MULTILINE)


def without_feedback(rules: str) -> str:
    def blind(line: re.Match[str]) -> str:
        kept = [feature for feature in line[1].split(", ") if not LINKER_STATE.search(feature)]
        return f"  weigh {', '.join(kept) or 'form'}"

    return WORD_VALUATION.sub(lambda block: WEIGH.sub(blind, block[0]), rules)


def by_rank_alone(rules: str) -> str:
    def ranked(block: re.Match[str]) -> str:
        is_memory = block[1] in memories()
        return f"valuation {block[1]}\n  weigh it.rank\n" if is_memory else block[0]

    return VALUATION.sub(ranked, rules)


@functools.cache
def memories() -> set[str]:
    with tempfile.TemporaryDirectory() as scratch:
        rules = "".join(path.read_text("utf-8") for path in copied_rules(Path(scratch, "pack")))
    return set(re.findall(r"^memory (\w+)", rules, re.MULTILINE))


def copied_rules(folder: Path) -> list[Path]:
    shutil.copytree(find_pack("fr"), folder)
    copy_shared_rules(folder)
    return list(folder.glob("*.rules"))


SWITCHES: dict[str, Callable[[str], str]] = {
    "Nothing": lambda rules: rules,
    "Feedback to the tagger": without_feedback,
    "Barriers": lambda rules: re.sub(r"\n  open (clauses|brackets)\n", r"\n  close \1\n", rules),
    "Relaxation": lambda rules: rules.replace("\n  prefer ", "\n  require "),
    "Fitted weights": by_rank_alone,
    "Revision": lambda rules: rules.replace("\n  reattach ", "\n  attach "),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--from", dest="folder", type=Path, default=default_folder())
    parser.add_argument("--labelled", type=Path, help="a folder from `teacher label`")
    arguments = parser.parse_args()
    settings = Settings(find_pack("fr"))
    treebanks = fitting_sentences("fr", arguments.folder, SCORED)
    sentences = [sentence for name in SCORED for sentence in treebanks[name]]
    held_out = sentences[::HELD_OUT_EVERY]
    del sentences[::HELD_OUT_EVERY]
    gold = list(trees_of(sentences))
    files = sorted(arguments.labelled.glob("*.conllu")) if arguments.labelled else []
    data = build.Data(gold, gold, [tree for file in files for tree in trees_of(read_conllu(file))])
    bases = (find_base("fr", use, arguments.folder) for use in ("forms", "frequencies"))
    model = build.base_model(settings, *read_base(settings.table, *bases))
    model = build.with_evidence(settings, build.pack_of(settings, model), data).model
    names = ("upos", "las", "subject_precision", "subject_recall", "subject_f1")
    print("| Switched off | UPOS | LAS | Subject precision | Recall | F1 |")
    print("| --- |" + " ---: |" * len(names))
    for switch, edit in SWITCHES.items():
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch, "pack")
            for path in copied_rules(folder):
                path.write_text(edit(path.read_text("utf-8")), "utf-8")
            pack = build.pack_of(Settings(folder), model)
        pack = build.fitted(settings, settings.schedule, pack, data, lambda _: None)
        system, _ = parse(pack, parser_input(held_out, "lines"), "lines", switch)
        figures = score(held_out, system).figures()
        cells = " | ".join(f"{figures[name]:.2f}" for name in names)
        print(f"| {switch} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
